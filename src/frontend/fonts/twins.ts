// Families whose letters are as wide as those of a well-known one, so that text breaks where it does with the original.
import { once } from "../../core/once.ts";
import type { Face } from "../../font/types.ts";
import type { Member } from "./family.ts";

/** In ems. */
type LineMetrics = readonly [ascent: number, descent: number, lineGap: number];

export interface Twins {
  /** The keys of the names that the twins answer to. */
  readonly originals: readonly string[];
  /** The keys of installed families, the closest first. */
  readonly installed: readonly string[];
  readonly bundled?: string;
  /** Those of the original, which not every twin shares. */
  readonly lines?: LineMetrics;
}

const TWINS: readonly Twins[] = [
  {
    originals: ["arial", "helvetica", "liberation sans"],
    installed: ["liberation sans", "tex gyre heros", "texgyreheros"],
    bundled: "arimo",
    lines: [1854 / 2048, 434 / 2048, 67 / 2048],
  },
  {
    originals: ["times", "times new roman", "times-roman", "liberation serif"],
    installed: ["liberation serif", "tex gyre termes", "texgyretermes"],
    bundled: "tinos",
    lines: [1825 / 2048, 443 / 2048, 87 / 2048],
  },
  {
    originals: ["courier", "courier new", "liberation mono"],
    installed: ["liberation mono", "tex gyre cursor", "texgyrecursor"],
    bundled: "cousine",
    lines: [1705 / 2048, 615 / 2048, 0],
  },
  { originals: ["arial narrow"], installed: ["liberation sans narrow"] },
  { originals: ["calibri"], installed: ["carlito"] },
  { originals: ["cambria"], installed: ["caladea"] },
];

export function twinsOf(key: string): Twins | undefined {
  return TWINS.find(({ originals }) => originals.includes(key));
}

export function withLineMetrics(members: readonly Member[], { lines }: Twins): readonly Member[] {
  if (!lines) return members;
  return members.map((member) => ({ ...member, face: once(() => adjusted(member.face(), lines)) }));
}

function adjusted(face: Face | undefined, lines: LineMetrics): Face | undefined {
  if (!face) return undefined;
  const { metrics, unitsPerEm } = face;
  const [ascent, descent, lineGap] = lines.map((share) => Math.round(share * unitsPerEm));
  if (ascent === metrics.ascent && descent === metrics.descent && lineGap === metrics.lineGap) return face;
  return Object.create(face, { metrics: { value: { ...metrics, ascent, descent, lineGap } } });
}
