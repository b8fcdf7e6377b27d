// Values from data that are no text: what a Text or a cell does with them.
import { scriptError } from "../core/failure.ts";

/** Data has gaps, and `paid && "Paid"` gives `false`. */
export const isNothing = (value: unknown): boolean => value === undefined || value === null || value === false;

/** Whether the value is content. How to print a date or `true` is for the script to say. */
export function isShown(value: unknown, holder: string): boolean {
  if (value instanceof Date) {
    const hint =
      'Write date.toLocaleDateString("en-GB", { timeZone: "UTC" }) with your locale, or date.toISOString().slice(0, 10).';
    throw scriptError(`${holder} cannot hold a Date`, hint);
  }
  if (value === true) throw scriptError(`${holder} cannot hold true`, 'Write value ? "Yes" : "No".');
  return !isNothing(value);
}
