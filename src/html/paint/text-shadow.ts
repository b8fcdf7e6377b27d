// `text-shadow` (https://drafts.csswg.org/css-text-decor-3/#text-shadow-property): a line is painted once more for each
// shadow. Text that has shadows has a colour object of its own, by which it is told from the rest of its line.

import type { HList } from "../../backend/node/nodes.ts";
import { BLACK, type Color, TRANSPARENT } from "../../backend/paint/color.ts";
import { type Rect, translation } from "../../backend/paint/matrix.ts";
import { type FillRule, type GroupOptions, type Paint, Painter } from "../../backend/paint/painter.ts";
import type { Path } from "../../backend/paint/path.ts";
import { ARTIFACT, type Tag } from "../../backend/structure.ts";
import type { TextWriter } from "../../backend/text/text-writer.ts";
import { type Pt, SP_PER_UNIT, toPt } from "../../core/sp.ts";
import type { Shadow } from "../../css/style/background.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { Box, InlineItem } from "../boxes/box.ts";
import { paintBlurredShadow } from "./filter.ts";
import { growShape } from "./shape.ts";
import { withoutText } from "./text-background.ts";

/** How far text that does not wrap may run out of its line. */
const LONGEST_OVERHANG: Pt = 2000;

/** Paints the text of some colours in another, and nothing else. */
export class Silhouette extends Painter {
  constructor(
    document: Painter["document"],
    private readonly casting: ReadonlySet<Paint>,
    private readonly color: Color,
  ) {
    super(document);
  }

  override setColor(color: Color, stroking: boolean): void {
    super.setColor(this.casting.has(color) ? this.color : TRANSPARENT, stroking);
  }

  /** Transparent text casts a shadow too. */
  override textWriter(color: Color, tag: Tag | undefined): TextWriter {
    const writer = super.textWriter(color, tag);
    if (color.alpha > 0 || !this.casting.has(color)) return writer;
    const filled: TextWriter = Object.create(writer);
    filled.showWord = (word, style, ...place) => writer.showWord(word, { ...style, unfilled: false }, ...place);
    filled.showSpace = (style, ...place) => writer.showSpace({ ...style, unfilled: false }, ...place);
    return filled;
  }

  override xObject(): void {}

  override group(_options: GroupOptions, draw: (painter: Painter) => void): void {
    draw(this);
  }

  override fill(path: Path, paint: Paint, rule?: FillRule): void {
    if (this.casting.has(paint)) super.fill(path, paint, rule);
  }
}

/** The colours of the text that has each list of shadows. */
type Casters = Map<readonly Shadow[], Set<Paint>>;

const known = new WeakMap<Box, Casters | undefined>();

/** `undefined` if no text in the box's lines has a shadow. */
export function castersIn(box: Box): Casters | undefined {
  const { inlines = [], style, extras } = box;
  if (inlines.length < 2 && typeof inlines[0] !== "object" && style.textShadow.length === 0 && !extras)
    return undefined;
  if (known.has(box)) return known.get(box);
  let casters: Casters | undefined;
  const add = (own: ComputedStyle | undefined): void => {
    if (!own?.textShadow.length) return;
    const colors = [own.color, own.textFillColor ?? own.color, ...own.decorations.map(({ color }) => color)];
    casters ??= new Map();
    casters.set(own.textShadow, new Set([...(casters.get(own.textShadow) ?? []), ...colors]));
  };
  const visit = (items: readonly InlineItem[]): void => {
    for (const item of items) {
      if (typeof item === "string" || item.kind !== "span") continue;
      add(item.style);
      visit(item.items);
    }
  };
  for (const own of [style, extras?.firstLine, extras?.initialLetter]) add(own);
  visit(inlines);
  // Most boxes have none and are painted once, so only long ones are remembered.
  if (casters || inlines.length > 50) known.set(box, casters);
  return casters;
}

export function paintTextShadows(painter: Painter, line: HList, casters: Casters, left: Pt, top: Pt): void {
  const [width, height] = [toPt(line.width), toPt(line.height + line.depth)];
  const around = (x: Pt, y: Pt): Rect => growShape({ x, y: y - height, width, height }, Math.min(width, height));
  for (const [shadows, colors] of casters) {
    for (const shadow of shadows.toReversed()) {
      const [x, y] = [left + toPt(shadow.x), top - toPt(shadow.y)];
      const paintIn = (target: Painter, color: Color): void => {
        const silhouette = new Silhouette(target.document, colors, color);
        withoutText(silhouette, () => silhouette.box(line, 0, 0));
        const form = silhouette.writeForm(growShape(around(0, 0), LONGEST_OVERHANG));
        target.tagged(ARTIFACT, () => target.xObject(form, translation(x, y)));
      };
      // A blur of one pixel looks no different from a fainter shadow, which stays sharp in print and costs nothing.
      if (shadow.blur > SP_PER_UNIT.px)
        paintBlurredShadow(painter, shadow, around(x, y), (inner) => paintIn(inner, BLACK));
      else paintIn(painter, { ...shadow.color, alpha: shadow.color.alpha / (1 + shadow.blur / SP_PER_UNIT.px / 2) });
    }
  }
}
