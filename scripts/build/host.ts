import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { build, type Plugin } from "esbuild";
import { writeChunks } from "./chunks.ts";
import { defer } from "./defer.ts";
import { discover } from "./discover.ts";
import { bundledPackages, DIST, NODE_BUNDLE, ROOT, readProjectFile, writeDistFile } from "./project.ts";

const LOADER = "src/startup/bundle-loader.ts";
const LOAD = 'require("./loader.cjs").loadBundle';

/** Bundles `src/`, split at each `import()`, and writes the entry files. Returns the folders of the packages in it. */
export async function buildHost(): Promise<string[]> {
  const define = {
    bundleFolder: "__dirname",
    "import.meta.url": "__filename",
    packageVersion: JSON.stringify(JSON.parse(readProjectFile("package.json")).version),
  };
  // The command has the loader in its own file, since Node takes a millisecond to find and read another.
  const loader = { ...NODE_BUNDLE, define, minifyWhitespace: true, minifySyntax: true };
  await build({ ...loader, entryPoints: [LOADER], outfile: join(DIST, "loader.cjs") });
  await build({
    ...loader,
    stdin: {
      contents: `#!/usr/bin/env node\nimport { runCommand } from "./${LOADER}"; runCommand();`,
      resolveDir: ROOT,
    },
    outfile: join(DIST, "bag.cjs"),
  });
  const { metafile, outputFiles } = await build({
    ...NODE_BUNDLE,
    entryPoints: { main: "src/main.ts", api: "part:./src/index.ts" },
    outdir: DIST,
    outExtension: { ".js": ".cjs" },
    format: "esm",
    splitting: true,
    // Names stay, for profiles and for the stack of an internal error.
    minifyWhitespace: true,
    minifySyntax: true,
    write: false,
    define,
    plugins: [partsImportMain, discover, defer],
  });
  for (const folder of ["code", "cache"]) rmSync(join(DIST, folder), { recursive: true, force: true });
  writeChunks(outputFiles, metafile);

  const api = metafile.outputs["dist/api.cjs"].exports.join(", ");
  writeDistFile("worker.cjs", `${LOAD}("code/main.cjs").runWorker(require("node:worker_threads").workerData);\n`);
  writeDistFile("index.cjs", `module.exports = ${LOAD}("code/api.cjs");\n`);
  writeDistFile("index.mjs", `import api from "./index.cjs";\nexport const { ${api} } = api;\n`);
  return bundledPackages(metafile);
}

/** Notes the members of the deferred bindings, so that scripts can see them before they are loaded. */
export function describeDeferredBindings(): void {
  const main = createRequire(import.meta.url)(join(DIST, "loader.cjs")).loadBundle("code/main.cjs");
  writeDistFile("assets/deferred-bindings.json", JSON.stringify(main.listDeferredBindings()));
}

/**
 * esbuild makes a chunk for each set of parts that share a file. If every part imports all that is always loaded,
 * that stays one chunk instead of a dozen; and so for the common bindings and the deferred ones.
 */
const partsImportMain: Plugin = {
  name: "parts-import-main",
  setup(plugin) {
    plugin.onResolve({ filter: /^(\.|part:|discovered:)/ }, ({ path, kind, resolveDir }) => {
      if (kind !== "dynamic-import" && !path.startsWith("part:")) return undefined;
      const target = path.startsWith("discovered:") ? path : resolve(resolveDir, path.replace("part:", ""));
      return { path: target.replace(ROOT, "./"), namespace: "part" };
    });
    plugin.onLoad({ filter: /./, namespace: "part" }, ({ path }) => {
      const hasDefault = path.startsWith("discovered:") || /^export default /m.test(readProjectFile(path));
      const exports = hasDefault ? ["*", "{ default }"] : ["*"];
      const lines = exports.map((names) => `export ${names} from ${JSON.stringify(path)};`);
      const loaded = [
        "./src/main.ts",
        ...(path.startsWith("discovered:bindings/") ? ["discovered:bindings/common"] : []),
      ];
      const imports = loaded.map((part) => `import "${part}";`);
      return { contents: [...imports, ...lines].join("\n"), resolveDir: ROOT };
    });
  },
};
