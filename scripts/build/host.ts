import { join } from "node:path";
import { build } from "esbuild";
import { discover } from "./discover.ts";
import { bundledPackages, DIST, NODE_BUNDLE, readProjectFile, writeDistFile } from "./project.ts";

const MAIN = 'require("./loader.cjs").loadBundle("main.cjs")';
const BIN = `#!/usr/bin/env node
const { loadBundle, saveCodeCaches, tuneForShortRuns } = require("./loader.cjs");
tuneForShortRuns();
loadBundle("main.cjs").runCommandLine().then(saveCodeCaches);
`;

/** Bundles all of `src/` into one file, and writes its entry files. Returns the folders of the packages in it. */
export async function buildHost(): Promise<string[]> {
  const define = {
    bundleFolder: "__dirname",
    "import.meta.url": "__filename",
    packageVersion: JSON.stringify(JSON.parse(readProjectFile("package.json")).version),
  };
  const [{ metafile }, api] = await Promise.all([
    build({
      ...NODE_BUNDLE,
      entryPoints: { main: "src/main.ts", loader: "src/core/bundle-loader.ts" },
      outdir: DIST,
      outExtension: { ".js": ".cjs" },
      supported: { "dynamic-import": false },
      define,
      plugins: [discover],
    }),
    exportsOf("src/index.ts"),
  ]);
  // Text that is all ASCII needs no decoding and half the memory. esbuild escapes all but regular expressions.
  writeDistFile("main.cjs", readProjectFile("dist/main.cjs").replace(/[^\0-\x7F]/g, escapeUnit));
  writeDistFile("bag.cjs", BIN, 0o755);
  writeDistFile("worker.cjs", `${MAIN}.runWorker(require("node:worker_threads").workerData);\n`);
  writeDistFile("index.cjs", `module.exports = ${MAIN}.loadApi();\n`);
  writeDistFile("index.mjs", `import api from "./index.cjs";\nexport const { ${api.join(", ")} } = api;\n`);
  return bundledPackages(metafile);
}

async function exportsOf(file: string): Promise<string[]> {
  const options = { entryPoints: [file], outdir: join(DIST, "unused"), bundle: false, write: false };
  const { metafile } = await build({ ...NODE_BUNDLE, ...options, format: "esm" });
  return Object.values(metafile.outputs)[0].exports;
}

function escapeUnit(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
