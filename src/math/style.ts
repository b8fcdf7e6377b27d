import type { GlyphStyle } from "../backend/node/nodes.ts";
import type { Color } from "../backend/paint/color.ts";
import type { Sp } from "../core/sp.ts";
import { type Construction, type MathConstants, type MathTable, mathTableOf } from "../font/math-table.ts";
import type { Font } from "../font/types.ts";
import type { FontRequest, FontResolver, FontStack } from "../frontend/fonts/types.ts";
import { type MathBox, whole } from "./box.ts";

export interface Look {
  readonly font: FontRequest;
  readonly features?: readonly string[];
  readonly color: Color;
  readonly isVisible: boolean;
  readonly isDisplay: boolean;
  /** Whether superscripts are kept low, as under a root. */
  readonly isCramped: boolean;
  /** 0, then 1 in a script and 2 in a script's script. */
  readonly level: number;
  readonly isRightToLeft?: boolean;
}

/** The forms of a character along one axis. */
export interface Growth {
  readonly font: Font;
  readonly construction: Construction;
  /** The variants that have been set. */
  readonly boxes: Map<number, MathBox>;
}

/** Share one between the parts that look alike: it keeps what has been set in it. */
export interface MathStyle extends Look {
  readonly size: Sp;
  readonly stack: FontStack;
  /** The first of its fonts if that is made for mathematics, or else the default one. */
  readonly mathFont: Font;
  readonly table: MathTable;
  /** In scaled points. */
  readonly constants: MathConstants;
  readonly tokens: Map<string, MathBox>;
  readonly tallSigns: Map<string, Growth | undefined>;
  readonly wideSigns: Map<string, Growth | undefined>;
  readonly glyphStyles: Map<Font, GlyphStyle>;
}

const scaledConstants = new WeakMap<Font, MathConstants>();

export function createStyle(fonts: FontResolver, look: Look): MathStyle {
  const { font } = look;
  const stack = fonts.resolve({ ...font, families: [...font.families, "math"] });
  const hasOwn = mathTableOf(stack.primary.face) !== undefined;
  const mathFont = hasOwn
    ? stack.primary
    : fonts.resolve({ ...font, families: ["math"], weight: 400, slant: "normal" }).primary;
  const table = mathTableOf(mathFont.face);
  if (!table) throw new Error("The bundled font for mathematics is missing");
  const constants = scaledConstants.get(mathFont) ?? scaled(table.constants, mathFont.scale);
  scaledConstants.set(mathFont, constants);
  return {
    font,
    features: look.features,
    color: look.color,
    isVisible: look.isVisible,
    isDisplay: look.isDisplay,
    isCramped: look.isCramped,
    level: look.level,
    isRightToLeft: look.isRightToLeft ?? false,
    size: font.size,
    stack,
    mathFont,
    table,
    constants,
    tokens: new Map(),
    tallSigns: new Map(),
    wideSigns: new Map(),
    glyphStyles: new Map(),
  };
}

/** For a sign that is mirrored as a whole. */
export const leftToRight = (style: MathStyle): MathStyle =>
  style.isRightToLeft ? { ...style, isRightToLeft: false, tokens: new Map(), tallSigns: new Map() } : style;

function scaled(constants: MathConstants, scale: number): MathConstants {
  return Object.fromEntries(
    Object.entries(constants).map(([name, units]) => [name, whole(units * scale)]),
  ) as MathConstants;
}
