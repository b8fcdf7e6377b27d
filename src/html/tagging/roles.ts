// What an HTML element is in a tagged PDF. ARIA roles count before names (https://www.w3.org/TR/html-aam-1.0/).
import { PARENT_ROLES, type Role, type TagDetails } from "../../backend/structure.ts";
import { attributeOf, type Element } from "../../css/dom.ts";
import type { CounterStyleName } from "../../css/style/content.ts";
import { collapseSpaces, textOf } from "../input/parse.ts";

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
  L: "ul ol menu dl",
  LI: "li",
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
  Code: "code kbd samp",
  Formula: "math",
});

const ARIA_ROLES = byName({
  P: "paragraph",
  Art: "article",
  Sect: "region doc-chapter doc-toc figure",
  Part: "doc-part",
  Index: "doc-index",
  Aside: "note complementary",
  Note: "doc-footnote",
  L: "list",
  LI: "listitem",
  Table: "table",
  TBody: "rowgroup",
  TR: "row",
  TH: "columnheader rowheader",
  TD: "cell",
  Figure: "img image",
  Formula: "math",
});

/** Elsewhere, an element with one of these roles is a plain block. */
const PARENTS: typeof PARENT_ROLES = { ...PARENT_ROLES, LI: ["L", "TOC"], Caption: ["Table", "Sect"] };

const NUMBERINGS = new Map<CounterStyleName, string>([
  ["disc", "Disc"],
  ["circle", "Circle"],
  ["square", "Square"],
  ["decimal", "Decimal"],
  ["lower-roman", "LowerRoman"],
  ["upper-roman", "UpperRoman"],
  ["lower-alpha", "LowerAlpha"],
  ["lower-latin", "LowerAlpha"],
  ["upper-alpha", "UpperAlpha"],
  ["upper-latin", "UpperAlpha"],
]);

export function ariaRole(element: Element): string | undefined {
  return attributeOf(element, "role")?.trim().toLowerCase().split(/\s/)[0];
}

const isPresentation = (role: string | undefined): boolean => role === "none" || role === "presentation";

/** `outer` is the role of the element around it. */
export function roleOf(element: Element, outer: Role | undefined): Role | undefined {
  if (attributeOf(element, "aria-hidden") === "true") return "Artifact";
  const aria = ariaRole(element);
  if (isPresentation(aria)) return undefined;
  const level = aria === "heading" && Math.min(6, Number(attributeOf(element, "aria-level")) || 2);
  const role = ARIA_ROLES.get(aria ?? "") ?? ELEMENT_ROLES.get(level ? `h${level}` : element.name);
  return role && PARENTS[role]?.includes(outer) === false ? undefined : role;
}

/** What the element's attributes add to its tag, if anything. */
export function detailsOf(element: Element, role: Role | undefined): TagDetails | undefined {
  if (role === "Formula") return { alt: labelOf(element, "alttext") ?? collapseSpaces(textOf(element)) };
  if (element.attributes.length === 0) return undefined;
  const isIcon = element.name === "span" || element.name === "i";
  const details: TagDetails = {
    language: attributeOf(element, "lang")?.trim() || undefined,
    alt: role === "Figure" || isIcon ? labelOf(element) : undefined,
    expansion: element.name === "abbr" ? attributeOf(element, "title") : undefined,
  };
  if (role !== "TH" && role !== "TD")
    return (details.language ?? details.alt ?? details.expansion) ? details : undefined;
  const scope = attributeOf(element, "scope")?.toLowerCase() ?? ariaRole(element) ?? "";
  return {
    ...details,
    scope: scope.startsWith("row") ? "Row" : scope.startsWith("col") ? "Column" : undefined,
    cellId: attributeOf(element, "id"),
    headers: attributeOf(element, "headers")?.trim().split(/\s+/),
  };
}

function labelOf(element: Element, ...more: string[]): string | undefined {
  return ["aria-label", ...more].map((name) => attributeOf(element, name)?.trim()).find(Boolean);
}

export function numberingOf({ name }: Element, type: CounterStyleName): string {
  if (name === "dl") return "Description";
  return NUMBERINGS.get(type) ?? (name === "ol" ? "Ordered" : "Unordered");
}

/** The role and the text of an element that is drawn as a picture. */
export function pictureOf(element: Element): TagDetails & { role: Role } {
  const attribute = (name: string): string | undefined => attributeOf(element, name);
  const isHidden = attribute("aria-hidden") === "true" || isPresentation(ariaRole(element));
  const alt = labelOf(element, "alt", "title") ?? ownDescription(element);
  if (isHidden || (!alt && attribute("alt") === "")) return { role: "Artifact" };
  const type = element.name === "input" ? attribute("type")?.toLowerCase() : element.name;
  if (type === "checkbox" || type === "radio")
    return { role: "Span", actualText: attribute("checked") === undefined ? "☐" : "☑" };
  if (type === "progress" || type === "meter" || type === "range")
    return { role: "Figure", alt: alt ?? attribute("value") ?? type };
  const source = attribute("src") ?? attribute("data");
  const name = source && !source.startsWith("data:") ? `The image ${source}` : `An <${element.name}> image`;
  return { role: "Figure", alt, name };
}

function ownDescription(element: Element): string | undefined {
  if (element.name === "barcode") return `${attributeOf(element, "type")}: ${attributeOf(element, "value")}`;
  const holder =
    element.namespace === "svg"
      ? element.children.find((child) => child.kind === "element" && child.name === "title")
      : element;
  return (holder && collapseSpaces(textOf(holder))) || undefined;
}

/** What a screen reader says of a link: its text, with the alt text of its images. */
export function spokenText(element: Element): string {
  const label = labelOf(element, "alt");
  if (label !== undefined || attributeOf(element, "aria-hidden") === "true") return label ?? "";
  return element.children.map((child) => (child.kind === "text" ? child.text : spokenText(child))).join("");
}
