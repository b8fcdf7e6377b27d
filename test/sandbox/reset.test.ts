import fc from "fast-check";
import { expect, it } from "vitest";
import { ContentCache, keepByContent } from "../../src/core/content-cache.ts";
import { createQuickJs, recycleQuickJs } from "../../src/sandbox/engine.ts";

const MAX_BYTES = 2 ** 26;

it("a used memory becomes that of a new QuickJS, byte for byte", async () => {
  let quickjs = await createQuickJs(MAX_BYTES);
  const fresh = Buffer.from(quickjs.heap());
  for (const code of [
    'globalThis.kept = Array(999).fill("secret").map((word, at) => word + at)',
    "const gap = new Uint8Array(6e6); gap[gap.length - 1] = 7",
    'new Uint8Array(8e6).fill(7); "freed"',
    'try { (function deep(a) { return deep(a + 1) + "secret"; })(1); } catch {}',
    '(function wide() { return arguments.length; })(...Array(12000).fill(0), "secret")',
    'try { JSON.parse("[".repeat(500)); } catch {}',
  ]) {
    quickjs.connect({ poll() {} });
    quickjs.evaluate(code, "a.js");
    const { wasm } = quickjs;
    recycleQuickJs(quickjs, MAX_BYTES);
    quickjs = await createQuickJs(MAX_BYTES);
    expect([quickjs.wasm === wasm, quickjs.heap().equals(fresh)]).toEqual([true, true]);
  }
});

it("a cache by content gives only what equal bytes made, and stays within its size", () => {
  keepByContent();
  const cache = new ContentCache(40_000);
  const make = (content, variant) => `${variant} ${content}`;
  // These two have the same CRC-32.
  const content = fc.oneof(fc.constantFrom("plumless", "buckeroo"), fc.string({ maxLength: 1 }));
  let hits = 0;
  fc.assert(
    fc.property(content, fc.constantFrom("a", "b"), (text, variant) => {
      const slot = cache.slotFor(Buffer.from(text), variant);
      if (slot.value === undefined) slot.keep(make(text, variant), 5000);
      else hits++;
      expect(slot.value ?? make(text, variant)).toBe(make(text, variant));
      expect(cache.entries.size).toBeLessThan(8);
    }),
    { seed: 1, numRuns: 300 },
  );
  expect(hits).toBeGreaterThan(20);
});
