// What `Trace` shows in text: where words may be hyphenated, which letters are kerned, and the text format.

import type { Box, Effect } from "../../backend/node/nodes.ts";
import { type Color, gray, rgb } from "../../backend/paint/color.ts";
import { transformRect } from "../../backend/paint/matrix.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { ARTIFACT } from "../../backend/structure.ts";
import { type Sp, toPt } from "../../core/sp.ts";
import { spell } from "../../core/spelling.ts";
import { placeAnnotation } from "../../frontend/annotations/place.ts";
import { Hyphenation } from "../../frontend/hyphenation/library.ts";
import { type Inline, span, type TextStyle } from "../../frontend/paragraph/text.ts";
import { textString } from "../../pdf/objects.ts";
import { heightOf } from "../grid/surface.ts";
import type { Run } from "../run.ts";

/** A short stroke that starts `rise` above the baseline. */
const tick = (color: Color, rise: number): Effect => ({
  above: (painter: Painter, { left, baseline }) =>
    painter.tagged(ARTIFACT, () => painter.fillRect(left - 0.2, baseline + rise, 0.4, 3, color)),
});
const [HYPHEN_MARK, KERN_MARK] = [tick(gray(0), -3), tick(rgb(1, 0, 0), -5)];

/** Widths that are meant to be equal may differ by this many scaled points. */
const ROUNDING = 4;

/** Other than 0 at each index before which a hyphen may stand, if that is traced. */
export function hyphenationPoints(run: Run, text: string, style: TextStyle): Uint8Array {
  const points = new Uint8Array(text.length + 1);
  if (!run.settings.trace.hyphenation || style.hyphens !== "auto") return points;
  const hyphenator = run.document.part(Hyphenation).hyphenatorFor(style, run.command?.place);
  const source = spell(text);
  for (const { 0: word, index } of text.matchAll(/[\p{L}\p{M}]+/gu))
    hyphenator.hyphenate(source, index, index + word.length, style.hyphenLimits, points, 1);
  return points;
}

/** The text with a mark at each place that is traced. */
export function traced(run: Run, text: string, style: TextStyle, widthOf: (text: string) => Sp): Inline[] {
  const points = hyphenationPoints(run, text, style);
  const inlines: Inline[] = [];
  let from = 0;
  for (const { 0: first, 1: second, index } of text.matchAll(/[^\s\p{M}]\p{M}*(?=([^\s\p{M}]))/gu)) {
    const at = index + first.length;
    const isKerned =
      run.settings.trace.kerning && Math.abs(widthOf(first + second) - widthOf(first) - widthOf(second)) > ROUNDING;
    const effects = [...(points[at] ? [HYPHEN_MARK] : []), ...(isKerned ? [KERN_MARK] : [])];
    if (effects.length === 0) continue;
    inlines.push(span(style, [text.slice(from, at)]));
    for (const effect of effects) inlines.push({ kind: "marker", effect });
    from = at;
  }
  return [...inlines, span(style, [text.slice(from)])];
}

/** An annotation without a look of its own, whose text readers show when the pointer is over the line. */
export function paintTooltip(painter: Painter, line: Box, left: number, top: number, text: string): void {
  const placing = {
    subject: "The tooltip of Trace",
    role: "Annot",
    description: text,
    hint: "",
    place: undefined,
  } as const;
  const placed = placeAnnotation(painter, placing);
  if (!placed) return;
  const [width, height] = [toPt(line.width), toPt(heightOf(line))];
  const area = transformRect(painter.matrix, { x: left, y: top - height, width, height });
  const Rect = [area.x, area.y, area.x + area.width, area.y + area.height];
  painter.document.writer.add(
    { ...placed.entries, Subtype: "Square", Rect, Border: [0, 0, 0], CA: 0, Contents: textString(text) },
    placed.ref,
  );
}
