// The `filter` property. Only the element that has it becomes pixels.
import { clamp } from "../../core/numbers.ts";
import { lengthIn, type Scope } from "../context.ts";
import { colorOf } from "../paint-servers.ts";
import { type Item, union } from "../scene.ts";
import { parseAngle, parseLength, parseUrl, splitTerms } from "../values.ts";
import { stepOfElement } from "./element.ts";
import { AMOUNTS, type FilterStep } from "./filtering.ts";
import { type FilterFunction, shadowStep, stepOf } from "./functions.ts";

export function withFilter(item: Item | undefined, scope: Scope): Item | undefined {
  const { builder, style } = scope;
  const text = style.own.filter ?? "none";
  if (text === "none" || scope.clipping) return item;
  const filters = splitTerms(text).map((term) => parseUrl(term)?.address ?? functionOf(term, scope));
  if (filters.includes(undefined)) {
    builder.ignore(`the filter "${text.slice(0, 60)}"`);
    return item;
  }
  const [first] = filters;
  // A shadow goes under what casts it, which can so stay as it is.
  const castsShadow = item && filters.length === 1 && typeof first === "object" && first.kind === "drop-shadow";
  const steps: FilterStep[] = castsShadow ? [shadowStep(first, item.extent)] : [];
  for (const filter of castsShadow ? [] : filters) {
    const extent = steps.at(-1)?.region ?? item?.extent;
    if (typeof filter === "object" && extent) steps.push(stepOf(filter, extent));
    const element = typeof filter === "string" ? builder.find(filter) : undefined;
    if (element?.name !== "filter") continue;
    const step = builder.guarded(element, () => stepOfElement(element, item, scope));
    if (!step) return undefined;
    steps.push(step);
  }
  if (steps.length === 0) return item;
  builder.hasPixels = true;
  const extent = union(steps.map(({ region }) => region));
  return {
    bounds: item?.bounds ?? extent,
    extent,
    paint: (painter) =>
      builder.host.paintFiltered(painter, steps, (inner) => item?.paint(inner), castsShadow ? "under" : "instead"),
  };
}

function functionOf(term: string, scope: Scope): FilterFunction | undefined {
  const [, name, list] = /^([a-z-]+)\((.*)\)$/is.exec(term) ?? [];
  const terms = splitTerms(list ?? "");
  const lengthOf = (text: string): number | undefined => (text.endsWith("%") ? undefined : lengthIn(scope, text, "x"));
  if (name === "drop-shadow") {
    const lengths = terms.flatMap((each) => lengthOf(each) ?? []);
    const others = terms.filter((each) => lengthOf(each) === undefined);
    const [[x, y, deviation = 0], color] = [lengths, colorOf(others[0] ?? "currentcolor", scope.style)];
    const isValid = lengths.length >= 2 && lengths.length <= 3 && others.length <= 1 && deviation >= 0;
    return isValid && color ? { kind: name, x, y, deviation, color } : undefined;
  }
  if (terms.length > 1) return undefined;
  if (name === "hue-rotate")
    return /^0$|(?:deg|rad|turn)$/.test(terms[0] ?? "0")
      ? { kind: name, degrees: (parseAngle(terms[0]) * 180) / Math.PI }
      : undefined;
  const value =
    (name === "blur"
      ? lengthOf(terms[0] ?? "0")
      : /[a-z]$/i.test(terms[0] ?? "1")
        ? -1
        : parseLength(terms[0] ?? "1", 1)) ?? -1;
  if (value < 0) return undefined;
  const kind = AMOUNTS.find((known) => known === name);
  return name === "blur" ? { kind: name, deviation: value } : kind && { kind, amount: clamp(value, 0, 1e6) };
}
