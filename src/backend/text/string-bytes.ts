// The bytes of a string in a TJ array. Whether a glyph is kerned cannot be foreseen, and a branch that the processor
// guesses wrong costs more than the rest of the glyph. So a step or a code is one write of four bytes, whatever it needs.
import type { Character } from "./encoder.ts";

/** The most bytes of a step and a code. */
export const GLYPH_ROOM = 11;

const OPEN_STRING = 0x28;
const CLOSE_STRING = 0x29;
const MINUS = 0x2d;
const ZERO = 0x30;

/** The steps that take four bytes at most: the bytes of each, the first one lowest, and their number. */
const LEAST_SHORT_STEP = -9;
const SHORT_STEPS = 109;
const STEP_BYTES = new Int32Array(SHORT_STEPS);
const STEP_LENGTHS = new Uint8Array(SHORT_STEPS);
{
  const view = new DataView(new ArrayBuffer(4));
  for (let index = 0; index < SHORT_STEPS; index++) {
    STEP_LENGTHS[index] = index + LEAST_SHORT_STEP === 0 ? 0 : writeDigits(view, 0, index + LEAST_SHORT_STEP);
    STEP_BYTES[index] = view.getInt32(0, true);
  }
}

/** Writes a whole step of up to four digits, unless it is 0, and a character's code. Returns where they end. */
export function writeCharacter(view: DataView, start: number, step: number, character: Character): number {
  const index = step - LEAST_SHORT_STEP;
  let at: number;
  if (index >= 0 && index < SHORT_STEPS) {
    view.setInt32(start, STEP_BYTES[index], true);
    at = start + STEP_LENGTHS[index];
  } else at = writeDigits(view, start, step);
  view.setInt32(at, character.literal, true);
  return at + character.literalLength;
}

/** Ends the string before the step, and starts the next after it. */
function writeDigits(view: DataView, start: number, step: number): number {
  const size = Math.abs(step);
  let at = start;
  view.setUint8(at++, CLOSE_STRING);
  if (step < 0) view.setUint8(at++, MINUS);
  for (let place = 1000; place >= 1; place = (place / 10) | 0)
    if (size >= place) view.setUint8(at++, ZERO + (((size / place) | 0) % 10));
  view.setUint8(at++, OPEN_STRING);
  return at;
}
