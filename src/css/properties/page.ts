import { type Sp, sp } from "../../core/sp.ts";
import type { PageDescriptors } from "../style/page-descriptors.ts";
import type { Reader } from "../values/input.ts";
import { nonNegativeLength } from "../values/numeric.ts";
import { anyOrder, either, keyword, map, named, pair } from "../values/readers.ts";
import { clockwise, type Longhands, own } from "./definition.ts";

type PaperSize = PageDescriptors["size"];

const paper = (width: number, height: number, unit: "mm" | "in"): PaperSize => ({
  x: sp(width, unit),
  y: sp(height, unit),
});

const A4 = paper(210, 297, "mm");

/** Size 0 of each series, in millimetres. Each further size halves the one before, rounding down. */
const SERIES: Readonly<Record<string, readonly [number, number]>> = {
  a: [841, 1189],
  b: [1000, 1414],
  c: [917, 1297],
  "jis-b": [1030, 1456],
};

const seriesSize: Reader<PaperSize> = (input) => {
  const token = input.next();
  const match = token?.type === "ident" ? /^(a|b|c|jis-b)(\d|10)$/.exec(token.key) : null;
  if (!match) return undefined;
  let [width, height] = SERIES[match[1]];
  for (let step = 0; step < Number(match[2]); step++) [width, height] = [Math.floor(height / 2), width];
  return paper(width, height, "mm");
};

const inchSize = map(
  named({ letter: [8.5, 11], legal: [8.5, 14], ledger: [11, 17], tabloid: [11, 17], executive: [7.25, 10.5] }),
  ([width, height]) => paper(width, height, "in"),
);

const explicitSize = pair(map(nonNegativeLength, (length: Sp) => length || undefined));

const size: Reader<PaperSize> = map(
  anyOrder({
    sheet: either(named({ auto: A4 }), seriesSize, inchSize, explicitSize),
    turn: keyword("portrait", "landscape"),
  }),
  ({ sheet = A4, turn }) => (turn && sheet.x > sheet.y !== (turn === "landscape") ? { x: sheet.y, y: sheet.x } : sheet),
);

const marks = map(
  either(named({ none: {} }), anyOrder({ crop: keyword("crop"), cross: keyword("cross") })),
  (found: { crop?: string; cross?: string }) => ({
    crop: found.crop !== undefined,
    cross: found.cross !== undefined,
  }),
);

export const pageLonghands = (): Longhands<PageDescriptors> => ({
  size: own(A4, size),
  bleed: own("auto", either(keyword("auto"), clockwise(nonNegativeLength))),
  marks: own({ crop: false, cross: false }, marks),
});
