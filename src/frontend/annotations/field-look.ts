// The appearance of a form field (ISO 32000-1, 12.7.3.3).
import type { Document } from "../../backend/document/document.ts";
import { type Color, gray } from "../../backend/paint/color.ts";
import type { Matrix, Rect } from "../../backend/paint/matrix.ts";
import { Painter } from "../../backend/paint/painter.ts";
import { Path } from "../../backend/paint/path.ts";
import { sp, toPt } from "../../core/sp.ts";
import type { Ref } from "../../pdf/objects.ts";
import type { TextStyle } from "../paragraph/text.ts";
import { type BoxedText, type FittedText, fitText, LEADING } from "./field-text.ts";

/** In points. */
export interface FieldLook {
  readonly width: number;
  readonly height: number;
  /** Turns it on the page. */
  readonly matrix: Matrix;
  readonly background: Color | undefined;
  readonly border: Border | undefined;
  readonly isRound: boolean;
  /** A size of 0 is the largest that suits the field. */
  readonly style: TextStyle;
  readonly align: BoxedText["align"];
}

export interface Border {
  readonly color: Color;
  readonly width: number;
  readonly style?: "dashed" | "underline";
}

export type Mark = "check" | "circle" | "cross" | "square" | "diamond";

export type FieldContent =
  | { readonly kind: "text"; readonly text: string; readonly wraps?: boolean }
  | { readonly kind: "comb"; readonly text: string; readonly cells: number }
  | { readonly kind: "list"; readonly labels: readonly string[]; readonly chosen: readonly number[] }
  | { readonly kind: "mark"; readonly mark: Mark | undefined };

export interface FieldAppearance {
  readonly ref: Ref;
  /** What is wrong with its text, as the end of a sentence. */
  readonly misfit?: { readonly problem: string; readonly isCut: boolean };
}

const PADDING = 2;
const AUTOMATIC_SIZE = 12;
/** Text that sizes itself may get this small without a word. */
const LEGIBLE_SIZE = 6;
const SELECTION = gray(0.8);

export function writeFieldAppearance(document: Document, look: FieldLook, content: FieldContent): FieldAppearance {
  const { width, height } = look;
  const painter = new Painter(document);
  paintFrame(painter, look);
  let misfit: FieldAppearance["misfit"];
  if (content.kind === "mark") {
    if (content.mark) paintMark(painter, content.mark, { x: 0, y: 0, width, height }, look.style.color);
  } else {
    // A reader replaces what stands in this mark when the value changes.
    painter.out.write("/Tx BMC\n");
    painter.save();
    misfit = paintValue(document, painter, look, content);
    painter.restore();
    painter.out.write("EMC\n");
  }
  return { ref: painter.writeForm({ x: 0, y: 0, width, height }, { Matrix: look.matrix }), misfit };
}

function paintFrame(painter: Painter, { width, height, background, border, isRound }: FieldLook): void {
  const outline = (inset: number): Path => {
    const radius = Math.min(width, height) / 2 - inset;
    if (isRound) return new Path().ellipse(width / 2, height / 2, radius, radius);
    return new Path().rect(inset, inset, width - 2 * inset, height - 2 * inset);
  };
  if (background) painter.fill(outline(0), background);
  if (border?.style === "underline") painter.fillRect(0, 0, width, border.width, border.color);
  else if (border) {
    painter.stroke(outline(border.width / 2), border.color, { width: border.width, dashes: border.style && [3] });
  }
}

/** In a square of 13 units around its middle. */
const MARKS: Record<Mark, readonly (readonly [number, number])[]> = {
  check: [
    [-3.5, 0],
    [-1, -2.7],
    [3.7, 3.3],
  ],
  cross: [
    [-3.3, -3.3],
    [3.3, 3.3],
    [0, 0],
    [-3.3, 3.3],
    [3.3, -3.3],
  ],
  square: [
    [-3, -3],
    [3, -3],
    [3, 3],
    [-3, 3],
  ],
  diamond: [
    [-4, 0],
    [0, -4],
    [4, 0],
    [0, 4],
  ],
  circle: [],
};

export function paintMark(painter: Painter, mark: Mark, area: Rect, color: Color): void {
  const unit = Math.min(area.width, area.height) / 13;
  const [x, y] = [area.x + area.width / 2, area.y + area.height / 2];
  const path = mark === "circle" ? new Path().ellipse(x, y, 3.5 * unit, 3.5 * unit) : new Path();
  for (const [right, up] of MARKS[mark]) path.lineTo(x + right * unit, y + up * unit);
  if (mark === "check" || mark === "cross")
    painter.stroke(path, color, { width: 1.7 * unit, cap: "round", join: "round" });
  else painter.fill(path, color);
}

function paintValue(
  document: Document,
  painter: Painter,
  look: FieldLook,
  content: Exclude<FieldContent, { kind: "mark" }>,
): FieldAppearance["misfit"] {
  const { width, height, align, border } = look;
  const edge = border?.width ?? 0;
  const side = Math.min(edge + PADDING, width / 8);
  const inner: Rect = { x: side, y: edge, width: width - 2 * side, height: height - 2 * edge };
  const isOneLine = content.kind === "comb" || (content.kind === "text" && !content.wraps);
  const asked = toPt(look.style.size);
  const size = Math.max(
    1,
    Math.min(asked || Math.min(AUTOMATIC_SIZE, isOneLine ? inner.height / LEADING : height), height),
  );
  const style = { ...look.style, size: sp(size) };
  const fit = (text: string, area: Rect, more: Partial<BoxedText> = {}): FittedText[] =>
    text.trim() === "" ? [] : [fitText(document, { text, style, align, ...more }, area)];
  let parts: FittedText[];
  if (content.kind === "text") {
    const top = content.wraps ? Math.min(PADDING, Math.max(0, inner.height - LEADING * size) / 2) : 0;
    parts = fit(content.text, { ...inner, height: inner.height - top }, { wraps: content.wraps });
  } else if (content.kind === "comb") {
    const letters = Array.from(new Intl.Segmenter().segment(content.text), ({ segment }) => segment).slice(
      0,
      content.cells,
    );
    const cell = width / content.cells;
    const first = Math.floor((content.cells - letters.length) * { left: 0, center: 0.5, right: 1 }[align]);
    for (let at = 1; border && at < content.cells && cell > 2 * edge; at++)
      painter.fillRect(at * cell - edge / 2, 0, edge, height, border.color);
    parts = letters.flatMap((letter, at) =>
      fit(letter, { ...inner, x: (first + at) * cell, width: cell }, { align: "center" }),
    );
  } else {
    const step = LEADING * size;
    const rows = Math.max(1, Math.floor(inner.height / step + 0.1));
    const start = Math.max(0, Math.min(content.chosen[0] ?? 0, (content.chosen.at(-1) ?? 0) - rows + 1));
    parts = content.labels.slice(start, start + rows).flatMap((label, row) => {
      const y = height - edge - (row + 1) * step;
      if (content.chosen.includes(start + row)) painter.fillRect(edge, y, width - 2 * edge, step, SELECTION);
      return fit(label, { ...inner, y, height: step });
    });
    for (const part of parts) part.paint(painter);
    const isHidden = content.chosen.some((index) => index >= start + rows);
    return isHidden ? { problem: `has chosen options that its ${rows} rows do not show`, isCut: false } : undefined;
  }
  for (const part of parts) part.paint(painter);
  if (parts.some(({ fits }) => !fits)) return { problem: "does not fit, even in the smallest type", isCut: true };
  const least = parts.reduce((smallest, part) => Math.min(smallest, part.size), size);
  // A low field asks for small type whatever its value is, which is worth a word only if it is hard to read.
  const expected = asked ? Math.max(size, Math.min(asked, LEGIBLE_SIZE)) : LEGIBLE_SIZE;
  if (parts.length === 0 || least > expected - 0.01) return undefined;
  const points = (length: number): string => `${Number(length.toFixed(2))}pt`;
  return {
    problem: `does not fit${asked ? ` at ${points(asked)}` : ""}, so it is set at ${points(least)}`,
    isCut: false,
  };
}
