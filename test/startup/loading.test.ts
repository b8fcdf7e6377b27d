import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, it } from "vitest";
import { DIST, makeFolder } from "../support/run.ts";

const PROBE = `const fs = require("node:fs"), { openSync } = fs;
  fs.openSync = (path, ...rest) => (/\\.cjs$/.test(path) && console.log(path), openSync(path, ...rest));`;

const SCRIPT = `import { Flow } from "bag:flow";
  const flow = new Flow(frontend.new("a.pdf")), table = frontend.table();
  table.add_row(["a", "b"]);
  flow.add("Some text");
  flow.add(table);`;

it.each([
  ["a.js", SCRIPT, ["acorn", "chunk", "engine", "main", "quickjs-emscripten", "script"]],
  [
    "a.html",
    "<p style='margin: 1em'>Some text<table><td>a<td>b",
    ["chunk", "css-tree_tokenizer", "engine", "html", "main", "parse5"],
  ],
])("a plain %s loads no code of other features", (name, source, wanted) => {
  const cwd = makeFolder({ [name]: source, "probe.cjs": PROBE });
  const opened = execFileSync(process.execPath, ["--require", "./probe.cjs", join(DIST, "bag.cjs"), name], { cwd });
  const bundles = [...String(opened).matchAll(/(?:code|libraries)[/\\](.+?)(?:-[A-Z\d]{8})?\.cjs$/gm)];
  expect(bundles.map(([, bundle]) => bundle).sort()).toEqual(wanted);
});
