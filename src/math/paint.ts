import { drawing } from "../backend/node/create.ts";
import type { Drawing } from "../backend/node/nodes.ts";
import type { Painter } from "../backend/paint/painter.ts";
import { Path } from "../backend/paint/path.ts";
import type { Tag } from "../backend/structure.ts";
import { SP_PER_PT, type Sp, toPt } from "../core/sp.ts";
import { type MathBox, type Placed, whole } from "./box.ts";

export function drawingOf(box: MathBox, tag?: Tag): Drawing {
  const node = drawing(box.width, box.height, box.depth, (painter: Painter, left, top) => {
    // Each rule would end the text object, so they wait for the glyphs.
    const later: Placed[] = [];
    paintBox(painter, box, whole(left * SP_PER_PT), whole(top * SP_PER_PT) - box.height, later);
    for (let index = 0; index < later.length; index++) paintShape(painter, later[index]);
  });
  node.tag = tag;
  return node;
}

function paintBox(painter: Painter, box: MathBox, x: Sp, y: Sp, later: Placed[] | undefined): void {
  const { ink, children } = box;
  if (ink === undefined) {
    for (let index = 0; index < children.length; index++) {
      const child = children[index];
      paintBox(painter, child.box, x + child.x, y + child.y, later);
    }
  } else if (ink.kind === "glyph")
    painter.textWriter(ink.style.color, undefined).showGlyph(ink.glyph, ink.style, x, y, 1);
  else if (ink.kind === "word") painter.textWriter(ink.style.color, undefined).showWord(ink.word, ink.style, x, y, 1);
  else if (ink.kind === "mirror") paintMirrored(painter, box, x, y);
  else if (later && !(ink.kind === "rule" && ink.isBehind)) later.push({ x, y, box });
  else paintShape(painter, { x, y, box });
}

function paintMirrored(painter: Painter, { width, children }: MathBox, x: Sp, y: Sp): void {
  painter.save();
  painter.transform([-1, 0, 0, 1, toPt(2 * x + width), 0]);
  paintBox(painter, children[0].box, x, y, undefined);
  painter.restore();
}

function paintShape(painter: Painter, { x, y, box: { ink, width, height, depth } }: Placed): void {
  if (ink?.kind === "rule" && width > 0 && height + depth > 0)
    painter.fillRect(toPt(x), toPt(y - depth), toPt(width), toPt(height + depth), ink.color);
  if (ink?.kind !== "line") return;
  const path = new Path();
  ink.points.forEach((point, index) => {
    path[index === 0 ? "moveTo" : "lineTo"](toPt(x + point[0]), toPt(y + point[1]));
  });
  painter.stroke(path, ink.color, { width: toPt(ink.thickness), dashes: ink.isDashed ? [3, 2] : undefined });
}
