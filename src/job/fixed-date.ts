import { BagError } from "../core/errors.ts";

/** https://reproducible-builds.org/specs/source-date-epoch/ */
export function fixedDateOf(epoch: string | undefined): Date | undefined {
  if (epoch === undefined || epoch === "") return undefined;
  if (/^\d{1,11}$/.test(epoch)) return new Date(Number(epoch) * 1000);
  throw new BagError("usage", `SOURCE_DATE_EPOCH must be a whole number of seconds, not "${epoch}"`);
}
