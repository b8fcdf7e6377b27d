// Filled-in fields, stamps and comments print with a page, so they are painted with it (ISO 32000-1, 12.5.5).
import { IDENTITY, type Matrix, transformRect } from "../backend/paint/matrix.ts";
import { ANNOTATION_FLAGS } from "../pdf/fields.ts";
import type { PdfFile } from "../pdf/reader/file.ts";
import { cornersOf } from "../pdf/reader/pages.ts";
import {
  type Dictionary,
  dictionaryOf,
  get,
  numberOr,
  numbers,
  resolve,
  Stream,
  type Value,
} from "../pdf/reader/values.ts";

export interface Appearance {
  readonly form: Value;
  /** To the page's coordinates. */
  readonly matrix: Matrix;
}

export function printsWithPage(annotation: Value): boolean {
  const { hidden, prints } = ANNOTATION_FLAGS;
  return (numberOr(get(annotation, "F"), 0) & (hidden | prints)) === prints;
}

export function printedAppearances(file: PdfFile, page: Dictionary): Appearance[] {
  return file
    .list(page.get("Annots"))
    .filter(printsWithPage)
    .flatMap((annotation) => appearanceOf(annotation) ?? []);
}

export function matrixOfForm(form: Value): Matrix {
  const own = numbers(get(form, "Matrix"));
  return own.length === 6 ? [own[0], own[1], own[2], own[3], own[4], own[5]] : IDENTITY;
}

export function appearanceOf(annotation: Value): Appearance | undefined {
  const normal = dictionaryOf(get(annotation, "AP")).get("N");
  const hasStates = !(resolve(normal) instanceof Stream);
  const form = (hasStates ? dictionaryOf(normal).get(String(get(annotation, "AS"))) : normal) ?? null;
  const stream = resolve(form);
  const [box, target] = [cornersOf(get(form, "BBox")), cornersOf(get(annotation, "Rect"))];
  if (!(stream instanceof Stream) || !box || !target) return undefined;
  // Only as an XObject does an appearance need to say what it is.
  stream.dictionary.set("Subtype", "Form");
  const bounds = transformRect(matrixOfForm(form), {
    x: box[0],
    y: box[1],
    width: box[2] - box[0],
    height: box[3] - box[1],
  });
  const [scaleX, scaleY] = [(target[2] - target[0]) / bounds.width, (target[3] - target[1]) / bounds.height];
  return { form, matrix: [scaleX, 0, 0, scaleY, target[0] - scaleX * bounds.x, target[1] - scaleY * bounds.y] };
}
