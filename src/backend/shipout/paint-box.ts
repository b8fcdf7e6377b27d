// Walks boxes and paints their nodes. Positions are scaled points from the origin, with y upwards.
import { sumOf } from "../../core/numbers.ts";
import { type Pt, SP_PER_PT, toPt } from "../../core/sp.ts";
import { formatNumber } from "../../pdf/objects.ts";
import { assertDepth, assertEnds, isBox } from "../node/list.ts";
import type {
  Box,
  Extent,
  Glue,
  Glyph,
  HList,
  ImageNode,
  Node,
  Phrase,
  Rule,
  StartStop,
  VList,
} from "../node/nodes.ts";
import { glueLength, measureHorizontal, partLength } from "../node/pack.ts";
import { BLACK } from "../paint/color.ts";
import { translation } from "../paint/matrix.ts";
import { ARTIFACT, isDescribed, newTag, type Tag } from "../structure.ts";
import type { BoxPainter } from "./box-painter.ts";

/** Only a list with this many nodes is searched for a cycle. */
const LONGER_THAN_A_LINE = 1000;

export function paintBox(painter: BoxPainter, box: Box, left: Pt, top: Pt): void {
  paintAt(painter, box, left * SP_PER_PT, top * SP_PER_PT - box.height);
}

function paintAt(painter: BoxPainter, box: Box, x: number, baseline: number): void {
  assertDepth(++painter.depth);
  const outerTag = painter.tag;
  const tag = box.kind === "image" ? imageTag(painter, box) : box.kind === "rule" ? undefined : box.tag;
  if (tag) painter.enter(tag);
  if (tag?.role === "Figure") {
    const [width, height] = [toPt(box.width), toPt(box.height + box.depth)];
    painter.locateFigure({ x: toPt(x), y: toPt(baseline - box.depth), width, height });
  }
  if (box.kind === "hlist") paintHorizontal(painter, box, box.list, x, baseline);
  else if (box.kind === "vlist") paintVertical(painter, box, x, baseline + box.height);
  else if (box.kind === "drawing") box.paint(painter, toPt(x), toPt(baseline + box.height));
  else if (box.kind === "rule") paintRule(painter, box, toPt(x), toPt(baseline));
  else {
    const [width, height] = [toPt(box.width), toPt(box.height + box.depth)];
    if (width !== 0 && height !== 0)
      box.image?.paint(painter, { x: toPt(x), y: toPt(baseline - box.depth), width, height });
    box.used = true;
  }
  painter.tag = outerTag;
  painter.depth--;
}

/** An image is a figure of its own each time that it is painted, unless one around it speaks for it. */
function imageTag(painter: BoxPainter, { tag }: ImageNode): Tag | undefined {
  if (!painter.document.hasTags || tag === ARTIFACT) return tag;
  if (!isDescribed(tag) && isDescribed(painter.tag)) return undefined;
  return tag ? { ...tag } : newTag("Figure", { name: "An image", place: painter.document.preflight?.place });
}

function showGlyph(painter: BoxPainter, glyph: Glyph, x: number, baseline: number, widening: number): void {
  const { style } = glyph;
  if (!style) return;
  const { preflight } = painter.document;
  preflight?.checkText(glyph.components, painter.textTag(style.tag));
  if (glyph.id === 0 || glyph.id >= style.font.face.glyphCount) preflight?.reportMissingGlyph(glyph.components);
  painter.textWriter(style.color, style.tag).showGlyph(glyph, style, x, baseline, widening);
}

function paintHorizontal(painter: BoxPainter, box: HList, head: Node | null, left: number, baseline: number): void {
  const { preflight, environment } = painter.document;
  environment.budget.check();
  const widening = 1 + box.expansion;
  let above: [StartStop, Extent][] | undefined;
  let x = left;
  for (let node = head, count = 0; node; node = node.next) {
    if (++count === LONGER_THAN_A_LINE) assertEnds(node);
    if (environment.textSources && "style" in node && node.style) {
      const { ascent, descent, rise, tag } = node.style;
      const [width, height] = [toPt(advanceOf(node, box)), toPt(ascent + descent)];
      painter.locateText({ x: toPt(x), y: toPt(baseline + rise - descent), width, height }, tag);
    }
    switch (node.kind) {
      case "phrase":
        x = paintPhrase(painter, node, box, x, baseline);
        continue;
      case "run": {
        const { style } = node;
        preflight?.checkWord(node.word, painter.textTag(style.tag));
        painter.textWriter(style.color, style.tag).showWord(node.word, style, x, baseline, widening);
        x += node.width * widening;
        continue;
      }
      case "glue": {
        const { style, leader } = node;
        const length = glueLength(node, box);
        if (style) painter.textWriter(style.color, style.tag).showSpace(style, x, baseline, widening);
        if (leader) paintLeader(painter, leader, x, length, baseline);
        x += length;
        continue;
      }
      case "glyph":
        showGlyph(painter, node, x, baseline, widening);
        break;
      case "startstop": {
        if (!node.effect) break;
        const extent = extentAt(x, widthUpToStop(node, box), baseline, box.height, box.depth);
        node.effect.behind?.(painter, extent, node);
        above ??= [];
        above.push([node, extent]);
        break;
      }
      case "disc":
        assertDepth(++painter.depth);
        paintHorizontal(painter, box, node.replace, x, baseline);
        painter.depth--;
        break;
      default:
        if (isBox(node)) {
          const lift = box.verticalAlign === "top" ? box.height - node.height : 0;
          paintAt(painter, node, x, baseline + lift - ("shift" in node ? node.shift : 0));
        }
    }
    x += advanceOf(node, box);
  }
  if (above) for (const [start, extent] of above) start.effect?.above?.(painter, extent, start);
}

/** Returns where it ends. */
function paintPhrase(
  painter: BoxPainter,
  { parts, style }: Phrase,
  box: HList,
  left: number,
  baseline: number,
): number {
  const { preflight } = painter.document;
  const writer = painter.textWriter(style.color, style.tag);
  const widening = 1 + box.expansion;
  let x = left;
  for (let at = 0; at < parts.length; at++) {
    const { word } = parts[at];
    if (word) {
      preflight?.checkWord(word, painter.textTag(style.tag));
      writer.showWord(word, style, x, baseline, widening);
    } else writer.showSpace(style, x, baseline, widening);
    x += partLength(parts[at], box);
  }
  return x;
}

/** How far a node of `box` moves the pen. */
export function advanceOf(node: Node, box: HList): number {
  if (node.kind === "run" || node.kind === "glyph") return node.width * (1 + box.expansion);
  if (node.kind === "phrase") return sumOf(node.parts, (part) => partLength(part, box));
  if (node.kind === "glue") return glueLength(node, box);
  if (node.kind === "disc") return measureHorizontal(node.replace).width * (1 + box.expansion);
  return node.kind === "penalty" || node.kind === "startstop" || node.kind === "lang" ? 0 : node.width;
}

function widthUpToStop(start: StartStop, box: HList): number {
  let width = 0;
  for (
    let node = start.next, count = 0;
    node && !(node.kind === "startstop" && node.start === start);
    node = node.next
  ) {
    if (++count === LONGER_THAN_A_LINE) assertEnds(node);
    width += advanceOf(node, box);
  }
  return width;
}

function extentAt(x: number, width: number, baseline: number, height: number, depth: number): Extent {
  return { left: toPt(x), width: toPt(width), baseline: toPt(baseline), height: toPt(height), depth: toPt(depth) };
}

function paintVertical(painter: BoxPainter, box: VList, left: number, top: number): void {
  assertEnds(box.list);
  painter.document.environment.budget.check();
  let y = top;
  for (let node = box.list; node; node = node.next) {
    if (isBox(node)) {
      paintAt(painter, node, left + ("shift" in node ? node.shift : 0), y - node.height);
      y -= node.height + node.depth;
    } else if (node.kind === "glue") y -= glueLength(node, box);
    else if (node.kind === "kern") y -= node.width;
    else if (node.kind === "glyph") {
      showGlyph(painter, node, left, y - node.height, 1);
      y -= node.height + node.depth;
    } else if (node.kind === "startstop" && node.effect) {
      const extent = extentAt(left, box.width, y, 0, 0);
      node.effect.behind?.(painter, extent, node);
      node.effect.above?.(painter, extent, node);
    }
  }
}

function paintRule(painter: BoxPainter, rule: Rule, x: Pt, baseline: Pt): void {
  const [width, height, depth] = [toPt(rule.width), toPt(rule.height), toPt(rule.depth)];
  const visible = !rule.hidden && width !== 0 && height + depth !== 0;
  if (!rule.pre && !rule.post) {
    if (visible)
      painter.tagged(ARTIFACT, () => painter.fillRect(x, baseline - depth, width, height + depth, rule.color ?? BLACK));
    return;
  }
  painter.save();
  painter.transform(translation(x, baseline));
  const shape = `0 ${[-depth, width, height + depth].map(formatNumber).join(" ")} re f`;
  painter.raw(`${rule.pre}\n${visible ? shape : ""}\n${rule.post}`, rule.color);
  painter.restore();
}

/** Whole copies of the pattern on a grid, so that the dots of one line stand above those of the next. */
function paintLeader(
  painter: BoxPainter,
  pattern: NonNullable<Glue["leader"]>,
  x: number,
  length: number,
  baseline: number,
): void {
  if (pattern.width < SP_PER_PT / 4) return;
  painter.tagged(ARTIFACT, () => {
    for (let cell = Math.ceil(x / pattern.width); (cell + 1) * pattern.width <= x + length + 1; cell++) {
      paintAt(painter, pattern, cell * pattern.width, baseline);
    }
  });
}
