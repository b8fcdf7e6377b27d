import { FITS, PAGE_LAYOUTS, PAGE_MODES, type PageLayout, type PageMode } from "../../backend/document/opening.ts";
import { type Paper, paperNamed } from "../../core/paper.ts";
import type { Sp } from "../../core/sp.ts";
import type { PageDescriptors } from "../style/page-descriptors.ts";
import type { Reader } from "../values/input.ts";
import { nonNegativeLength, percent } from "../values/numeric.ts";
import { anyOrder, either, keyword, map, named, pair } from "../values/readers.ts";
import { clockwise, inherited, inheritedKeyword, type Longhands, own, ownKeyword } from "./definition.ts";

type PaperSize = PageDescriptors["size"];

const sizeOf = ({ width, height }: Paper): PaperSize => ({ x: width, y: height });

const A4 = sizeOf(paperNamed("a4") as Paper);

const namedSize: Reader<PaperSize> = (input) => {
  const token = input.next();
  const paper = token?.type === "ident" ? paperNamed(token.key) : undefined;
  return paper && sizeOf(paper);
};

const side = map(nonNegativeLength, (length: Sp) => length || undefined);

const explicitSize: Reader<PaperSize> = map(side, (x, input) =>
  input.read(keyword("auto")) ? { x, y: A4.y, fitsContent: true } : { x, y: input.read(side) ?? x },
);

const size: Reader<PaperSize> = map(
  anyOrder({
    sheet: either(named({ auto: A4 }), namedSize, explicitSize),
    turn: keyword("portrait", "landscape"),
  }),
  ({ sheet = A4, turn }) =>
    turn && !sheet.fitsContent && sheet.x > sheet.y !== (turn === "landscape") ? { x: sheet.y, y: sheet.x } : sheet,
);

const zoom = map(percent, (value) => (value > 0 ? value / 100 : undefined));

const marks = map(
  either(named({ none: {} }), anyOrder({ crop: keyword("crop"), cross: keyword("cross") })),
  (found: { crop?: string; cross?: string }) => ({
    crop: found.crop !== undefined,
    cross: found.cross !== undefined,
  }),
);

const baselineGrid = map(either(keyword("auto"), side), (pitch, input) => ({
  pitch: pitch === "auto" ? undefined : pitch,
  first: input.read(nonNegativeLength),
}));

export const pageLonghands = (): Longhands<PageDescriptors> => ({
  size: own(A4, size),
  bleed: own("auto", either(keyword("auto"), clockwise(nonNegativeLength))),
  marks: own({ crop: false, cross: false }, marks),
  floatReference: ownKeyword("inline", "column", "page"),
  bagTextFit: ownKeyword("none", "shrink"),
  bagPageBreaking: inheritedKeyword("auto", "optimal"),
  bagVarySpreads: inheritedKeyword("none", "long", "short", "both"),
  bagMarginStretch: own(
    { top: 0, bottom: 0 },
    map(pair(nonNegativeLength), ({ x, y }) => ({ top: x, bottom: y })),
  ),
  bagBaselineGrid: inherited("none", either(keyword("none"), baselineGrid)),
  pageOrientation: own(0, named({ upright: 0, "rotate-right": 90, "rotate-left": 270 })),
  bagMargins: ownKeyword("fixed", "grow"),
  bagFitWidth: ownKeyword("none", "shrink"),
  bagPageMode: ownKeyword<PageMode | "auto">("auto", ...(Object.keys(PAGE_MODES) as PageMode[])),
  bagPageLayout: ownKeyword<PageLayout | "auto">("auto", ...(Object.keys(PAGE_LAYOUTS) as PageLayout[])),
  bagZoom: own("auto", either(keyword("auto", ...FITS), zoom)),
});
