// What layout makes of a formula. Lengths are scaled points, and y runs upwards from the baseline.
// Code that runs for each part of a formula neither unpacks nor spreads arrays: V8 takes long to compile that.
import type { Glyph, GlyphStyle } from "../backend/node/nodes.ts";
import type { Color } from "../backend/paint/color.ts";
import type { Sp } from "../core/sp.ts";
import type { Kerns } from "../font/math-table.ts";
import type { Font, ShapedWord } from "../font/types.ts";
import type { Extent, Frame } from "./model.ts";
import type { MathStyle } from "./style.ts";

export type Point = readonly [x: Sp, y: Sp];

export type Ink =
  | { readonly kind: "glyph"; readonly glyph: Glyph; readonly style: GlyphStyle }
  | { readonly kind: "word"; readonly word: ShapedWord; readonly style: GlyphStyle }
  /** It fills the box. */
  | { readonly kind: "rule"; readonly color: Color; readonly isBehind?: boolean }
  | {
      readonly kind: "line";
      readonly color: Color;
      readonly thickness: Sp;
      readonly points: readonly Point[];
      readonly isDashed?: boolean;
    }
  /** It turns the children from left to right. */
  | { readonly kind: "mirror" };

export interface Placed {
  readonly x: Sp;
  readonly y: Sp;
  readonly box: MathBox;
}

/** Boxes are not changed once their layout has returned, so one may stand in many places. */
export interface MathBox {
  width: Sp;
  height: Sp;
  depth: Sp;
  /** In the order in which they are read. */
  children: readonly Placed[];
  /** Only a mirror has both ink and children. */
  ink: Ink | undefined;
  /** How far its top leans over its right edge. A large operator's foot lies that far within it. */
  italic: Sp;
  /** Where an accent goes, if not over the middle. */
  accentAt: Sp | undefined;
  /** Set if it is one character, which scripts cling to more closely. */
  character: { readonly font: Font; readonly glyph: number; readonly kerns: Kerns | undefined } | undefined;
  /** Set on the border box of a frame that stands apart, and on what another layout has set. */
  source: Frame | object | undefined;
}

/** V8 keeps a whole number in place, but a fraction or -0 in an object of its own. */
export const whole = (length: Sp): Sp => Math.round(length) || 0;

const NO_CHILDREN: readonly Placed[] = [];

export function createBox(width: Sp, height: Sp, depth: Sp, children = NO_CHILDREN, ink?: Ink): MathBox {
  return {
    width: whole(width),
    height: whole(height),
    depth: whole(depth),
    children,
    ink,
    italic: 0,
    accentAt: undefined,
    character: undefined,
    source: undefined,
  };
}

/** A box that reaches as far up and down as its children. */
export function boxAround(width: Sp, children: readonly Placed[]): MathBox {
  let height = 0;
  let depth = 0;
  for (let index = 0; index < children.length; index++) {
    const { y, box } = children[index];
    if (index === 0 || box.height + y > height) height = box.height + y;
    if (index === 0 || box.depth - y > depth) depth = box.depth - y;
  }
  return createBox(width, height, depth, children);
}

export const place = (box: MathBox, x: Sp, y: Sp = 0): Placed => ({ x: whole(x), y: whole(y), box });

export function ruleBox({ color, isVisible }: MathStyle, width: Sp, height: Sp, depth: Sp = 0): MathBox {
  return createBox(width, height, depth, undefined, isVisible ? { kind: "rule", color } : undefined);
}

/** A letter's italic correction counts where nothing follows it. */
export const fullWidth = (box: MathBox): Sp => box.width + (box.character ? box.italic : 0);

/** The same box, raised. */
export function raised(box: MathBox, y: Sp): MathBox {
  const outer = createBox(box.width, box.height + whole(y), box.depth - whole(y), [place(box, 0, y)]);
  outer.italic = box.italic;
  return outer;
}

export const totalHeight = ({ height, depth }: Omit<Extent, "width">): Sp => height + depth;

/** Puts its middle on the axis, where fraction bars and minus signs lie. */
export function onAxis(box: MathBox, { constants }: MathStyle): MathBox {
  return raised(box, constants.axisHeight - (box.height - box.depth) / 2);
}

export function mirrored(box: MathBox): MathBox {
  return createBox(box.width, box.height, box.depth, [place(box, 0)], { kind: "mirror" });
}
