import { formatDimension, MAX_LENGTH, parseDimension, SP_PER_PT, SP_PER_UNIT } from "../../src/core/sp.ts";
import { scriptError } from "./failure.ts";

/** A length in whole scaled points. It never changes. */
export class ScaledPoint {
  readonly #sp: number;

  constructor(sp: number) {
    if (!(sp <= MAX_LENGTH && sp >= -MAX_LENGTH)) throw scriptError(`${sp / SP_PER_PT}pt is too large for a dimension`);
    this.#sp = Math.round(sp) + 0;
  }

  /** Unlike `instanceof`, this runs no code of the script. */
  static is(value: unknown): value is ScaledPoint {
    return typeof value === "object" && value !== null && #sp in value;
  }

  get sp(): number {
    return this.#sp;
  }

  get pt(): number {
    return this.#sp / SP_PER_PT;
  }

  to_pt(): number {
    return this.#sp / SP_PER_PT;
  }

  to_mm(): number {
    return inUnit(this.#sp, SP_PER_UNIT.mm);
  }

  to_cm(): number {
    return inUnit(this.#sp, SP_PER_UNIT.cm);
  }

  to_in(): number {
    return inUnit(this.#sp, SP_PER_UNIT.in);
  }

  add(other: unknown): ScaledPoint {
    return new ScaledPoint(this.#sp + toSp(other));
  }

  sub(other: unknown): ScaledPoint {
    return new ScaledPoint(this.#sp - toSp(other));
  }

  mul(factor: unknown): ScaledPoint {
    if (typeof factor === "number" && Number.isFinite(factor)) return new ScaledPoint(this.#sp * factor);
    throw scriptError(`Cannot multiply ${this} by ${show(factor)}`, "A dimension can only be multiplied by a number.");
  }

  /** A number divides the length; a dimension gives the ratio. */
  div(divisor: unknown): ScaledPoint | number {
    const isNumber = typeof divisor === "number" && Number.isFinite(divisor);
    const amount = isNumber ? divisor : toSp(divisor);
    if (amount === 0) throw scriptError(`Cannot divide ${this} by zero`);
    return isNumber ? new ScaledPoint(this.#sp / amount) : ratio(this.#sp, amount);
  }

  neg(): ScaledPoint {
    return new ScaledPoint(-this.#sp);
  }

  compare(other: unknown): number {
    return Math.sign(this.#sp - toSp(other));
  }

  equals(other: unknown): boolean {
    return this.#sp === spOf(other);
  }

  toString(): string {
    return formatDimension(this.#sp);
  }

  /** Exact, so that it reads back as the same length. */
  toJSON(): string {
    const short = this.toString();
    return parseDimension(short) === this.#sp ? short : `${Number(this.pt.toFixed(5))}pt`;
  }

  valueOf(): number {
    return this.pt;
  }

  [Symbol.toPrimitive](hint: string): string | number {
    return hint === "number" ? this.pt : this.toString();
  }
}

/** The shortest decimal within the rounding of a few lengths, so that 2 cm reads as 20 mm and not 19.9999987. */
function inUnit(sp: number, unit: number): number {
  for (let digits = 0; digits < 9; digits++) {
    const amount = Number((sp / unit).toFixed(digits));
    if (amount !== 0 && Math.abs(amount * unit - sp) < 2) return amount;
  }
  return sp / unit;
}

/** Both lengths were rounded, so 10 cm by 2 cm is 5.0000003. A short decimal within that error is the true ratio. */
function ratio(length: number, divisor: number): number {
  const exact = length / divisor;
  const error = (1 + Math.abs(exact)) / Math.abs(2 * divisor);
  const short = Math.round(exact * 100) / 100;
  return error < 1e-3 && Math.abs(short - exact) <= error ? short : exact;
}

function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  return typeof value === "object" && value !== null && !ScaledPoint.is(value) ? "an object" : String(value);
}

/** The scaled points of any dimension: a ScaledPoint, a number of points, or a string with a unit. */
export function spOf(value: unknown): number | undefined {
  if (typeof value === "number") return Number.isFinite(value) ? Math.round(value * SP_PER_PT) : undefined;
  if (typeof value === "string") return parseDimension(value);
  return ScaledPoint.is(value) ? value.sp : undefined;
}

/** As `spOf`, but throws if the value is no dimension. */
export function toSp(value: unknown): number {
  const sp = spOf(value);
  if (sp !== undefined) return sp;
  const hint = 'Use a ScaledPoint, a number of points, or a string such as "2cm" (sp, pt, pc, px, mm, cm, m, in).';
  throw scriptError(`Expected a dimension, got ${show(value)}`, hint);
}

export function toScaledPoint(value: unknown): ScaledPoint {
  return ScaledPoint.is(value) ? value : new ScaledPoint(toSp(value));
}
