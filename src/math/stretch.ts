// Signs that grow: by a larger variant, or assembled from parts.
import { clamp, sum, sumOf } from "../core/numbers.ts";
import type { Sp } from "../core/sp.ts";
import { mathTableOf, type Part } from "../font/math-table.ts";
import {
  boxAround,
  createBox,
  type MathBox,
  mirrored,
  onAxis,
  type Placed,
  place,
  raised,
  totalHeight,
  whole,
} from "./box.ts";
import type { Operator } from "./model.ts";
import { type Growth, leftToRight, type MathStyle } from "./style.ts";
import { glyphBox, tokenBox } from "./tokens.ts";

/** What an operator should cover. */
export type Target = { readonly height: Sp; readonly depth: Sp } | { readonly width: Sp };

/** TeX's \delimiterfactor and \delimitershortfall, in ems. */
const LEAST_SHARE = 0.901;
const MOST_SHORTFALL = 0.5;
export const MAX_PARTS = 1000;

/** Characters that fonts stretch under another code. */
const STRETCHED_AS: Readonly<Record<string, string>> = {
  "¯": "\u0305",
  "‾": "\u0305",
  "―": "\u0305",
  ˉ: "\u0305",
  _: "\u0332",
  "^": "\u0302",
  ˆ: "\u0302",
  "~": "\u0303",
  "˜": "\u0303",
  ˇ: "\u030c",
  "∣": "|",
  "∥": "‖",
  "\u2329": "⟨",
  "\u232a": "⟩",
};

export function operatorBox(node: Operator, target: Target | undefined): MathBox {
  const { text, style, stretch } = node;
  if (node.box) return node.box;
  const plain = tokenBox(text, style);
  if (stretch === "horizontal" && target && "width" in target) return stretched(text, style, false, target.width);
  if (stretch === "vertical" && (node.minSize !== undefined || (target && "height" in target)))
    return tallOperator(node, plain, target && "height" in target ? target : plain);
  if (!node.isLarge) return plain;
  const larger = style.isRightToLeft ? facingLeft(text, style) : largeForm(text, style);
  return node.isSymmetric ? onAxis(larger, style) : larger;
}

const largeForm = (text: string, style: MathStyle): MathBox =>
  style.isDisplay
    ? stretched(text, style, true, style.constants.displayOperatorMinHeight, "variants")
    : tokenBox(text, style);

/** A font may have sums and integrals that face left. Otherwise they are mirrored here. */
function facingLeft(text: string, style: MathStyle): MathBox {
  const usual = leftToRight(style);
  const isSame = tokenBox(text, usual).character?.glyph === tokenBox(text, style).character?.glyph;
  if (!isSame || !/^\p{Bidi_Mirrored}$/u.test(text)) return largeForm(text, style);
  const upright = largeForm(text, usual);
  const box = mirrored(upright);
  box.italic = upright.italic;
  return box;
}

function tallOperator(node: Operator, plain: MathBox, { height, depth }: { height: Sp; depth: Sp }): MathBox {
  const { style, minSize = 0, maxSize = Infinity } = node;
  const axis = style.constants.axisHeight;
  const wanted = node.isSymmetric ? 2 * Math.max(height - axis, depth + axis) : height + depth;
  const size = clamp(wanted, minSize, Math.max(minSize, maxSize));
  const box = stretched(
    node.text,
    style,
    true,
    node.mayFallShort ? Math.max(size * LEAST_SHARE, size - MOST_SHORTFALL * style.size) : size,
  );
  // A limit scales what lies above and below the axis alike.
  const middle = node.isSymmetric || wanted <= 0 ? axis : axis + (((height - depth) / 2 - axis) * size) / wanted;
  const shift = middle - (box.height - box.depth) / 2;
  return box === plain && (!node.isSymmetric || Math.abs(shift) < style.size / 50) ? plain : raised(box, shift);
}

/** The smallest form of a character that is `size` long, or else its largest. With "within", the largest that is no longer. */
export function stretched(
  text: string,
  style: MathStyle,
  isVertical: boolean,
  size: Sp,
  manner?: "variants" | "within",
): MathBox {
  const plain = tokenBox(text, style);
  if ((isVertical ? totalHeight(plain) : plain.width) >= size && manner !== "variants") return plain;
  const known = isVertical ? style.tallSigns : style.wideSigns;
  if (!known.has(text)) known.set(text, growthOf(text, plain, style, isVertical));
  const growth = known.get(text);
  if (!growth) return isVertical ? plain : madeUp(plain, text, style, size);
  const { variants, parts } = growth.construction;
  const units = size / growth.font.scale;
  let next = 0;
  while (next < variants.length && variants[next].advance < units) next++;
  if (next === variants.length && manner !== "variants" && parts.some(({ repeats }) => repeats))
    return assembled(growth, { text, style, isVertical, units });
  if (variants.length === 0) return plain;
  if (next === variants.length || (manner === "within" && next > 0 && variants[next].advance > units)) next--;
  return growth.boxes.get(next) ?? setVariant(growth, next, text, style);
}

/** For arrows that fonts seldom stretch: simpler ones, with how far each is raised and its ends are drawn in, in ems. */
// biome-ignore format: a table
const LAYERS: Readonly<Record<string, readonly (readonly [arrow: string, rise: number, left: number, right: number])[]>> = {
  "⇌": [["⇀", 0.1, 0, 0], ["↽", -0.1, 0, 0]],
  "⇋": [["↼", 0.1, 0, 0], ["⇁", -0.1, 0, 0]],
  "⇄": [["→", 0.18, 0, 0], ["←", -0.18, 0, 0]],
  "⇆": [["←", 0.18, 0, 0], ["→", -0.18, 0, 0]],
  "↠": [["→", 0, 0, 0], ["→", 0, 0, 0.22]],
  "↞": [["←", 0, 0, 0], ["←", 0, 0.22, 0]],
};

function madeUp(plain: MathBox, text: string, style: MathStyle, size: Sp): MathBox {
  if (text === "=") return repeated(plain, text, style, size);
  if (!Object.hasOwn(LAYERS, text) || plain.character?.font !== style.mathFont) return plain;
  const em = style.size;
  const layers = LAYERS[text].map(([arrow, rise, left, right]) =>
    place(stretched(arrow, style, false, size - (left + right) * em), left * em, rise * em),
  );
  return boxAround(layers[0].box.width, layers);
}

/** Fonts seldom have a long equals sign, but short ones join without a seam. */
function repeated(plain: MathBox, text: string, style: MathStyle, size: Sp): MathBox {
  if (!plain.character) return plain;
  const { font, glyph } = plain.character;
  const steps = Math.min(MAX_PARTS, Math.ceil((size - plain.width) / Math.max(1, plain.width / 2)));
  const children = Array.from({ length: steps + 1 }, (_, step) =>
    place(glyphBox(font, glyph, step === 0 ? text : "", style), (step * (size - plain.width)) / steps),
  );
  return boxAround(size, children);
}

function setVariant({ font, construction, boxes }: Growth, index: number, text: string, style: MathStyle): MathBox {
  const box = glyphBox(font, construction.variants[index].glyph, text, style);
  box.character = undefined;
  boxes.set(index, box);
  return box;
}

function growthOf(text: string, plain: MathBox, style: MathStyle, isVertical: boolean): Growth | undefined {
  if (!plain.character) return undefined;
  const { font: own, glyph } = plain.character;
  const font = mathTableOf(own.face) ? own : style.mathFont;
  const codes = [text, STRETCHED_AS[text] ?? text].map((char) => font.face.glyphFor(char.codePointAt(0) ?? 0));
  for (const candidate of font === own ? [glyph, ...codes] : codes) {
    const construction = mathTableOf(font.face)?.construction(candidate, isVertical);
    if (construction) return { font, construction, boxes: new Map() };
  }
  return undefined;
}

interface Order {
  readonly text: string;
  readonly style: MathStyle;
  readonly isVertical: boolean;
  readonly units: number;
}

/** https://www.w3.org/TR/mathml-core/#the-glyphassembly-table */
function assembled(
  { font, construction: { parts, italic } }: Growth,
  { text, style, isVertical, units }: Order,
): MathBox {
  const least = mathTableOf(font.face)?.leastOverlap ?? 0;
  const gain = (repeats: boolean): number =>
    sumOf(parts, (part) => (part.repeats === repeats ? part.advance - least : 0));
  const rounds = clamp(
    Math.ceil((units - least - gain(false)) / Math.max(1, gain(true))),
    gain(false) > 0 ? 0 : 1,
    MAX_PARTS,
  );
  const used = parts.flatMap((part): Part[] => Array(part.repeats ? rounds : 1).fill(part)).slice(0, MAX_PARTS);
  // Each joint gives the same share of what it can give.
  const slack = used
    .slice(1)
    .map((part, index) => Math.max(0, Math.min(part.startConnector, used[index].endConnector) - least));
  const spare = sumOf(used, ({ advance }) => advance - least) + least - units;
  const share = clamp(spare / Math.max(1, sum(slack)), 0, 1);
  const children: Placed[] = [];
  let reach = 0;
  for (const [index, { glyph, advance }] of used.entries()) {
    const box = glyphBox(font, glyph, index === used.length >> 1 ? text : "", style);
    children.push(isVertical ? place(box, 0, reach + box.depth) : place(box, reach));
    reach += (advance - (index < slack.length ? least + share * slack[index] : 0)) * font.scale;
  }
  const width = Math.max(...children.map(({ box }) => box.width));
  const box = isVertical ? createBox(width, reach, 0, children) : boxAround(reach, children);
  box.italic = whole(italic * font.scale);
  return box;
}
