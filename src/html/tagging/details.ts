// What an element's attributes add to its tag.

import type { Role, TagDetails } from "../../backend/structure.ts";
import { attributeOf, type Element } from "../../css/dom.ts";
import type { CounterStyleName } from "../../css/style/content.ts";
import { MAX_COLUMNS } from "../../frontend/table/model.ts";
import { collapseSpaces, textOf } from "../input/parse.ts";
import { mathmlOf } from "../math/formulas.ts";
import type { Names } from "./names.ts";
import { ariaRole, isPresentation } from "./roles.ts";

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

const isIcon = ({ name }: Element): boolean => name === "span" || name === "i";
const languageOf = (element: Element): string | undefined =>
  (attributeOf(element, "lang") ?? attributeOf(element, "xml:lang"))?.trim() || undefined;

/** Whether an element without a role may need a tag all the same. */
export function hasDetails(element: Element): boolean {
  if (element.attributes.length === 0) return false;
  const isLabelled = isIcon(element) && element.attributes.some(({ name }) => name.startsWith("aria-label"));
  return isLabelled || element.name === "abbr" || languageOf(element) !== undefined;
}

export function detailsOf(element: Element, role: Role | undefined, names: Names): TagDetails | undefined {
  const isPicture = role === "Figure" || role === "Formula";
  if (!isPicture && element.attributes.every(({ name }) => name === "class" || name === "style")) return undefined;
  const details: TagDetails = {
    language: languageOf(element),
    alt: isPicture ? names.of(element) : isIcon(element) ? names.label(element) : undefined,
    expansion: element.name === "abbr" ? attributeOf(element, "title") : undefined,
  };
  if (role === "Formula" && element.name === "math") return { ...details, mathml: () => mathmlOf(element) };
  if (role !== "TH" && role !== "TD")
    return (details.language ?? details.alt ?? details.expansion) ? details : undefined;
  const scope = attributeOf(element, "scope")?.toLowerCase() ?? ariaRole(element) ?? "";
  return {
    ...details,
    scope: scope.startsWith("row") ? "Row" : scope.startsWith("col") ? "Column" : undefined,
    cellId: attributeOf(element, "id"),
    headers: attributeOf(element, "headers")?.trim().split(/\s+/),
    colspan: Math.min(cellSpan(element, "colspan") || 1, MAX_COLUMNS),
    rowspan: cellSpan(element, "rowspan") || Number.POSITIVE_INFINITY,
  };
}

/** 0 stands for the rest of the group. */
function cellSpan(cell: Element, name: string): number {
  const span = Number.parseInt(attributeOf(cell, name) ?? attributeOf(cell, `aria-${name}`) ?? "", 10);
  return span >= 0 ? span : 1;
}

export function numberingOf({ name }: Element, type: CounterStyleName): string {
  if (name === "dl") return "Description";
  return NUMBERINGS.get(type) ?? (name === "ol" ? "Ordered" : "Unordered");
}

/** The role and the text of an element that is drawn as a picture. */
export function pictureOf(element: Element, names: Names): TagDetails & { role: Role } {
  const attribute = (name: string): string | undefined => attributeOf(element, name);
  if (attribute("aria-hidden") === "true" || isPresentation(element)) return { role: "Artifact" };
  const alt = names.of(element) ?? ownDescription(element);
  if (!alt && attribute("alt") === "") return { role: "Artifact" };
  const type = element.name === "input" ? attribute("type")?.toLowerCase() : element.name;
  if (type === "checkbox" || type === "radio")
    return { role: "Span", actualText: attribute("checked") === undefined ? "☐" : "☑" };
  if (type === "progress" || type === "meter" || type === "range") {
    const parts = [alt, attribute("aria-valuetext") ?? attribute("value")];
    return { role: "Figure", alt: parts.filter(Boolean).join(": "), name: `A <${element.name}>` };
  }
  if (ariaRole(element) === "math") return { role: "Formula", alt };
  const source = attribute("src") ?? attribute("data");
  const name = source && !source.startsWith("data:") ? `The image ${source}` : `An <${element.name}> image`;
  return { role: "Figure", alt, name };
}

/** What a barcode holds, or the text that HTML shows where it cannot show the picture. */
function ownDescription(element: Element): string | undefined {
  if (element.name === "barcode") return `${attributeOf(element, "type")}: ${attributeOf(element, "value")}`;
  return (element.namespace === "html" && collapseSpaces(textOf(element))) || undefined;
}
