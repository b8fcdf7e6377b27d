import { join } from "node:path";
import { build } from "esbuild";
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

async function bundleLibrary(name: string): Promise<string[]> {
  const { metafile } = await build({
    ...NODE_BUNDLE,
    stdin: { contents: `module.exports = require(${JSON.stringify(name)});`, resolveDir: ROOT },
    outfile: join(DIST, libraryFileName(name)),
    minify: true,
    // Optional parts of BullMQ: other databases and clients, and a native add-on.
    external: ["pg", "@valkey/valkey-glide", "msgpackr-extract"],
    define: { "import.meta.url": "importMetaUrl", "process.env.MSGPACKR_NATIVE_ACCELERATION_DISABLED": '"true"' },
    banner: { js: `${BUNDLE_START}const importMetaUrl = require("node:url").pathToFileURL(__filename).href;` },
    footer: { js: BUNDLE_END },
  });
  return bundledPackages(metafile);
}
