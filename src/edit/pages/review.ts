import { isSigned } from "../../pdf/fields.ts";
import { claimsOf, joinClaims, withdraw } from "../claims.ts";
import { type Draft, fieldsOf } from "../draft.ts";
import { structureFault } from "../tags/faults.ts";
import type { Extract } from "./extract.ts";

/** Says what the result has lost, and takes away the claims that no longer hold. */
export function review(result: Draft, sources: readonly Draft[], extracts: readonly Extract[]): void {
  const { log } = result.environment;
  for (const { survey, lostLinks } of extracts) {
    if (lostLinks > 0)
      log.warn(`Links of ${survey.draft.name} that lead to pages which are left out are removed`, {
        fields: { links: lostLinks },
      });
  }
  for (const source of sources) {
    if (source.catalog.has("AcroForm") && fieldsOf(source).some(isSigned)) {
      log.warn(
        `${source.name} is signed, and its signatures are removed: they do not hold for other pages or another order`,
        { hint: "Sign the result." },
      );
    }
    if (source.lock && source.lock !== result.lock && !result.environment.pdf?.protects) {
      const outcome = result.lock ? `has that of ${result.name}` : "has none";
      log.warn(`${source.name} has a password or restrictions, and the result ${outcome}`, {
        hint: "Protect it with --password.",
      });
    }
  }
  if (sources.length > 1) joinClaims(result, sources);
  const { access } = claimsOf(result);
  const fault = access && structureFault(result.catalog, access);
  if (fault) withdraw(result, "access", fault);
}
