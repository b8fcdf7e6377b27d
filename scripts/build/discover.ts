import { basename } from "node:path";
import type { Plugin } from "esbuild";
import { projectFiles, ROOT, readProjectFile } from "./project.ts";

/** Groups of bindings that load when a script first calls one of them. The first match counts; the rest is "common". */
const DEFERRED_BINDINGS: Readonly<Record<string, RegExp>> = {
  html: /^src\/bindings\/(html|data\/helpers)\b/,
  edit: /^src\/bindings\/edit\//,
  web: /^src\/bindings\/web\./,
  data: /^src\/bindings\/data\//,
  pictures: /^src\/bindings\/(graphics\/(imagefile|svg)|pdf\/)/,
  drawing: /^src\/bindings\/graphics\//,
  nodes: /^src\/bindings\/(node|font)\//,
  standards: /^src\/bindings\/standards\//,
};

/** What "discovered:NAME" stands for: the files with a default export that match. */
const PATTERNS: Readonly<Record<string, RegExp>> = {
  commands: /^src\/cli\/commands\/[^/]+\.ts$/,
  modes: /^src\/job\/modes\/[^/]+\.ts$/,
  lenders: /\.lender\.ts$/,
  workers: /\.worker\.ts$/,
};

function filesWithDefault(pattern: RegExp): string[] {
  return projectFiles("src", pattern).filter((file) => /^export default /m.test(readProjectFile(file)));
}

/** The parts of a list, by name. Each is loaded apart, by the `loadNow` that `host.ts` fills in. */
function listModule(list: string): string {
  const parts =
    list === "bindings"
      ? ["common", ...Object.keys(DEFERRED_BINDINGS)].map((group) => [group, `discovered:bindings/${group}`])
      : filesWithDefault(PATTERNS[list]).map((file) => [basename(file).split(".")[0], `./${file}`]);
  const entries = parts.map(([name, path]) => `"${name}": () => loadNow(import("${path}")).default`);
  return `export default () => ({ __proto__: null, ${entries.join(", ")} });`;
}

function groupOf(file: string): string {
  return Object.keys(DEFERRED_BINDINGS).find((group) => DEFERRED_BINDINGS[group].test(file)) ?? "common";
}

function bindingsModule(group: string): string {
  const files = filesWithDefault(/^src\/bindings\/.*\.ts$/).filter((file) => groupOf(file) === group);
  const imports = files.map((file, index) => `import part${index} from "./${file}";`);
  return `${imports.join("\n")}\nexport default [${files.map((_, index) => `...part${index}`).join(", ")}];`;
}

/** Lets a file join a list by existing, with no list to edit. */
export const discover: Plugin = {
  name: "discover",
  setup(plugin) {
    plugin.onResolve({ filter: /^discovered:/ }, ({ path }) => ({ path: path.split(":")[1], namespace: "discovered" }));
    plugin.onLoad({ filter: /./, namespace: "discovered" }, ({ path }) => {
      const [list, group] = path.split("/");
      return { contents: group ? bindingsModule(group) : listModule(list), resolveDir: ROOT };
    });
  },
};
