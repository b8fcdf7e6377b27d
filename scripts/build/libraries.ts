import { join } from "node:path";
import { build, type Plugin } from "esbuild";
import { libraryFileName } from "../../src/core/library.ts";
import {
  BUNDLE_END,
  BUNDLE_START,
  bundledPackages,
  DIST,
  NODE_BUNDLE,
  packageOf,
  packageVersion,
  projectFiles,
  ROOT,
  readProjectFile,
} from "./project.ts";
import { unlessFresh } from "./stamp.ts";

const LAZY_LIBRARY_CALL = /\blazyLibrary(?:<[\s\S]*?>)?\(\s*"([^"]+)",?\s*\)/g;

/** Libraries of which most would be dead weight. */
const USED_EXPORTS: Readonly<Record<string, readonly string[]>> = {
  "quickjs-emscripten": ["RELEASE_SYNC"],
};

/** Bundles each library named in a `lazyLibrary` call. Returns the folders of the packages in those bundles. */
export async function buildLibraries(): Promise<string[]> {
  const calls = projectFiles("src", /\.ts$/).flatMap((file) => [...readProjectFile(file).matchAll(LAZY_LIBRARY_CALL)]);
  const names = new Set(calls.map((call) => call[1]).filter((name) => !name.startsWith("node:")));
  // The lock file tells when a library's own dependencies have changed.
  const inputs = ["scripts/build/libraries.ts", "package-lock.json"].map(readProjectFile);
  const packages = [...names].map((name) =>
    unlessFresh(name, [...inputs, packageVersion(packageOf(name))], () => bundleLibrary(name)),
  );
  return (await Promise.all(packages)).flat();
}

/** On Node, fontkit's Unicode data would be read from a file beside its package. The browser's copy is in the code. */
const inlineTrie: Plugin = {
  name: "inline-trie",
  setup(plugin) {
    plugin.onResolve({ filter: /^#binary-trie$/ }, ({ resolveDir }) => ({
      path: join(resolveDir, "binaryTrie.browser.js"),
    }));
  },
};

function entryOf(name: string): string {
  const specifier = JSON.stringify(name);
  const used = USED_EXPORTS[name];
  return used ? `export { ${used.join(", ")} } from ${specifier};` : `module.exports = require(${specifier});`;
}

async function bundleLibrary(name: string): Promise<string[]> {
  const { metafile } = await build({
    ...NODE_BUNDLE,
    stdin: { contents: entryOf(name), resolveDir: ROOT },
    outfile: join(DIST, libraryFileName(name)),
    minify: true,
    // A bundle is run as a script, where import() is missing.
    supported: { "dynamic-import": false },
    plugins: [inlineTrie],
    // Optional parts of BullMQ: other databases and clients, and a native add-on.
    external: ["pg", "@valkey/valkey-glide", "msgpackr-extract"],
    define: { "import.meta.url": "importMetaUrl", "process.env.MSGPACKR_NATIVE_ACCELERATION_DISABLED": '"true"' },
    banner: { js: `${BUNDLE_START}const importMetaUrl = require("node:url").pathToFileURL(__filename).href;` },
    footer: { js: BUNDLE_END },
  });
  return bundledPackages(metafile);
}
