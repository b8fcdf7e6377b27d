// Moves, scales and turns an annotation with its page's content (ISO 32000-1, 12.5).
import { compose, corners, type Matrix, transformPoint, transformRect } from "../backend/paint/matrix.ts";
import { matrixOfForm } from "../image/pdf-annotations.ts";
import { inherited, isWidget } from "../pdf/fields.ts";
import { byteString, formatNumber } from "../pdf/objects.ts";
import { cornersOf } from "../pdf/reader/pages.ts";
import {
  assign,
  changed,
  type Dictionary,
  dictionaryOf,
  get,
  listAt,
  numberOr,
  numbers,
  resolve,
  Stream,
  type Value,
} from "../pdf/reader/values.ts";

const POINT_LISTS = ["QuadPoints", "Vertices", "L", "CL"];

export function movedBox(box: Value, matrix: Matrix): number[] {
  const [x, y, right, top] = cornersOf(box) ?? [0, 0, 0, 0];
  return corners(transformRect(matrix, { x, y, width: right - x, height: top - y }));
}

/** `matrix` turns by whole quarters, and scales both ways alike. */
export function moveAnnotation(annotation: Dictionary, matrix: Matrix): void {
  const points = (value: Value | undefined): number[] =>
    numbers(value).flatMap((x, i, all) => (i % 2 === 0 ? transformPoint(matrix, x, all[i + 1] ?? 0) : []));
  annotation.set("Rect", movedBox(get(annotation, "Rect"), matrix));
  for (const key of POINT_LISTS)
    if (Array.isArray(get(annotation, key))) annotation.set(key, points(annotation.get(key)));
  if (annotation.has("InkList")) annotation.set("InkList", listAt(annotation, "InkList").map(points));
  const scale = Math.hypot(matrix[0], matrix[1]);
  const degrees = (Math.round((Math.atan2(matrix[1], matrix[0]) * 180) / Math.PI) + 360) % 360;
  if (Math.abs(scale - 1) > 1e-6) scaleText(annotation, scale);
  if (degrees === 0) return;
  const turn: Matrix = [matrix[0] / scale, matrix[1] / scale, matrix[2] / scale, matrix[3] / scale, 0, 0];
  if (annotation.has("AP")) annotation.set("AP", turned(get(annotation, "AP"), turn, 0));
  if (!isWidget(annotation)) return;
  const look = get(annotation, "MK");
  assign(annotation, { MK: changed(look, { R: (numberOr(get(look, "R"), 0) + degrees) % 360 }) });
}

/** A reader fits an appearance to the annotation by itself, but sets a new value in the size that is stated. */
function scaleText(annotation: Dictionary, scale: number): void {
  const appearance = isWidget(annotation) ? inherited(annotation, "DA") : get(annotation, "DA");
  if (!(appearance instanceof Uint8Array)) return;
  const text = appearance.toString("latin1").replace(/([\d.]+)(?=\s+Tf)/, (size) => formatNumber(scale * Number(size)));
  annotation.set("DA", byteString(text));
}

function turned(value: Value, turn: Matrix, depth: number): Value {
  const object = resolve(value);
  if (!(object instanceof Stream)) {
    return depth > 1
      ? value
      : new Map(Array.from(dictionaryOf(object), ([key, entry]) => [key, turned(entry, turn, depth + 1)]));
  }
  const Matrix = compose(turn, matrixOfForm(object));
  return new Stream(changed(object, { Matrix: [...Matrix] }), object.data, object.origin);
}
