// Letters, numbers and words. They are as tall as their ink.
import { glyph as glyphNode, glyphStyle } from "../backend/node/create.ts";
import type { GlyphStyle } from "../backend/node/nodes.ts";
import { clamp } from "../core/numbers.ts";
import { mathTableOf } from "../font/math-table.ts";
import { type Font, GLYPH_ID, GLYPH_STRIDE, GLYPH_Y_OFFSET, type ShapedWord } from "../font/types.ts";
import { withoutItalic } from "./alphabets.ts";
import { boxAround, createBox, type MathBox, type Placed, place, whole } from "./box.ts";
import type { MathStyle } from "./style.ts";

const CLUSTER = /\P{M}[\p{M}\u200d]*|\p{M}+/gu;
const RIGHT_TO_LEFT = /[\u0590-\u05ff\u0620-\u065f\u066e-\u06ef\u06fa-\u08ff]/;
/** Function application and the like, which are only for machines. */
const UNSEEN = /[\u2061-\u2064\u200b]/g;
const PRIMES = /^[′-‷⁗]+$/;
/** Numbers seldom come twice. */
const MOST_KEPT = 2000;

export function tokenBox(text: string, style: MathStyle): MathBox {
  let box = style.tokens.get(text);
  if (!box) {
    box = isPlainNumber(text, style) ? setDigits(text, style) : setText(text.replace(UNSEEN, ""), style);
    if (style.tokens.size < MOST_KEPT) style.tokens.set(text, box);
  }
  return box;
}

const isPlainNumber = (text: string, { stack, mathFont, features }: MathStyle): boolean =>
  stack.primary === mathFont && !features?.length && /^\d[\d.]+$/.test(text);

/** As in TeX, a number is a row of digits, which spares shaping each. */
function setDigits(text: string, style: MathStyle): MathBox {
  const children: Placed[] = [];
  let width = 0;
  for (let index = 0; index < text.length; index++) {
    const box = tokenBox(text[index], style);
    children.push(place(box, width));
    width += box.width;
  }
  return boxAround(width, children);
}

function setText(text: string, style: MathStyle): MathBox {
  const runs: { font: Font; text: string }[] = [];
  for (const cluster of text.match(CLUSTER) ?? []) {
    const font = style.stack.fontFor(cluster);
    const last = runs.at(-1);
    if (last?.font === font) last.text += cluster;
    else runs.push({ font, text: cluster });
  }
  if (runs.length === 1) return runBox(text, runs[0].font, style);
  let width = 0;
  const children: Placed[] = [];
  for (const run of RIGHT_TO_LEFT.test(text) ? runs.toReversed() : runs) {
    const box = runBox(run.text, run.font, style);
    children.push(place(box, width));
    width += box.width;
  }
  return boxAround(width, children);
}

/** An accent in its form for tall letters. */
export function flatBox(text: string, font: Font, style: MathStyle): MathBox {
  const key = `\0${text}`;
  let box = style.tokens.get(key);
  if (!box) {
    const { store, first } = shapeIn(font, text, style, ["flac"]);
    box = glyphBox(font, store[first + GLYPH_ID], text, style);
    style.tokens.set(key, box);
  }
  return box;
}

function shapeIn(font: Font, text: string, style: MathStyle, more: readonly string[] = []): ShapedWord {
  const rightToLeft = RIGHT_TO_LEFT.test(text) || (style.isRightToLeft === true && /^[\p{P}\p{S}]$/u.test(text));
  const isMath = mathTableOf(font.face) !== undefined && !RIGHT_TO_LEFT.test(text);
  const asked = [...font.features, ...more, ...(style.features ?? [])];
  // Only its form for scripts makes a prime look right there. Other characters take theirs on request.
  const isSturdier = PRIMES.test(text) || asked.some((feature) => /^\+?ssty(=1)?$/.test(feature));
  const features = isSturdier ? [...asked, `ssty=${clamp(style.level, 0, 2)}`] : asked;
  return font.face.shaper({ features, script: isMath ? "Zmth" : undefined, rightToLeft }).shape(text);
}

function runBox(text: string, font: Font, style: MathStyle): MathBox {
  const word = shapeIn(font, text, style);
  const { store, first, end } = word;
  if (end - first === GLYPH_STRIDE && text.trim() !== "")
    return glyphBox(font, store[first + GLYPH_ID], withoutItalic(text), style);
  let top = 0;
  let bottom = 0;
  for (let at = first; at < end; at += GLYPH_STRIDE) {
    const ink = font.face.inkBounds(store[at + GLYPH_ID]);
    top = Math.max(top, ink.top + store[at + GLYPH_Y_OFFSET]);
    bottom = Math.min(bottom, ink.bottom + store[at + GLYPH_Y_OFFSET]);
  }
  const ink = style.isVisible ? ({ kind: "word", word, style: glyphStyleOf(font, style) } as const) : undefined;
  return createBox(word.width * font.scale, top * font.scale, -bottom * font.scale, undefined, ink);
}

/** `text` is what it is copied as. */
export function glyphBox(font: Font, glyph: number, text: string, style: MathStyle): MathBox {
  const { face, scale } = font;
  const { top, bottom } = face.inkBounds(glyph);
  const look = glyphStyleOf(font, style);
  const ink = style.isVisible
    ? ({ kind: "glyph", glyph: glyphNode(look, glyph, text), style: look } as const)
    : undefined;
  const box = createBox(face.advance(glyph) * scale, top * scale, -bottom * scale, undefined, ink);
  const table = mathTableOf(face);
  const accentAt = table?.accentPosition(glyph);
  box.italic = whole((table?.italicCorrection(glyph) ?? 0) * scale);
  box.accentAt = accentAt === undefined ? undefined : whole(accentAt * scale);
  box.character = { font, glyph, kerns: table?.kerns(glyph) };
  return box;
}

function glyphStyleOf(font: Font, { glyphStyles, color }: MathStyle): GlyphStyle {
  const style = glyphStyles.get(font) ?? glyphStyle(font, color);
  glyphStyles.set(font, style);
  return style;
}
