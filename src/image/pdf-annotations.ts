// Filled-in fields, stamps and comments print with a page, so they are painted with it (ISO 32000-1, 12.5.5).
import { IDENTITY, type Matrix, transformRect } from "../backend/paint/matrix.ts";
import type { PdfFile } from "../pdf/reader/file.ts";
import { cornersOf } from "../pdf/reader/pages.ts";
import { type Dictionary, numberOr, type Reference, Stream, type Value } from "../pdf/reader/values.ts";

const [HIDDEN, PRINTS] = [2, 4];

export interface Appearance {
  readonly form: Reference;
  /** To the page's coordinates. */
  readonly matrix: Matrix;
}

export function printedAppearances(file: PdfFile, page: Dictionary): Appearance[] {
  return file.list(page.get("Annots")).flatMap((annotation) => appearanceOf(file, annotation) ?? []);
}

function appearanceOf(file: PdfFile, annotation: Value): Appearance | undefined {
  if ((numberOr(file.get(annotation, "F"), 0) & (HIDDEN | PRINTS)) !== PRINTS) return undefined;
  const normal = file.dictionary(file.get(annotation, "AP")).get("N");
  const hasStates = !(file.resolve(normal) instanceof Stream);
  const form = hasStates ? file.dictionary(normal).get(String(file.get(annotation, "AS"))) : normal;
  const stream = file.resolve(form);
  const [box, target] = [cornersOf(file.get(form, "BBox")), cornersOf(file.get(annotation, "Rect"))];
  if (!(stream instanceof Stream) || !box || !target) return undefined;
  // Only as an XObject does an appearance need to say what it is.
  stream.dictionary.set("Subtype", "Form");
  const own = file.numbers(stream.dictionary.get("Matrix"));
  const bounds = transformRect(own.length === 6 ? [own[0], own[1], own[2], own[3], own[4], own[5]] : IDENTITY, {
    x: box[0],
    y: box[1],
    width: box[2] - box[0],
    height: box[3] - box[1],
  });
  const [scaleX, scaleY] = [(target[2] - target[0]) / bounds.width, (target[3] - target[1]) / bounds.height];
  const matrix: Matrix = [scaleX, 0, 0, scaleY, target[0] - scaleX * bounds.x, target[1] - scaleY * bounds.y];
  // Streams are always indirect.
  return { form: form as Reference, matrix };
}
