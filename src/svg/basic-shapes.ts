// The shapes that `clip-path` can name itself (https://drafts.csswg.org/css-shapes-1/#basic-shape-functions).
import type { Rect } from "../backend/paint/matrix.ts";
import { Path } from "../backend/paint/path.ts";
import { lengthIn, type Scope } from "./context.ts";
import { type Point, polyline, toPath } from "./outline.ts";
import { type Item, rectPath, widened } from "./scene.ts";
import { positionIn } from "./transform.ts";
import { parseLength, splitTerms } from "./values.ts";

export function basicShapeOf(text: string, { bounds }: Item, scope: Scope): Path | undefined {
  const { fontSize, inherited } = scope.style;
  const [, name, list] = /([a-z]+)\((.*)\)/s.exec(text) ?? [];
  const stroke =
    (inherited.stroke ?? "none") === "none" ? 0 : (lengthIn(scope, inherited["stroke-width"], "diagonal") ?? 1);
  const isFillBox = /(?:fill|content|padding)-box/.test(text);
  const box = text.includes("view-box")
    ? { x: 0, y: 0, ...scope.viewport }
    : widened(bounds, isFillBox ? 0 : stroke / 2);
  const length = (term: string | undefined, whole: number): number => parseLength(term, whole, fontSize) ?? 0;
  const terms = splitTerms(list ?? "");
  if (name === "circle" || name === "ellipse") return ellipseOf(name, terms, box, fontSize);
  if (name === "path")
    return toPath(scope.builder.pathData(list.replace(/^[^"']*["']|["']\s*$/g, "")), [1, 0, 0, 1, box.x, box.y]);
  if (name === "polygon") {
    const pairs = list
      .split(",")
      .map(splitTerms)
      .filter((pair) => pair.length === 2);
    return toPath(
      polyline(
        pairs.map(([x, y]): Point => [box.x + length(x, box.width), box.y + length(y, box.height)]),
        true,
      ),
    );
  }
  if (name !== "inset" || terms.includes("round")) return name || !text.endsWith("-box") ? undefined : rectPath(box);
  const [top, right = top, bottom = top, left = right] = terms;
  const [x, y] = [length(left, box.width), length(top, box.height)];
  const [width, height] = [box.width - x - length(right, box.width), box.height - y - length(bottom, box.height)];
  return rectPath({ x: box.x + x, y: box.y + y, width: Math.max(0, width), height: Math.max(0, height) });
}

function ellipseOf(name: string, terms: readonly string[], box: Rect, fontSize: number): Path {
  const at = terms.includes("at") ? terms.indexOf("at") : terms.length;
  const [x, y] = positionIn(box, terms.slice(at + 1), fontSize);
  const [across, down] = [
    [x - box.x, box.x + box.width - x],
    [y - box.y, box.y + box.height - y],
  ];
  const radius = (index: number, sides: number[], whole: number): number => {
    const term = index < at ? terms[index] : undefined;
    return parseLength(term, whole, fontSize) ?? Math[term === "farthest-side" ? "max" : "min"](...sides.map(Math.abs));
  };
  if (name === "ellipse") return new Path().ellipse(x, y, radius(0, across, box.width), radius(1, down, box.height));
  const both = radius(0, [...across, ...down], Math.hypot(box.width, box.height) / Math.SQRT2);
  return new Path().ellipse(x, y, both, both);
}
