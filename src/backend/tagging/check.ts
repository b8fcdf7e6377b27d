// The rules of PDF/UA that only the author can satisfy.
import type { Preflight } from "../standards/preflight.ts";
import { PARENT_ROLES } from "../structure.ts";
import { type Element, isElement } from "./tree.ts";

export function checkStructure(root: Element, preflight: Preflight): void {
  let level = 0;
  const visit = (element: Element, parent: Element): void => {
    const { role = "", tag } = element;
    if (/^H\d$/.test(role)) level = checkHeading(Number(role[1]), level, element, preflight);
    if (tag.language !== undefined) preflight.checkLanguage(tag.language, tag.place);
    checkElement(element, parent, preflight);
    for (const kid of element.kids) if (isElement(kid)) visit(kid, element);
  };
  for (const kid of root.kids) if (isElement(kid)) visit(kid, root);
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

function checkElement({ role, tag, related }: Element, parent: Element, preflight: Preflight): void {
  const report = (message: string, hint: string): void => preflight.report(message, hint, tag.place);
  const parents = role && PARENT_ROLES[role];
  if (parents && !parents.includes(parent.role)) {
    report(`An element with the role ${role} lies in a ${parent.role}`, `Give it a ${parents.at(0)} as its parent.`);
  }
  if ((role === "Figure" || role === "Formula") && !tag.alt?.trim() && !tag.actualText) {
    report(
      `${tag.name ?? `A ${role.toLowerCase()}`} has no alt text`,
      'Describe it in "alt". If it is decoration, write alt="" in HTML, {role=presentation} in Markdown, or role: "Artifact" in a script.',
    );
  }
  if (role === "TOCI" && !related && preflight.format.access === 2) {
    report("An entry in a table of contents has no link to its target", 'Make it a link to "#name".');
  }
}
