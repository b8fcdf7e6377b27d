// The appearances of notes, highlights, stamps and shapes (ISO 32000-1, 12.5.6).
import type { Document } from "../../backend/document/document.ts";
import { BLACK, type Color, faded, gray, rgb } from "../../backend/paint/color.ts";
import type { Rect } from "../../backend/paint/matrix.ts";
import { Painter } from "../../backend/paint/painter.ts";
import { Path } from "../../backend/paint/path.ts";
import { clamp } from "../../core/numbers.ts";
import { sp } from "../../core/sp.ts";
import type { Ref } from "../../pdf/objects.ts";
import { cornersOf } from "../../pdf/reader/pages.ts";
import { type Dictionary, get, listAt, numberOr, numbers } from "../../pdf/reader/values.ts";
import { textAt } from "../../pdf/text.ts";
import { type BoxedText, FIELD_STYLE, fitText } from "./field-text.ts";
import { ALIGNMENTS, borderWidthOf, colorOf, styleOf } from "./read-look.ts";

interface Scene {
  readonly document: Document;
  readonly painter: Painter;
  readonly annotation: Dictionary;
  readonly area: Rect;
  /** One of the annotation's colours, with its opacity. */
  color<Fallback extends Color | undefined>(key: "C" | "IC", fallback: Fallback): Color | Fallback;
}

type Point = readonly [x: number, y: number];

export const YELLOW = rgb(1, 0.87, 0.2);
export const RED = rgb(0.8, 0.1, 0.1);
const ICON_SIZE = 20;

function pointsOf(values: readonly number[]): Point[] {
  return values.flatMap((x, at): Point[] => (at % 2 === 0 && at + 1 < values.length ? [[x, values[at + 1]]] : []));
}

function through(points: readonly Point[]): Path {
  return points.reduce((path, point) => path.lineTo(...point), new Path());
}

/** Calls `draw` for each stretch of marked text, with a function from shares of its width and height to a point. */
function overText(draw: (scene: Scene, at: (along: number, up: number) => Point, height: number) => void) {
  return (scene: Scene): void => {
    const { x, y, width, height } = scene.area;
    const given = pointsOf(numbers(scene.annotation.get("QuadPoints")));
    const points = given.length >= 4 ? given : pointsOf([x, y + height, x + width, y + height, x, y, x + width, y]);
    for (let first = 0; first + 3 < points.length; first += 4) {
      const [a, b, c, d] = points.slice(first);
      // Producers give the top edge and then the bottom one. The standard goes round from the bottom left.
      const goesRound = (b[0] - a[0]) * (d[0] - c[0]) + (b[1] - a[1]) * (d[1] - c[1]) < 0;
      const [start, end, above] = goesRound ? [a, b, d] : [c, d, a];
      const at = (along: number, up: number): Point => [
        start[0] + along * (end[0] - start[0]) + up * (above[0] - start[0]),
        start[1] + along * (end[1] - start[1]) + up * (above[1] - start[1]),
      ];
      draw(scene, at, Math.hypot(above[0] - start[0], above[1] - start[1]));
    }
  };
}

const lineAt = (up: number) =>
  overText(({ painter, color }, at, height) =>
    painter.stroke(through([at(0, up), at(1, up)]), color("C", BLACK), { width: height / 14 }),
  );

function shape(outline: (scene: Scene, inner: Rect) => Path) {
  return (scene: Scene): void => {
    const { painter, annotation, area, color } = scene;
    const width = borderWidthOf(annotation);
    const path = outline(scene, inset(area, width / 2));
    const [fill, stroke] = [color("IC", undefined), color("C", annotation.has("C") ? undefined : BLACK)];
    if (fill && /^(Square|Circle|Polygon)$/.test(String(get(annotation, "Subtype")))) painter.fill(path, fill);
    const dashes = get(get(annotation, "BS"), "S") === "D" ? [3] : undefined;
    if (stroke) painter.stroke(path, stroke, { width, dashes, join: "round" });
  };
}

function inset({ x, y, width, height }: Rect, by: number): Rect {
  return { x: x + by, y: y + by, width: width - 2 * by, height: height - 2 * by };
}

/** Draws in a square of 20 units at the top left. */
function icon(draw: (scene: Scene) => void) {
  return (scene: Scene): void => {
    const { x, y, width, height } = scene.area;
    const side = Math.min(width, height, 1.5 * ICON_SIZE);
    scene.painter.transform([side / ICON_SIZE, 0, 0, side / ICON_SIZE, x, y + height - side]);
    draw(scene);
  };
}

function paintWords({ document, painter, annotation }: Scene, words: BoxedText, area: Rect): void {
  const fitted = fitText(document, words, area);
  fitted.paint(painter);
  if (fitted.fits) return;
  document.environment.log.warn(
    `The text of a ${get(annotation, "Subtype")} annotation does not fit, so some of it is cut off`,
    { hint: "Make the annotation larger." },
  );
}

const LOOKS: Record<string, (scene: Scene) => void> = {
  Highlight: (scene) =>
    scene.painter.group({ bounds: scene.area, blend: "Multiply" }, (painter) => {
      const mark = overText((_, at) =>
        painter.fill(through([at(0, 0), at(1, 0), at(1, 1), at(0, 1)]), scene.color("C", YELLOW)),
      );
      mark(scene);
    }),
  Underline: lineAt(0.1),
  StrikeOut: lineAt(0.45),
  Squiggly: overText(({ painter, color }, at, height) => {
    const [from, to] = [at(0, 0), at(1, 0)];
    const count = clamp(Math.round((6 * Math.hypot(to[0] - from[0], to[1] - from[1])) / height) || 1, 1, 2000);
    const points = Array.from({ length: count + 1 }, (_, step) => at(step / count, step % 2 === 0 ? 0.04 : 0.16));
    painter.stroke(through(points), color("C", BLACK), { width: height / 18 });
  }),
  Square: shape((_, { x, y, width, height }) => new Path().rect(x, y, width, height)),
  Circle: shape((_, { x, y, width, height }) =>
    new Path().ellipse(x + width / 2, y + height / 2, width / 2, height / 2),
  ),
  Line: shape(({ annotation }) => through(pointsOf(numbers(annotation.get("L"))))),
  PolyLine: shape(({ annotation }) => through(pointsOf(numbers(annotation.get("Vertices"))))),
  Polygon: shape(({ annotation }) => through(pointsOf(numbers(annotation.get("Vertices")))).close()),
  Caret: ({ painter, color, area: { x, y, width, height } }) =>
    painter.fill(through(pointsOf([x, y, x + width / 2, y + height, x + width, y])), color("C", BLACK)),
  Ink: shape(({ annotation }) => {
    const path = new Path();
    for (const stroke of listAt(annotation, "InkList")) {
      for (const [at, point] of pointsOf(numbers(stroke)).entries())
        at === 0 ? path.moveTo(...point) : path.lineTo(...point);
    }
    return path;
  }),
  Text: icon(({ painter, color }) => {
    const bubble = through(pointsOf([1, 19, 19, 19, 19, 6, 9, 6, 4, 1, 4, 6, 1, 6])).close();
    painter.fill(bubble, color("C", YELLOW));
    painter.stroke(bubble, gray(0.25), { width: 0.8, join: "round" });
    for (const y of [9, 12, 15]) painter.fillRect(4, y, 12, 0.9, gray(0.25));
  }),
  FileAttachment: icon(({ painter, color }) => {
    const clip = new Path().moveTo(14.5, 14).arc(10, 6, 4.5, 4.5, 0, -Math.PI).arc(8.7, 15.3, 3.2, 3.2, Math.PI, 0);
    painter.stroke(clip.arc(10, 6.5, 1.9, 1.9, 0, -Math.PI).lineTo(8.1, 14), color("C", gray(0.25)), {
      width: 1.2,
      cap: "round",
    });
  }),
  Stamp(scene) {
    const { painter, annotation, area } = scene;
    const color = scene.color("C", RED);
    const width = Math.min(area.width, area.height) / 16;
    const corner = [3 * width, 3 * width] as const;
    painter.stroke(new Path().roundedRect(inset(area, width / 2), [corner, corner, corner, corner]), color, { width });
    const name = textAt(annotation, "Name") ?? "Draft";
    const text =
      textAt(annotation, "Subj") ||
      name
        .replace(/^(SB|SH|#)|(?<=[a-z])(?=[A-Z])/g, " ")
        .trim()
        .toUpperCase();
    const style = { ...FIELD_STYLE, color, weight: 700, size: sp(clamp(0.6 * area.height, 1, 1000)) };
    paintWords(scene, { text, style, align: "center" }, inset(area, 3 * width));
  },
  FreeText(scene) {
    const { document, painter, annotation, area } = scene;
    const given = styleOf(document, get(annotation, "DA"), null);
    const style = { ...given, size: given.size || sp(12) };
    const [width, background] = [borderWidthOf(annotation), scene.color("C", undefined)];
    const { x, y, ...frame } = inset(area, width / 2);
    if (background) painter.fillRect(area.x, area.y, area.width, area.height, background);
    painter.stroke(new Path().rect(x, y, frame.width, frame.height), style.color, { width });
    const align = ALIGNMENTS[numberOr(get(annotation, "Q"), 0)] ?? "left";
    paintWords(
      scene,
      { text: textAt(annotation, "Contents") ?? "", style, align, wraps: true },
      inset(area, width + 2),
    );
  },
};

export function hasMarkupLook(annotation: Dictionary): boolean {
  return Object.hasOwn(LOOKS, String(get(annotation, "Subtype"))) && cornersOf(annotation.get("Rect")) !== undefined;
}

/** For an annotation that `hasMarkupLook`. */
export function writeMarkupAppearance(document: Document, annotation: Dictionary): Ref {
  const [x, y, right, top] = cornersOf(annotation.get("Rect")) ?? [0, 0, 0, 0];
  const area = { x, y, width: right - x, height: top - y };
  const painter = new Painter(document);
  const opacity = clamp(numberOr(get(annotation, "CA"), 1), 0, 1);
  const color: Scene["color"] = (key, fallback) => {
    const own = colorOf(annotation.get(key)) ?? fallback;
    return own ? faded(own, opacity) : fallback;
  };
  LOOKS[String(get(annotation, "Subtype"))]({ document, painter, annotation, area, color });
  return painter.writeForm(area);
}
