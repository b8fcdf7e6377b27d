// What the attributes and children of a form control say.
import { attributeOf, type Element } from "../../css/dom.ts";
import { collapseSpaces, textOf } from "../input/parse.ts";

export const BUTTON_LABELS = new Map([
  ["submit", "Submit"],
  ["reset", "Reset"],
  ["button", ""],
]);

export function numberOf(element: Element, name: string, fallback: number): number {
  const value = Number.parseFloat(attributeOf(element, name) ?? "");
  return Number.isFinite(value) ? value : fallback;
}

export function optionsOf(element: Element): Element[] {
  return element.children.flatMap((child) =>
    child.kind === "text" ? [] : child.name === "option" ? [child] : optionsOf(child),
  );
}

export function chosenOptions(select: Element): Element[] {
  const options = optionsOf(select);
  const selected = options.filter((option) => attributeOf(option, "selected") !== undefined);
  if (attributeOf(select, "multiple") !== undefined) return selected;
  return selected.length > 0 ? selected.slice(-1) : options.slice(0, 1);
}

export function labelOfOption(option: Element): string {
  return attributeOf(option, "label") ?? collapseSpaces(textOf(option));
}
