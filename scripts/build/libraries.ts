import { join } from "node:path";
import { build, type Plugin, transform } from "esbuild";
import { libraryFileName } from "../../src/core/library.ts";
import { withLazyConstants } from "./lazy-constants.ts";
import {
  BUNDLE_END,
  BUNDLE_START,
  bundledPackages,
  NODE_BUNDLE,
  packageOf,
  packageVersion,
  projectFiles,
  ROOT,
  readProjectFile,
  writeDistFile,
} from "./project.ts";
import { unlessFresh } from "./stamp.ts";

const LAZY_LIBRARY_CALL = /\blazyLibrary(?:<[\s\S]*?>)?\(\s*"([^"]+)",?\s*\)/g;

/** Libraries of which most would be dead weight. */
const USED_EXPORTS: Readonly<Record<string, readonly string[]>> = {
  "quickjs-emscripten": ["RELEASE_SYNC"],
};

/** ES modules that most runs load, and whose tables those seldom need. */
const OF_PLAIN_RUNS = new Set(["acorn", "parse5", "css-tree/tokenizer"]);

const IMPORT_META_URL = 'const importMetaUrl = require("node:url").pathToFileURL(__filename).href;';

/** Bundles each library named in a `lazyLibrary` call. Returns the folders of the packages in those bundles. */
export async function buildLibraries(): Promise<string[]> {
  const calls = projectFiles("src", /\.ts$/).flatMap((file) => [...readProjectFile(file).matchAll(LAZY_LIBRARY_CALL)]);
  const names = new Set(calls.map((call) => call[1]).filter((name) => !name.startsWith("node:")));
  // The lock file tells when a library's own dependencies have changed.
  const inputs = ["scripts/build/libraries.ts", "scripts/build/lazy-constants.ts", "package-lock.json"].map(
    readProjectFile,
  );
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

/** Emscripten's code makes a `require` of its own, for which Node would load its whole loader of ES modules. */
const ownRequire: Plugin = {
  name: "own-require",
  setup(plugin) {
    plugin.onResolve({ filter: /^node:module$/ }, ({ path }) => ({ path, namespace: "own-require" }));
    plugin.onLoad({ filter: /./, namespace: "own-require" }, () => ({
      contents: "export const createRequire = () => process.getBuiltinModule;",
    }));
  },
};

function entryOf(name: string): string {
  const specifier = JSON.stringify(name);
  const used = USED_EXPORTS[name];
  if (used) return `export { ${used.join(", ")} } from ${specifier};`;
  return OF_PLAIN_RUNS.has(name) ? `export * from ${specifier};` : `module.exports = require(${specifier});`;
}

async function bundleLibrary(name: string): Promise<string[]> {
  const isQuickJs = name === "quickjs-emscripten";
  const { metafile, outputFiles } = await build({
    ...NODE_BUNDLE,
    stdin: { contents: entryOf(name), resolveDir: ROOT },
    write: false,
    minify: !OF_PLAIN_RUNS.has(name),
    // A bundle is run as a script, where import() is missing.
    supported: { "dynamic-import": false },
    plugins: isQuickJs ? [ownRequire] : [inlineTrie],
    // Optional parts of BullMQ: other databases and clients, and a native add-on.
    external: ["pg", "@valkey/valkey-glide", "msgpackr-extract"],
    define: {
      "import.meta.url": isQuickJs ? "__filename" : "importMetaUrl",
      "process.env.MSGPACKR_NATIVE_ACCELERATION_DISABLED": '"true"',
    },
  });
  let code = outputFiles[0].text;
  if (OF_PLAIN_RUNS.has(name)) code = (await transform(withLazyConstants(code), { format: "cjs", minify: true })).code;
  const head = code.includes("importMetaUrl") ? IMPORT_META_URL : "";
  writeDistFile(libraryFileName(name), `${BUNDLE_START}${head}\n${code}${BUNDLE_END}`);
  return bundledPackages(metafile);
}
