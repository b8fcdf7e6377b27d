import fc from "fast-check";
import { expect, it } from "vitest";
import { printed, run } from "../support/run.ts";

/** Runs a function of some inputs here and in the sandbox. */
async function expectAsInNode(task, inputs) {
  const each = `(inputs) => JSON.stringify(inputs.map((input) => { try { return (${task})(input); } catch (error) { return error.name; } }))`;
  const there = await printed(`print((${each})(${JSON.stringify(inputs)}));`);
  expect(JSON.parse(there)).toEqual(JSON.parse(new Function(`return ${each}`)()(inputs)));
}

const sample = (arbitrary) => fc.sample(arbitrary, { seed: 7, numRuns: 60 });

it("URL and URLSearchParams behave as Node's", async () => {
  const task = `([text, name, value]) => {
    const url = new URL(text, "https://user@example.com:8443/a/b?z=1&a=2&z=3");
    const seen = [url.origin, url.pathname, [...url.searchParams], URL.canParse(text)];
    url.searchParams.append(name, value);
    url.searchParams.set("z", value);
    url.searchParams.sort();
    url.hash = name;
    seen.push(url.href, url.searchParams.getAll(name), url.searchParams.size);
    url.search = value;
    url.searchParams.delete(name);
    return [...seen, url, String(new URLSearchParams({ [name]: value }))];
  }`;
  const text = fc.oneof(fc.webUrl({ withQueryParameters: true }), fc.string(), fc.constantFrom("", "http://", "../ü"));
  await expectAsInNode(task, sample(fc.tuple(text, fc.string({ unit: "grapheme" }), fc.string())));
});

it("atob and btoa behave as Node's", async () => {
  const inputs = sample(fc.oneof(fc.base64String(), fc.string({ unit: "binary" }), fc.string()));
  await expectAsInNode("(text) => atob(text)", inputs);
  await expectAsInNode("(text) => btoa(text)", [...inputs, "\0\xff"]);
});

it("structuredClone copies as Node's", async () => {
  const task = `(kind) => {
    const bytes = new Uint16Array([1, 2, 3]);
    const value = { date: new Date(5), map: new Map([[1, new Set([2])]]), bytes, part: bytes.subarray(1), pattern: /a/g, error: new RangeError("e") };
    value.self = kind === "function" ? () => {} : kind === "promise" ? Promise.resolve() : value;
    const copy = structuredClone(value);
    bytes[1] = 9;
    return [copy.self === copy, copy.date, [...copy.map.get(1)], [...copy.part], copy.part.buffer === copy.bytes.buffer, String(copy.pattern), copy.error instanceof RangeError];
  }`;
  await expectAsInNode(task, ["plain", "function", "promise"]);
});

it("timers keep their order and do not wait", async () => {
  const source = `const seen = [];
    setTimeout(() => print(seen.join()), 86_400_000);
    setTimeout((word) => seen.push(word), 25, "b");
    clearTimeout(setTimeout(() => seen.push("never")));
    const id = setInterval(() => seen.push("tick") > 4 && clearInterval(id), 10);
    queueMicrotask(() => seen.push("a"));
    await new Promise((done) => setTimeout(done, 60_000));
    seen.push("end");`;
  expect(await printed(source)).toBe("a,tick,tick,b,tick,end");
});

it.each(["setTimeout", "queueMicrotask"])("an error in %s fails the run at its line", async (name) => {
  const { error } = await run(`${name}(() => {\n  throw new Error("late");\n});`);
  expect(error).toMatchObject({ message: "Error: late", place: { line: 2 } });
});

it("a timer that never ends is stopped, with a warning", async () => {
  const { exitCode, warnings } = await run("setInterval(() => {}, 16);");
  expect([exitCode, warnings[0].message]).toEqual([0, expect.stringContaining("timer went on")]);
});
