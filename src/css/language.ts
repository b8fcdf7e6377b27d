import { attributeOf, type Element } from "./dom.ts";

const LETTER = /[\p{L}\u200e\u200f\u061c]/u;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufeff\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
const OWN_DIRECTION = /^(?:bdi|script|style|textarea)$/;

export function declaredLanguage(element: Element): string | undefined {
  return attributeOf(element, "lang") ?? attributeOf(element, "xml:lang");
}

function firstLetterIn(element: Element): string | undefined {
  for (const child of element.children) {
    if (child.kind === "element" && (OWN_DIRECTION.test(child.name) || attributeOf(child, "dir"))) continue;
    const letter = child.kind === "text" ? LETTER.exec(child.text)?.[0] : firstLetterIn(child);
    if (letter) return letter;
  }
  return undefined;
}

/** The direction that an element sets itself: https://html.spec.whatwg.org/#the-dir-attribute */
export function declaredDirection(element: Element): "ltr" | "rtl" | undefined {
  const value = attributeOf(element, "dir")?.toLowerCase();
  if (value === "ltr" || value === "rtl") return value;
  if (value !== "auto" && element.name !== "bdi") return undefined;
  return RIGHT_TO_LEFT.test(firstLetterIn(element) ?? "") ? "rtl" : "ltr";
}

/** What the element, or else its nearest ancestor, declares. */
export function nearest<Value>(element: Element, declared: (element: Element) => Value | undefined): Value | undefined {
  for (let node: Element | undefined = element; node; node = node.parent) {
    const value = declared(node);
    if (value !== undefined) return value;
  }
  return undefined;
}

/** Extended filtering: https://www.rfc-editor.org/rfc/rfc4647#section-3.3.2 */
export function languageMatches(tag: string, range: string): boolean {
  const [primary, ...subtags] = tag.toLowerCase().split(/[-_]/);
  const [wantedPrimary, ...wanted] = range.toLowerCase().split("-");
  if (wantedPrimary === "*" ? primary === "" : wantedPrimary !== primary) return false;
  let position = 0;
  for (const subtag of wanted) {
    if (subtag !== "*") position = subtags.indexOf(subtag, position) + 1;
    if (subtag !== "*" && position === 0) return false;
  }
  return true;
}
