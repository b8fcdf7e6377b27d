// A first letter that sinks through several lines.
import { hlist, kern } from "../../backend/node/create.ts";
import { link } from "../../backend/node/list.ts";
import type { Sp } from "../../core/sp.ts";
import type { Typesetter } from "../typesetter.ts";
import { resolveLevels } from "./bidi.ts";
import { breakLines } from "./break-lines.ts";
import { MAX_SPAN_DEPTH } from "./collect.ts";
import { packLine } from "./pack-line.ts";
import { Prepared } from "./prepared.ts";
import { type CapRoom, roomsFor } from "./rooms.ts";
import { DEFAULT_PARAGRAPH_STYLE, type Inline, type ParagraphSource, type Span } from "./text.ts";

/** The first letter or digit with its marks, and any punctuation before it. */
const FIRST_LETTER = /^\s*(\p{P}*[\p{L}\p{N}]\p{M}*)/u;
/** The room between the letter and the text, in ems of the text. */
const DEFAULT_GAP = 0.25;
const ONE_LINE = { ...DEFAULT_PARAGRAPH_STYLE, align: "left" } as const;

export interface DropCap extends CapRoom {
  /** The paragraph with its first letter turned into a box that takes no room and hangs into the indent. */
  readonly source: ParagraphSource;
  readonly leading: Sp;
}

export function takeDropCap(typesetter: Typesetter, source: ParagraphSource): DropCap | undefined {
  const { dropCap, direction } = source.style;
  if (!dropCap || dropCap.lines < 2) return undefined;
  const lines = Math.floor(dropCap.lines);
  const body = typesetter.resolve(source.text.style);
  const leading = body.format.above + body.format.below;
  let width = 0;
  const text = replaceFirstLetter(source.text, 0, (letter, around) => {
    // Its top is level with the capitals of the first line, and it stands on the baseline of the last.
    const model = dropCap.style ?? around.style;
    const { font } = typesetter.resolve(model);
    const capHeight = (lines - 1) * leading + body.font.face.metrics.capHeight * body.font.scale;
    const size = Math.round((model.size * capHeight) / (font.face.metrics.capHeight * font.scale || 0.7 * model.size));
    const style = { ...model, size, caps: "normal", letterSpacing: 0 } as const;
    const prepared = new Prepared(typesetter, { text: { kind: "span", style, items: [letter] }, style: ONE_LINE });
    const natural = prepared.atoms.reduce((sum, atom) => sum + atom.width, 0);
    const rooms = roomsFor(natural, ONE_LINE, 0, undefined);
    const { box } = packLine(prepared, breakLines(prepared, rooms, 0)[0], rooms[0]);
    box.shift = (lines - 1) * leading;
    width = natural + (dropCap.gap ?? Math.round(DEFAULT_GAP * body.style.size));
    const rightToLeft = resolveLevels(letter, direction).rightToLeft;
    return { kind: "box", box: hlist(link([kern(rightToLeft ? width - natural : -width), box])) };
  });
  return text && { source: { ...source, text }, lines, width, leading };
}

function replaceFirstLetter(
  span: Span,
  depth: number,
  replace: (letter: string, around: Span) => Inline,
): Span | undefined {
  const index = span.items.findIndex((item) =>
    typeof item === "string" ? item.trim() !== "" : item.kind !== "marker",
  );
  const item = span.items[index];
  let replaced: Inline[] | undefined;
  if (typeof item === "string") {
    const match = FIRST_LETTER.exec(item);
    if (match) replaced = [replace(match[1], span), item.slice(match[0].length)];
  } else if (item?.kind === "span" && depth < MAX_SPAN_DEPTH) {
    const inner = replaceFirstLetter(item, depth + 1, replace);
    if (inner) replaced = [inner];
  }
  return replaced && { ...span, items: span.items.toSpliced(index, 1, ...replaced) };
}
