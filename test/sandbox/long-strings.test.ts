// Long strings cross beside the JSON, as C strings, which cannot hold every string.
import fc from "fast-check";
import { expect, test } from "vitest";
import textBindings, { scriptText } from "../../src/bindings/frontend/text.ts";
import * as b from "../../src/sandbox/binding.ts";
import { createRegistry } from "../../src/sandbox/sandbox.ts";
import { printed } from "../support/run.ts";
import { sandboxWith } from "../support/sandbox.ts";

const units = fc.constantFrom(...'ab "\\\n$é€😀\ufeff', "\0", "\ud800", "\udc00", "\ufffd");
const longString = fc
  .tuple(fc.string({ unit: units, maxLength: 4 }), fc.nat(300), fc.string({ unit: units, maxLength: 4 }))
  .map(([start, length, end]) => start + "x".repeat(length) + end);

test("the strings of a Text arrive as they are, and so does the answer", async () => {
  const seen = [];
  const registry = createRegistry([
    ...textBindings,
    b.moduleNames("frontend", { global: "frontend" }),
    b.moduleMembers("test", {
      last: b.func({ text: scriptText }, ({ text }) => {
        seen.push(text.items);
        return text.items.at(-1);
      }),
    }),
    b.moduleNames("test", { global: "test" }),
  ]);
  const sandbox = await sandboxWith(registry);
  const file = { path: "/a.md", name: "a.md", bytes: new Uint8Array() };
  fc.assert(
    fc.property(longString, longString, (first, second) => {
      const code = `const items = ${JSON.stringify([first, second])}, text = frontend.text().append(items);
        return test.last(text) === items[1] && test.last(text) === items[1];`;
      expect(sandbox.evaluate({ kind: "block", code, file, line: 1, column: 1 })).toBe(true);
      expect(seen.splice(0)).toEqual([
        [first, second],
        [first, second],
      ]);
    }),
    { seed: 3, numRuns: 150, examples: [[`${"x".repeat(200)}\ud800\0x`, `\0${"x".repeat(300)}`]] },
  );
});

test("read_text gives the same string however the file is saved", async () => {
  const text = `Größe € ${"x".repeat(300)}\r\n`;
  const files = {
    "plain.txt": text,
    "bom.txt": `\ufeff${text}`,
    "utf16.txt": Buffer.from(`\ufeff${text}`, "utf16le"),
    "windows.txt": Buffer.from(text.replace("€", "\x80"), "latin1"),
    "nul.txt": `${text}\0😀`,
    "two-boms.txt": "\ufeff\ufeffa",
    "empty.txt": "",
  };
  const source = `print(JSON.stringify(${JSON.stringify(Object.keys(files))}.map((name) => require("bag:fs").read_text(name))));`;
  expect(JSON.parse(await printed(source, { files }))).toEqual([text, text, text, text, `${text}\0😀`, "\ufeffa", ""]);
});
