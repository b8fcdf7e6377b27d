import type { Face } from "./types.ts";

export const MAX_KEPT_GLYPHS = 2000;

/**
 * What was made of single glyphs of each face, to embed them. Documents that differ in their text still share most of
 * it. The function that it gives lends a face's map to `use`.
 */
export function glyphCache<Key, Value>(): <Result>(face: Face, use: (known: Map<Key, Value>) => Result) => Result {
  const byFace = new WeakMap<Face, Map<Key, Value>>();
  return (face, use) => {
    const known = byFace.get(face) ?? new Map<Key, Value>();
    // It comes back only if `use` succeeds.
    byFace.delete(face);
    const result = use(known);
    if (known.size <= MAX_KEPT_GLYPHS) byFace.set(face, known);
    return result;
  };
}
