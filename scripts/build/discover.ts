import { basename } from "node:path";
import type { Plugin } from "esbuild";
import { projectFiles, ROOT, readProjectFile } from "./project.ts";

/** What "discovered:NAME" stands for: the files with a default export that match. */
const PATTERNS: Readonly<Record<string, RegExp>> = {
  bindings: /^src\/bindings\/.*\.ts$/,
  commands: /^src\/cli\/commands\/[^/]+\.ts$/,
  modes: /^src\/job\/modes\/[^/]+\.ts$/,
  workers: /\.worker\.ts$/,
};

/** Lets a file join a list by existing, with no list to edit. */
export const discover: Plugin = {
  name: "discover",
  setup(plugin) {
    plugin.onResolve({ filter: /^discovered:/ }, ({ path }) => ({ path: path.split(":")[1], namespace: "discovered" }));
    plugin.onLoad({ filter: /./, namespace: "discovered" }, ({ path: list }) => {
      const entries = projectFiles("src", PATTERNS[list])
        .filter((file) => /^export default /m.test(readProjectFile(file)))
        .map((file) => {
          const name = list === "bindings" ? file : basename(file).split(".")[0];
          return `${JSON.stringify(name)}: () => require(${JSON.stringify(`./${file}`)}).default`;
        });
      return { contents: `export default () => ({ __proto__: null, ${entries.join(", ")} });`, resolveDir: ROOT };
    });
  },
};
