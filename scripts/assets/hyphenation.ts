// Compiles the patterns of the `hyphen` package into the tries that src/frontend/hyphenation/patterns.ts reads.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { runInNewContext } from "node:vm";
import { PATTERN_NAMES } from "../../src/frontend/hyphenation/languages.ts";
import { packTrie, type SourcePatterns } from "../build/pattern-trie.ts";
import type { AssetTask } from "./asset-task.ts";

const require = createRequire(import.meta.url);

function readPatterns(path: string): SourcePatterns {
  const module = { exports: [] as unknown };
  // The Church Slavonic file has U+2E2F as a bare key, which is no identifier.
  runInNewContext(readFileSync(path, "utf8").replaceAll("\u2e2f:", '"\u2e2f":'), { module });
  return module.exports as SourcePatterns;
}

const task: AssetTask = {
  packages: ["hyphen"],
  run(folder) {
    const source = join(dirname(require.resolve("hyphen/package.json")), "patterns");
    rmSync(join(folder, "hyphenation"), { recursive: true, force: true });
    mkdirSync(join(folder, "hyphenation"), { recursive: true });
    for (const name of PATTERN_NAMES) {
      writeFileSync(join(folder, "hyphenation", `${name}.trie`), packTrie(readPatterns(join(source, `${name}.js`))));
    }
  },
};

export default task;
