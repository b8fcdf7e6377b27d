import { dirname, relative, resolve, sep } from "node:path";
import type { Plugin } from "esbuild";
import { ROOT, readProjectFile } from "./project.ts";

/**
 * Files that most documents do without. Whoever imports only functions of one gets stand-ins, which load it when one of
 * them is first called. To import a constant or a class of it loads it at once.
 */
const DEFERRED = new Set(
  [
    "backend/standards/xmp",
    "backend/tagging/finish",
    "font/pairs/pair-table",
    "bindings/flow/text-lines",
    "frontend/annotations/field-look",
    "frontend/annotations/field-text",
    "frontend/annotations/form",
    "frontend/annotations/imported",
    "frontend/barcode/draw",
    "frontend/flow/optimal/planner",
    "frontend/images/filtered",
    "frontend/images/svg",
    "frontend/images/svg-host",
    "html/boxes/control-fields",
    "html/folding/boxes",
    "html/folding/elements",
    "html/layout/rare",
    "html/math/layout",
    "html/math/read-tex",
    "html/page/optimal/fill",
    "html/paint/filter",
    "html/tagging/tag-boxes",
    "image/bitmap-picture",
    "image/pdf-page",
    "svg/outline",
  ].map((name) => `src/${name}.ts`),
);

const fromRoot = (path: string): string => relative(ROOT, path).replaceAll(sep, "/");

function functionsOf(file: string): string[] {
  return Array.from(readProjectFile(file).matchAll(/^export function\*? (\w+)/gm), ([, name]) => name);
}

/** The names, other than types, that a file imports by this specifier. */
function importedBy(importer: string, specifier: string): string[] {
  return [...readProjectFile(importer).matchAll(/^(?:import|export) (?!type )([^;]*?) from "([^"]+)";/gm)]
    .filter((match) => match[2] === specifier)
    .flatMap((match) => match[1].replace(/[{}]/g, "").split(","))
    .map((name) => name.trim().split(" as ")[0])
    .filter((name) => name !== "" && !name.startsWith("type "));
}

export const defer: Plugin = {
  name: "defer",
  setup(plugin) {
    plugin.onResolve({ filter: /^\..*\.ts$/, namespace: "file" }, ({ path, importer, kind }) => {
      const file = fromRoot(resolve(dirname(importer), path));
      if (kind !== "import-statement" || !DEFERRED.has(file)) return undefined;
      const functions = functionsOf(file);
      const takesOnlyFunctions = importedBy(fromRoot(importer), path).every((name) => functions.includes(name));
      return takesOnlyFunctions ? { path: file, namespace: "deferred" } : undefined;
    });
    plugin.onLoad({ filter: /./, namespace: "deferred" }, ({ path }) => {
      const standIns = functionsOf(path).map((name) => `export const ${name} = (...args) => load().${name}(...args);`);
      const load = `let loaded; const load = () => (loaded ??= loadNow(import("./${path}")));`;
      return { contents: [load, ...standIns].join("\n"), resolveDir: ROOT };
    });
  },
};
