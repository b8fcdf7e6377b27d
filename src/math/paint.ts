import { drawing } from "../backend/node/create.ts";
import type { Drawing } from "../backend/node/nodes.ts";
import type { Painter } from "../backend/paint/painter.ts";
import { Path } from "../backend/paint/path.ts";
import { SP_PER_PT, type Sp, toPt } from "../core/sp.ts";
import type { Ink, MathBox } from "./box.ts";

export function drawingOf(box: MathBox): Drawing {
  const height = Math.round(box.height);
  return drawing(Math.round(box.width), height, Math.round(box.depth), (painter: Painter, left, top) => {
    const [x, y] = [left * SP_PER_PT, top * SP_PER_PT - height];
    // Each rule would end the text object, so they wait for the glyphs.
    const later: (() => void)[] = [];
    paintBox(painter, box, x, y, later);
    for (const paint of later) paint();
  });
}

function paintBox(painter: Painter, box: MathBox, x: Sp, y: Sp, later: (() => void)[] | undefined): void {
  const { ink, children } = box;
  if (ink?.kind === "glyph") painter.textWriter(ink.style.color, undefined).showGlyph(ink.glyph, ink.style, x, y, 1);
  else if (ink?.kind === "word") painter.textWriter(ink.style.color, undefined).showWord(ink.word, ink.style, x, y, 1);
  else if (ink?.kind === "mirror") {
    painter.save();
    painter.transform([-1, 0, 0, 1, toPt(2 * x + box.width), 0]);
    paintBox(painter, children[0].box, x, y, undefined);
    painter.restore();
    return;
  } else if (ink && later && !(ink.kind === "rule" && ink.isBehind))
    later.push(() => paintShape(painter, box, ink, x, y));
  else if (ink) paintShape(painter, box, ink, x, y);
  for (const child of children) paintBox(painter, child.box, x + child.x, y + child.y, later);
}

function paintShape(painter: Painter, { width, height, depth }: MathBox, ink: Ink, x: Sp, y: Sp): void {
  if (ink.kind === "rule" && width > 0 && height + depth > 0)
    painter.fillRect(toPt(x), toPt(y - depth), toPt(width), toPt(height + depth), ink.color);
  if (ink.kind !== "line") return;
  const path = new Path();
  for (const [index, point] of ink.points.entries())
    path[index === 0 ? "moveTo" : "lineTo"](toPt(x + point[0]), toPt(y + point[1]));
  painter.stroke(path, ink.color, { width: toPt(ink.thickness), dashes: ink.isDashed ? [3, 2] : undefined });
}
