import type { Place } from "../../core/errors.ts";
import { decodeSheets } from "../../css/sheets/decode-sheet.ts";
import type { HtmlSource } from "../../html/input/source.ts";
import { jsxToHtml } from "../../html/jsx/to-html.ts";
import { func, internalMembers } from "../../sandbox/binding.ts";
import { importedSheets } from "../../sandbox/imported-assets.ts";
import { type Session, stateSlot } from "../../sandbox/session.ts";
import * as t from "../../sandbox/types.ts";

/** Where the lines come from of the HTML that was last made of JSX. */
const latest = stateSlot((): { text?: string; places?: readonly Place[] } => ({}));

/** `tree` is what `stepsOf` reads. */
export function htmlOfJsx(tree: string, start: Place, session: Session): string {
  return Object.assign(latest(session), jsxToHtml(tree, start)).text;
}

/** What HTML gains from the script that sets it: the sheets that it imports, and the lines of its JSX. */
export function fromScript(text: string, session: Session): Pick<HtmlSource, "placeAt" | "sheetsBefore"> {
  const { text: made, places } = latest(session);
  return {
    placeAt: places && made === text ? (line) => places[line] ?? places[0] : undefined,
    sheetsBefore: decodeSheets([...importedSheets(session).values()], session.environment.log),
  };
}

export default [
  internalMembers("jsx", {
    toHtml: func({ tree: t.string }, ({ tree }, session) =>
      htmlOfJsx(tree, session.environment.log.currentPlace() ?? { file: "JSX" }, session),
    ),
  }),
];
