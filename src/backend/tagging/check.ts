// Checks the finished tree: its nesting, and the rules of PDF/UA that only the author can satisfy.
import type { Preflight } from "../standards/preflight.ts";
import { PARENT_ROLES } from "../structure.ts";
import { CONTENT, isTransparent, mayHold } from "./containment.ts";
import { type Element, isElement } from "./tree.ts";

const FIGURE_HINT =
  'Describe it in "alt". If it is decoration, write alt="" in HTML, {role=presentation} in Markdown, or role: "Artifact" in a script.';
const FORMULA_HINT = 'Say it in words: in "alttext" or "aria-label" in HTML, or in "alt" in a script.';

export function checkStructure(root: Element, preflight: Preflight): void {
  let level = 0;
  const visit = (element: Element, parent: Element, outer: Element): void => {
    const { role = "", tag } = element;
    if (preflight.format.access && /^H\d$/.test(role)) level = checkHeading(Number(role[1]), level, element, preflight);
    if (tag.language !== undefined) preflight.checkLanguage(tag.language, tag.place);
    checkPlace(element, parent, outer, preflight);
    checkElement(element, preflight);
    const around = isTransparent(element.role) ? outer : element;
    for (const kid of element.kids) if (isElement(kid)) visit(kid, element, around);
  };
  for (const kid of root.kids) if (isElement(kid)) visit(kid, root, root);
}

function checkHeading(level: number, before: number, { tag }: Element, preflight: Preflight): number {
  if (level <= before + 1) return level;
  const message =
    before === 0
      ? `The first heading has level ${level}, which skips level 1`
      : `A heading of level ${level} follows one of level ${before}, which skips a level`;
  preflight.report(message, `Make it a heading of level ${before + 1}, and style it as you like.`, tag.place);
  return level;
}

/** `outer` is the nearest element around that is not transparent. */
function checkPlace({ role, tag, kids }: Element, parent: Element, outer: Element, preflight: Preflight): void {
  const parents = role && PARENT_ROLES[role];
  if (!mayHold(outer.role, role)) {
    const hint = parents ? `Give it a ${parents.at(0)} as its parent.` : "Move it out, or give it another role.";
    preflight.report(`An element with the role ${role} lies in a ${(parents ? parent : outer).role}`, hint, tag.place);
  }
  if (!mayHold(role, CONTENT) && !kids.every(isElement)) {
    preflight.report(`An element with the role ${role} holds text of its own`, "Put it in a paragraph.", tag.place);
  }
}

function checkElement({ role, tag, related }: Element, preflight: Preflight): void {
  const report = (message: string, hint: string): void => preflight.report(message, hint, tag.place);
  if ((role === "Figure" || role === "Formula") && !tag.alt?.trim() && !tag.actualText) {
    const message = `${tag.name ?? `A ${role.toLowerCase()}`} has no alt text`;
    const hint = role === "Formula" ? FORMULA_HINT : FIGURE_HINT;
    // Level A of PDF/A only recommends it (ISO 19005-2, 6.7.5).
    if (preflight.format.access) report(message, hint);
    else preflight.warn(message, hint, tag.place);
  }
  if (role === "TOCI" && !related && preflight.format.access === 2) {
    report("An entry in a table of contents has no link to its target", 'Make it a link to "#name".');
  }
}
