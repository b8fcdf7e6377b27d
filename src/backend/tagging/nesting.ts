// Makes each pair of parent and child one that `containment.ts` allows. It adds elements where that helps, as CSS adds
// anonymous boxes, so that headings, lists and tables keep their roles. Only failing that does it change a role.
import { newTag, PARENT_ROLES, type Role } from "../structure.ts";
import { CONTENT, HEADINGS, isTransparent, mayHold } from "./containment.ts";
import { Element, isElement, type Kid, roleOf } from "./tree.ts";

type Roles = ReadonlySet<Role | undefined>;
const roles = (...names: Role[]): Roles => new Set(names);

/** They hold blocks, and no text of their own. */
const GROUPS = roles("Document", "Part", "Art", "Sect", "Div", "Aside", "BlockQuote", "Index", "TOCI");
const INLINE = roles("Span", "Em", "Strong", "Quote", "Code", "Reference", "BibEntry", "Lbl", "Form", "Annot");
/** Around blocks, they become a Div. */
const TEXTS = roles("P", "Span", "Em", "Strong", "Quote", "Code");
/** The blocks that would lose their meaning as a Span. */
const LANDMARKS = roles(...HEADINGS, "L", "Table", "TOC", "Index", "Sect", "Art", "Aside", "BlockQuote", "Part");
const HEADING = roles(...HEADINGS);

/** By role: the element that wraps whatever it may not hold. */
const PART_WRAPPERS: Partial<Record<Role, Role>> = {
  L: "LI",
  LI: "LBody",
  TOC: "TOCI",
  Table: "TR",
  THead: "TR",
  TBody: "TR",
  TFoot: "TR",
  TR: "TD",
};

export function addedElement(role: Role, parent: Element): Element {
  return new Element(newTag(role, { place: parent.tag.place }), parent);
}

/** `outer` is the role of the nearest element around that is not transparent. */
export function repairNesting(element: Element, outer?: Role): void {
  const role = isTransparent(element.role) ? outer : element.role;
  const part = role && PART_WRAPPERS[role];
  settleCaptions(element);
  if (part) wrapRuns(element, (kid) => (mayHold(role, roleOf(kid) ?? CONTENT) ? undefined : part));
  else if (GROUPS.has(element.role) || element.kids.some(isElement)) fitKids(element, role);
  for (const kid of element.kids) if (isElement(kid)) repairNesting(kid, role);
}

function fitKids(element: Element, role: Role | undefined): void {
  const isRetagged = element.role !== element.tag.role;
  for (const kid of element.kids) if (isElement(kid)) kid.role = fittingRole(kid, role, isRetagged);
  if (HEADING.has(role)) wrapLandmarks(element);
  const wantsParagraphs = GROUPS.has(element.role);
  wrapRuns(element, (kid) => {
    if (wantsParagraphs && isInline(kid)) return "P";
    return !isElement(kid) || mayHold(role, kid.role) ? undefined : wrapperFor(kid.role, role);
  });
}

function fittingRole(kid: Element, outer: Role | undefined, isParentRetagged: boolean): Role | undefined {
  const role = roleForContent(kid, outer);
  if (mayHold(outer, role)) return role;
  // A cell or an item outside its parent is the author's mistake, which the preflight reports.
  if (role && PARENT_ROLES[role] && !isParentRetagged) return role;
  const isWorthWrapping = role !== "P" && role !== "Caption" && !isTransparent(role) && role !== "Code";
  if (isWorthWrapping && wrapperFor(role, outer)) return role;
  if (HEADING.has(outer) && (LANDMARKS.has(role) || holdsLandmark(kid))) return role === "Caption" ? "Div" : role;
  if (role === "Code" && outer !== "Code") return role;
  if (!mayHold(outer, "Div")) return "Span";
  return kid.kids.every(isInline) ? "P" : "Div";
}

/** The role that suits what the element holds, as far as its place allows. */
function roleForContent(element: Element, outer: Role | undefined): Role | undefined {
  const { role, kids } = element;
  if (role === "Div" && kids.every(isInline)) return "P";
  if (isTransparent(role) && kids.some((kid) => roleOf(kid) === "Caption") && mayHold(outer, "Sect")) return "Sect";
  if (!TEXTS.has(role) || !mayHold(outer, "Sect")) return role;
  const isMisplaced = (kid: Kid): boolean =>
    isElement(kid) && (mayHold(role, kid.role) ? TEXTS.has(kid.role) && holdsLandmark(kid) : isBlock(kid, role));
  return kids.some(isMisplaced) ? "Div" : role;
}

/** Paragraphs within a paragraph or within code are no more than its lines. */
function isBlock(element: Element, outer: Role | undefined): boolean {
  if (LANDMARKS.has(element.role) || holdsLandmark(element)) return true;
  return element.role === "P" && outer !== "P" && outer !== "Code";
}

function holdsLandmark({ role, kids }: Element): boolean {
  if (role !== "Div" && !TEXTS.has(role)) return false;
  return kids.some((kid) => isElement(kid) && (LANDMARKS.has(kid.role) || holdsLandmark(kid)));
}

/** The element that can stand between the two. */
function wrapperFor(role: Role | undefined, outer: Role | undefined): Role | undefined {
  const wrappers: Role[] = LANDMARKS.has(role) ? ["Sect", "P"] : ["P", "Span"];
  return wrappers.find((wrapper) => mayHold(outer, wrapper) && mayHold(wrapper, role));
}

function isInline(kid: Kid): boolean {
  if (!isElement(kid)) return true;
  if (kid.role === "Link") return kid.kids.every(isInline);
  return INLINE.has(kid.role) && !kid.kids.some((inner) => isElement(inner) && isBlock(inner, kid.role));
}

/** A heading holds one Sect at most, so all its blocks share it. */
function wrapLandmarks(heading: Element): void {
  const { kids } = heading;
  const isStray = (kid: Kid): boolean => isElement(kid) && (kid.role === "Sect" || !mayHold(heading.role, kid.role));
  const first = kids.findIndex(isStray);
  if (first < 0) return;
  const section = addedElement("Sect", heading);
  section.kids = kids.splice(first, kids.findLastIndex(isStray) + 1 - first, section);
}

/** An element has one caption. It comes first or, except in a list, last. */
function settleCaptions({ role, kids }: Element): void {
  const first = kids.findIndex((kid) => roleOf(kid) === "Caption");
  if (first < 0) return;
  if (role === "Table") kids.unshift(...kids.splice(first, 1));
  const mayEnd = role !== "L" && role !== "TOC" && roleOf(kids[0]) !== "Caption";
  const kept = isTransparent(role) ? -1 : mayEnd ? kids.length - 1 : 0;
  for (const [at, kid] of kids.entries()) if (isElement(kid) && kid.role === "Caption" && at !== kept) kid.role = "Div";
}

/** Neighbours that need the same wrapper share one. */
function wrapRuns(element: Element, wrapperOf: (kid: Kid) => Role | undefined): void {
  if (!element.kids.some(wrapperOf)) return;
  const kids: Kid[] = [];
  let wrapper: Element | undefined;
  for (const kid of element.kids) {
    const role = wrapperOf(kid);
    // Each paragraph in a list is an item, and each in a row a cell.
    const standsAlone = (role === "LI" || role === "TOCI" || role === "TD") && roleOf(kid) === "P";
    if (role !== wrapper?.role || standsAlone) {
      wrapper = role && addedElement(role, element);
      if (wrapper) kids.push(wrapper);
    }
    (wrapper?.kids ?? kids).push(kid);
  }
  element.kids = kids;
}
