// Compiles the patterns of the `hyphen` package into the tries that src/frontend/hyphenation/patterns.ts reads.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { runInNewContext } from "node:vm";
import { PATTERN_NAMES } from "../../src/frontend/hyphenation/languages.ts";
import type { AssetTask } from "./asset-task.ts";

/** A branch, the index of a list of levels, or both. */
type SourceNode = number | Branches | [Branches, number];
interface Branches {
  [letter: string]: SourceNode;
}
type SourcePatterns = [levels: number[][], trie: Branches, exceptions?: Record<string, number[]>];

const require = createRequire(import.meta.url);

function readPatterns(path: string): SourcePatterns {
  const module = { exports: [] as unknown };
  // The Church Slavonic file has U+2E2F as a bare key, which is no identifier.
  runInNewContext(readFileSync(path, "utf8").replaceAll("\u2e2f:", '"\u2e2f":'), { module });
  return module.exports as SourcePatterns;
}

/** Writes children before their parent, and equal subtrees once. The layout is described in patterns.ts. */
function compile([levels, trie, exceptions = {}]: SourcePatterns): Buffer {
  const words = [0, 0];
  const written = new Map<string, number>();
  const store = (record: number[]): number => {
    const key = record.join();
    const at = written.get(key) ?? words.push(...record) - record.length;
    written.set(key, at);
    return at;
  };
  const storeNode = (node: SourceNode): number => {
    const [branches, index] = typeof node === "number" ? [{}, node] : Array.isArray(node) ? node : [node, -1];
    const edges = Object.entries<SourceNode>(branches).map(([letter, child]) => [
      letter.charCodeAt(0),
      storeNode(child),
    ]);
    const values = index < 0 ? 0 : store([levels[index].length, ...levels[index]]);
    return store([values, edges.length, ...edges.sort((a, b) => a[0] - b[0]).flat()]);
  };
  words[0] = storeNode(trie);
  words[1] = words.length;
  const table = Buffer.alloc(4 * words.length);
  for (const [index, word] of words.entries()) table.writeInt32LE(word, 4 * index);
  return Buffer.concat([table, Buffer.from(JSON.stringify(exceptions))]);
}

const task: AssetTask = {
  packages: ["hyphen"],
  run(folder) {
    const source = join(dirname(require.resolve("hyphen/package.json")), "patterns");
    rmSync(join(folder, "hyphenation"), { recursive: true, force: true });
    mkdirSync(join(folder, "hyphenation"), { recursive: true });
    for (const name of PATTERN_NAMES) {
      writeFileSync(join(folder, "hyphenation", `${name}.trie`), compile(readPatterns(join(source, `${name}.js`))));
    }
  },
};

export default task;
