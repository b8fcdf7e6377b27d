// Adds the elements that the nesting rules ask for (ISO 32000-1, 14.8.4), as CSS adds anonymous boxes.
import { newTag, type Role } from "../structure.ts";
import { Element, isElement, type Kid, roleOf } from "./tree.ts";

type Roles = ReadonlySet<Role | undefined>;
const roles = (...names: Role[]): Roles => new Set(names);

/** They hold blocks, and no text of their own. */
const GROUPS = roles("Document", "Part", "Art", "Sect", "Div", "Aside", "BlockQuote", "Index");
const INLINE = roles("Span", "Em", "Strong", "Quote", "Code", "Reference", "BibEntry", "Lbl");
/** They hold text, and no paragraphs. */
const TEXTS = roles("P", "H1", "H2", "H3", "H4", "H5", "H6", "Span", "Em", "Strong", "Quote", "Code", "Lbl");

/** By role: what it may hold, and the element that wraps anything else. */
const CONTAINERS: Partial<Record<Role, { holds: Roles; wrapper: Role }>> = {
  L: { holds: roles("LI", "L", "Caption"), wrapper: "LI" },
  LI: { holds: roles("Lbl", "LBody"), wrapper: "LBody" },
  TOC: { holds: roles("TOCI", "TOC", "Caption"), wrapper: "TOCI" },
  Table: { holds: roles("THead", "TBody", "TFoot", "TR", "Caption"), wrapper: "TR" },
  THead: { holds: roles("TR"), wrapper: "TR" },
  TBody: { holds: roles("TR"), wrapper: "TR" },
  TFoot: { holds: roles("TR"), wrapper: "TR" },
  TR: { holds: roles("TH", "TD"), wrapper: "TD" },
};

export function addedElement(role: Role, parent: Element): Element {
  return new Element(newTag(role, { place: parent.tag.place }), parent);
}

export function repairNesting(element: Element, isInText = false): void {
  if (isInText && (element.role === "P" || GROUPS.has(element.role))) element.role = "Span";
  if (element.role === "Div" && element.kids.every(isInline)) element.role = "P";
  const { role } = element;
  demoteCaptions(element);
  const container = role && CONTAINERS[role];
  if (container) wrapRuns(element, container.wrapper, (kid) => !container.holds.has(roleOf(kid)));
  else if (GROUPS.has(role) || role === "TOCI") wrapRuns(element, "P", isInline);
  const holdsText = TEXTS.has(role) || (isInText && (role === "Link" || role === "Reference"));
  for (const kid of element.kids) if (isElement(kid)) repairNesting(kid, holdsText);
}

function isInline(kid: Kid): boolean {
  return !isElement(kid) || INLINE.has(kid.role) || (kid.role === "Link" && kid.kids.every(isInline));
}

/** An element has one caption. It comes first or, except in a list, last. */
function demoteCaptions({ role, kids }: Element): void {
  const mayEnd = role !== "L" && role !== "TOC" && roleOf(kids[0]) !== "Caption";
  for (let at = 1; at < kids.length - Number(mayEnd); at++) {
    const kid = kids[at];
    if (isElement(kid) && kid.role === "Caption") kid.role = "Div";
  }
}

function wrapRuns(element: Element, role: Role, isStray: (kid: Kid) => boolean): void {
  if (!element.kids.some(isStray)) return;
  const kids: Kid[] = [];
  let wrapper: Element | undefined;
  for (const kid of element.kids) {
    if (!isStray(kid)) {
      kids.push(kid);
      wrapper = undefined;
      continue;
    }
    // Each paragraph in a list is an item, and each in a row a cell.
    if (!wrapper || (role !== "LBody" && role !== "TR" && roleOf(kid) === "P")) {
      wrapper = addedElement(role, element);
      kids.push(wrapper);
    }
    wrapper.kids.push(kid);
  }
  element.kids = kids;
}
