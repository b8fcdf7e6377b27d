// New notes, highlights, stamps and attached files (ISO 32000-1, 12.5.6).
import { type Attachment, writeAttachments } from "../../backend/document/attachments.ts";
import type { Document } from "../../backend/document/document.ts";
import { BLACK, type Color, type ProcessColor, toRgb } from "../../backend/paint/color.ts";
import { corners, type Rect, transformPoint, transformRect } from "../../backend/paint/matrix.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import type { Place } from "../../core/errors.ts";
import { byteString, type Dict, formatNumber, type Ref, textString } from "../../pdf/objects.ts";
import { dictionary, type Value } from "../../pdf/reader/values.ts";
import { RED, writeMarkupAppearance, YELLOW } from "./markup-look.ts";
import { placeAnnotation } from "./place.ts";

export const ANNOTATION_TYPES = {
  note: "Text",
  highlight: "Highlight",
  underline: "Underline",
  strikeout: "StrikeOut",
  squiggly: "Squiggly",
  text: "FreeText",
  stamp: "Stamp",
  square: "Square",
  circle: "Circle",
  attachment: "FileAttachment",
} as const;

export type AnnotationType = keyof typeof ANNOTATION_TYPES;

/** In points, for the types that have a size of their own. */
export const NATURAL_SIZES: Partial<Record<AnnotationType, readonly [width: number, height: number]>> = {
  note: [20, 20],
  attachment: [20, 20],
  stamp: [150, 40],
};

export interface Markup {
  readonly type: AnnotationType;
  /** The comment. A stamp and a text show it. */
  readonly text?: string;
  readonly author?: string;
  readonly color?: Color;
  /** Of an attachment. */
  readonly file?: Attachment;
  readonly place?: Place;
}

export function deviceColor(color: Color): ProcessColor {
  return color.space === "spot" ? toRgb(color) : color;
}

/** A default appearance string (12.7.3.3). */
export function appearanceString(font: string, size: number, color: Color): Buffer {
  const { components } = deviceColor(color);
  const operator = components.length === 1 ? "g" : components.length === 3 ? "rg" : "k";
  return byteString(`/${font} ${formatNumber(size)} Tf ${components.map(formatNumber).join(" ")} ${operator}`);
}

/** A mark on text may have several areas, one for each line. */
export function paintMarkup(painter: Painter, markup: Markup, areas: readonly Rect[]): void {
  const { document } = painter;
  const { type, text, author, file, place } = markup;
  const description = text || file?.description || file?.name;
  const placed = placeAnnotation(painter, {
    subject: `The ${type}`,
    role: "Annot",
    description,
    hint: 'Give it a "text".',
    place,
  });
  if (!placed) return;
  const color = deviceColor(
    markup.color ??
      (type === "note" || type === "highlight" ? YELLOW : type === "text" || type === "attachment" ? BLACK : RED),
  );
  const boxes = areas.map((area) => corners(transformRect(painter.matrix, area)));
  const quad = ({ x, y, width, height }: Rect): number[] =>
    [y + height, y].flatMap((level) => [x, x + width].flatMap((side) => transformPoint(painter.matrix, side, level)));
  const own = {
    Subtype: ANNOTATION_TYPES[type],
    Rect: boxes.reduce((all, box) => all.map((side, i) => (i < 2 ? Math.min : Math.max)(side, box[i]))),
    Contents: description ? textString(description) : undefined,
    T: author ? textString(author) : undefined,
    C: type === "text" ? undefined : [...color.components],
    CA: color.alpha < 1 ? color.alpha : undefined,
    QuadPoints: ["highlight", "underline", "strikeout", "squiggly"].includes(type) ? areas.flatMap(quad) : undefined,
    Name: type === "note" ? "Comment" : type === "attachment" ? "Paperclip" : undefined,
    Subj: type === "stamp" && text ? textString(text) : undefined,
    DA: type === "text" ? appearanceString("Helv", 12, color) : undefined,
    Border: type === "text" ? [0, 0, 0] : undefined,
  } satisfies Dict & Record<string, Value | undefined>;
  const AP = { N: writeMarkupAppearance(document, dictionary(own)) };
  const FS = file && attach(document, file, place);
  document.writer.add({ ...placed.entries, ...own, AP, FS, AF: FS && [FS] }, placed.ref);
}

function attach(document: Document, file: Attachment, place: Place | undefined): Ref {
  const { format, preflight, environment, metadata } = document;
  if (format.archive === 2) {
    preflight?.report(
      `${file.name} cannot be attached to a ${format.name} file`,
      "Use the format PDF/A-3b, which takes any file.",
      place,
    );
  }
  const date = metadata.creationDate ?? environment.fixedDate ?? new Date(document.reproducible ? 0 : Date.now());
  return writeAttachments(document.writer, [{ ...file, description: file.description ?? file.name }], format, date)
    .files[0];
}
