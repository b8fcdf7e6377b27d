import { type Dict, type PdfValue, textString } from "./objects.ts";

/** A name tree of one node, whose keys must be sorted by their bytes. */
export function nameTree(entries: [name: string, value: PdfValue][]): Dict | undefined {
  if (entries.length === 0) return undefined;
  const keyed = entries.map(([name, value]): [Uint8Array, PdfValue] => [textString(name), value]);
  return { Names: keyed.sort(([a], [b]) => Buffer.compare(a, b)).flat(1) };
}
