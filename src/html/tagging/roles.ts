// What an HTML element is in a tagged PDF. ARIA roles count before names (https://www.w3.org/TR/html-aam-1.0/).
import { PARENT_ROLES, type Role } from "../../backend/structure.ts";
import { attributeOf, type Element } from "../../css/dom.ts";

function byName(table: Partial<Record<Role, string>>): ReadonlyMap<string, Role> {
  return new Map(
    Object.entries(table).flatMap(([role, names]) => names.split(" ").map((name) => [name, role as Role])),
  );
}

const ELEMENT_ROLES = byName({
  P: "p pre address summary legend",
  H1: "h1",
  H2: "h2",
  H3: "h3",
  H4: "h4",
  H5: "h5",
  H6: "h6",
  Art: "article",
  Sect: "section nav figure details",
  Aside: "aside",
  BlockQuote: "blockquote",
  Caption: "caption figcaption",
  L: "ul ol menu dir dl",
  LI: "li",
  Lbl: "dt",
  LBody: "dd",
  Table: "table",
  THead: "thead",
  TBody: "tbody",
  TFoot: "tfoot",
  TR: "tr",
  TH: "th",
  TD: "td",
  Em: "em",
  Strong: "strong",
  Quote: "q",
  Span: "rt rtc",
  Code: "code kbd samp",
  Formula: "math",
});

const ARIA_ROLES = byName({
  P: "paragraph",
  Art: "article",
  Sect: "region navigation figure doc-chapter doc-toc doc-abstract doc-appendix doc-bibliography doc-glossary",
  BlockQuote: "blockquote",
  Caption: "caption",
  Part: "doc-part",
  Index: "doc-index",
  Aside: "note complementary",
  Note: "doc-footnote",
  L: "list",
  LI: "listitem",
  Table: "table grid treegrid",
  TBody: "rowgroup",
  TR: "row",
  TH: "columnheader rowheader",
  TD: "cell gridcell",
  Em: "emphasis",
  Strong: "strong",
  Code: "code",
  Figure: "img image graphics-symbol",
  Formula: "math",
});

/** Elsewhere, an element with one of these roles is a plain block. */
const PARENTS: typeof PARENT_ROLES = {
  ...PARENT_ROLES,
  LI: ["L", "TOC"],
  Lbl: ["L"],
  LBody: ["L"],
  Caption: ["Table", "Sect"],
};

const GENERIC_BLOCKS = new Set("div header footer main form fieldset hgroup search dialog center".split(" "));
const PHRASES = new Set<Role | undefined>([
  "Span",
  "Em",
  "Strong",
  "Quote",
  "Code",
  "Formula",
  "Figure",
  "Note",
  "Artifact",
]);
const WITHOUT_MEANING = new Set<string | undefined>(["none", "presentation", "generic"]);

/** The first of the element's roles that we know. The others are there for programs that do not. */
export function ariaRole(element: Element): string | undefined {
  const roles = attributeOf(element, "role")?.toLowerCase().split(/\s+/);
  return roles?.find((role) => ARIA_ROLES.has(role) || WITHOUT_MEANING.has(role) || role === "heading");
}

export const isPresentation = (element: Element): boolean => WITHOUT_MEANING.has(ariaRole(element));

function ownRole(element: Element): Role | undefined {
  const native = ELEMENT_ROLES.get(element.name);
  if (element.attributes.length === 0) return native;
  if (attributeOf(element, "aria-hidden") === "true") return "Artifact";
  const aria = ariaRole(element);
  if (WITHOUT_MEANING.has(aria)) return undefined;
  const nativeLevel = /^H(\d)$/.exec(native ?? "")?.[1];
  if (aria === "heading" || (nativeLevel && !aria)) {
    const level = Number.parseInt(attributeOf(element, "aria-level") ?? "", 10);
    return ELEMENT_ROLES.get(`h${level >= 1 ? Math.min(6, level) : (nativeLevel ?? 2)}`);
  }
  const role = ARIA_ROLES.get(aria ?? "");
  // A list that is a landmark still has items, and "rowgroup" says less than `thead` does.
  const keepsNative = (native === "L" && role === "Sect") || (role === "TBody" && /^T(Head|Foot)$/.test(native ?? ""));
  return keepsNative ? native : (role ?? native);
}

/** `outer` is the role of the element around it. */
export function roleOf(element: Element, outer: Role | undefined): Role | undefined {
  const role = ownRole(element);
  return role && PARENTS[role]?.includes(outer) === false ? undefined : role;
}

/** Whether the element divides the text, though it may have no role to say how. */
export function isBlock(element: Element): boolean {
  const role = ELEMENT_ROLES.get(element.name) ?? ownRole(element);
  return role ? !PHRASES.has(role) : GENERIC_BLOCKS.has(element.name);
}

export const hasRole = (element: Element): boolean => ownRole(element) !== undefined || isBlock(element);
