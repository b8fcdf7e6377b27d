// What the `sd:` functions share.
import type { Sp } from "../../core/sp.ts";
import { suggestName } from "../../core/suggest.ts";
import type { Signature } from "../../data/xpath/functions.ts";
import { fail } from "../../data/xpath/values.ts";
import type { Run } from "../run.ts";
import { UNITS } from "../units.ts";

/** A function is known by each of the names in its key, which has spaces between them. */
export type FunctionTable = (run: Run) => Readonly<Record<string, Signature>>;

/** The length as a number of that unit, rid of the error that whole scaled points bring. */
export function inUnit(length: Sp, unit: string): number {
  const size = UNITS.get(unit) ?? fail("FORG0001", `"${unit}" is no unit. ${suggestName(unit, UNITS.keys())}`);
  return Number((length / size).toFixed(3));
}
