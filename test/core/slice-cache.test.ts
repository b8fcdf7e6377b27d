import fc from "fast-check";
import { expect, test } from "vitest";
import { SliceCache } from "../../src/core/slice-cache.ts";

test("gives the entry of exactly that slice, however full it is", () => {
  const cache = new SliceCache(1024, (text) => ({ text }));
  fc.assert(
    fc.property(
      fc.string({ unit: fc.constantFrom(..."abcé—"), size: "medium" }),
      fc.nat(5),
      fc.nat(20),
      (text, from, length) => {
        const [start, end] = [Math.min(from, text.length), Math.min(from + length, text.length)];
        const entry = cache.get(text, start, end);
        expect(entry.text).toBe(text.slice(start, end));
        expect(cache.get(entry.text, 0, entry.text.length)).toBe(entry);
      },
    ),
    { seed: 9, numRuns: 5000 },
  );
});
