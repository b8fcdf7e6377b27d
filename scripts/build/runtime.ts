import { posix } from "node:path";
import { build, type Plugin } from "esbuild";
import type { RuntimeManifest } from "../../src/sandbox/protocol.ts";
import { takeApart } from "./module-to-function.ts";
import { bundledPackages, projectFiles, ROOT, writeDistFile } from "./project.ts";
import { buildBareSnapshot } from "./snapshot.ts";

const LOADER = "runtime/core/loader.ts";
const SOURCE_FILE = /(?<!\.d)\.[jt]s$/;

/** Where a file's exports go, by its path. Several files add to one owner as NAME.part.ts or NAME/part.ts. */
const CONTRIBUTIONS: readonly (readonly [scope: "module" | "class", path: RegExp])[] = [
  ["module", /^runtime\/modules\/([\w-]+)[./]/],
  ["class", /^runtime\/classes\/(\w+)[./]/],
  ["module", /^stdlib\/((?:plugins\/)?[\w-]+)(?:\/index)?\.[jt]s$/],
];

interface Unit {
  readonly code: string;
  readonly exports: readonly string[];
  readonly imports: readonly string[];
}

/**
 * Compiles what runs inside QuickJS. Each file becomes a function of its own, so that a sandbox runs only those
 * that its script uses. Returns the folders of the packages in them.
 */
export async function buildRuntime(): Promise<string[]> {
  const manifest: RuntimeManifest = { module: {}, class: {}, globals: {} };
  const sources: Record<string, string> = {};
  const packages: string[] = [];
  let pending = [...projectFiles("runtime", SOURCE_FILE), ...projectFiles("stdlib", SOURCE_FILE)];
  while (pending.length > 0) {
    const { outputFiles, metafile } = await compile(pending);
    const units = pending.map((id, index) => {
      const output = outputFiles.find((file) => file.path.endsWith(`unit-${index}-.js`));
      const unit = toUnit(id, output?.text ?? "");
      sources[id] = unit.code;
      addExports(manifest, id, unit);
      return unit;
    });
    packages.push(...bundledPackages(metafile));
    const imported = new Set(units.flatMap((unit) => unit.imports));
    pending = [...imported].filter((id) => !id.startsWith("bag:") && !(id in sources));
  }
  writeDistFile("assets/runtime.json", JSON.stringify(manifest));
  await buildBareSnapshot(sources);
  return packages;
}

function compile(files: readonly string[]) {
  const keepImports: Plugin = {
    name: "keep-imports",
    setup: (plugin) =>
      plugin.onResolve({ filter: /^(bag:|\.)/ }, ({ path, kind, importer }) =>
        kind === "entry-point" || importer.includes("node_modules") ? undefined : { path, external: true },
      ),
  };
  return build({
    absWorkingDir: ROOT,
    entryPoints: files.map((file, index) => ({ in: `./${file}`, out: `unit-${index}-` })),
    outdir: "dist",
    bundle: true,
    format: "esm",
    target: "es2022",
    minify: true,
    write: false,
    metafile: true,
    legalComments: "none",
    logLevel: "error",
    tsconfig: "runtime/tsconfig.json",
    plugins: [keepImports],
  });
}

function addExports(manifest: RuntimeManifest, id: string, unit: Unit): void {
  const claim = (table: Record<string, string>): void => {
    for (const name of unit.exports) {
      if (Object.hasOwn(table, name)) throw new Error(`${id} and ${table[name]} both export "${name}"`);
      table[name] = id;
    }
  };
  if (id.startsWith("runtime/globals/")) claim(manifest.globals);
  for (const [scope, pattern] of CONTRIBUTIONS) {
    const owner = pattern.exec(id)?.[1];
    if (owner === undefined) continue;
    manifest[scope][owner] ??= {};
    claim(manifest[scope][owner]);
  }
}

/** Turns a module into a function that loads its imports and returns its exports. */
function toUnit(id: string, code: string): Unit {
  const imports: string[] = [];
  const { body, result, exports } = takeApart(code, (specifier) => {
    const target = specifier.startsWith("bag:") ? specifier : posix.join(posix.dirname(id), specifier);
    imports.push(target);
    return `__load(${JSON.stringify(target)})`;
  });
  const unit = `(function(__load){${body};return${result}})`;
  return { code: id === LOADER ? `${unit}().default` : unit, exports, imports };
}
