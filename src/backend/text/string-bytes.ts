// The bytes of a string in a TJ array. Whether a glyph is kerned cannot be foreseen, and a branch that the processor
// guesses wrong costs more than the rest of the glyph. So steps and codes are copied in whole words, whatever their length.
import type { Character } from "./encoder.ts";

/** The most bytes of a step and a code. */
export const GLYPH_ROOM = 11;
/** In thousandths of the em. A longer move starts a new string, so that readers see separate cells or columns. */
export const LONGEST_STEP = 3000;

/** By step, as they come: seven bytes that end a string, move and start the next, and their number plus one. */
const STEPS = new Int32Array(2 * (2 * LONGEST_STEP + 1));

/** Writes a whole step, unless it is 0, and a character's code. Returns where they end. */
export function writeCharacter(view: DataView, start: number, step: number, character: Character): number {
  const index = 2 * (step + LONGEST_STEP);
  const high = STEPS[index + 1] || learnStep(step, index);
  view.setInt32(start, STEPS[index], true);
  view.setInt32(start + 4, high, true);
  const at = start + (high >> 24) - 1;
  view.setInt32(at, character.literal, true);
  return at + character.literalLength;
}

function learnStep(step: number, index: number): number {
  const text = step === 0 ? "" : `)${step}(`;
  for (let at = 0; at < text.length; at++) STEPS[index + (at >> 2)] |= text.charCodeAt(at) << (8 * (at & 3));
  STEPS[index + 1] |= (text.length + 1) << 24;
  return STEPS[index + 1];
}
