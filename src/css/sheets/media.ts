import type { Sp } from "../../core/sp.ts";
import { ratio } from "../properties/box.ts";
import { registry } from "../properties/registry.ts";
import type { ComputedStyle } from "../style/computed-style.ts";
import { isDelim, isKeyword, splitAt, type Token } from "../syntax/tokens.ts";
import { Input, type Reader, readAll, type ValueContext } from "../values/input.ts";
import { length, nonNegativeLength, number, resolution } from "../values/numeric.ts";
import { entryOf } from "../values/readers.ts";
import { relativeUnitSize, type Viewport } from "../values/relative-units.ts";
import { evaluateCondition, not, type Truth } from "./condition.ts";

/** A printer's 300 dpi, so that sheets choose their sharp images. */
export const DOTS_PER_PIXEL = 300 / 96;

const RANGES: Readonly<Record<string, readonly [Reader<number>, (viewport: Viewport) => number]>> = {
  width: [length, ({ width }) => width],
  height: [length, ({ height }) => height],
  "aspect-ratio": [ratio, ({ width, height }) => width / height],
  resolution: [resolution, () => DOTS_PER_PIXEL],
  "pixel-ratio": [number, () => DOTS_PER_PIXEL],
  color: [number, () => 8],
  "color-index": [number, () => 0],
  monochrome: [number, () => 0],
  grid: [number, () => 0],
};

const KEYWORDS: Readonly<Record<string, string>> = {
  hover: "none",
  "any-hover": "none",
  pointer: "none",
  "any-pointer": "none",
  update: "none",
  scripting: "none",
  "overflow-block": "paged",
  "overflow-inline": "none",
  "color-gamut": "srgb",
  "dynamic-range": "standard",
  "forced-colors": "none",
  "inverted-colors": "none",
  "prefers-color-scheme": "light",
  "prefers-contrast": "no-preference",
  "prefers-reduced-motion": "no-preference",
  "prefers-reduced-transparency": "no-preference",
};

const COMPARISONS: Readonly<Record<string, (left: number, right: number) => boolean>> = {
  "<": (left, right) => left < right,
  "<=": (left, right) => left <= right,
  ">": (left, right) => left > right,
  ">=": (left, right) => left >= right,
  "=": (left, right) => left === right,
};

export function contextFor(viewport: Viewport, font?: ComputedStyle): ValueContext {
  const { initial } = registry();
  return {
    origin: { from: undefined, place: { file: "" }, builtIn: false },
    style: initial,
    parent: initial,
    relativeUnit: (unit) =>
      relativeUnitSize(unit, font ?? initial, { viewport, root: initial, measureFont: undefined }),
  };
}

function readComparison(input: Input): ((left: number, right: number) => boolean) | undefined {
  const operator = ["<", ">", "="].filter((sign) => input.skipDelim(sign)).join("");
  return entryOf(COMPARISONS, operator);
}

/** `(min-width: 10cm)`, `(width >= 10cm)` or `(10cm < width < 20cm)`. */
function testRange(items: readonly Token[], name: Token, viewport: Viewport, font?: ComputedStyle): Truth {
  const [, prefix, feature] = /^(?:-webkit-)?(min-|max-)?(?:device-)?(.*)$/s.exec(name.key) ?? [];
  const range = entryOf(RANGES, feature);
  if (!range) return undefined;
  const actual = range[1](viewport);
  if (items.length === 1) return actual !== 0;
  const input = new Input(items, contextFor(viewport, font));
  const term: Reader<number> = () => (input.peek() === name ? input.next() && actual : range[0](input));
  const plain = COMPARISONS[prefix === "min-" ? ">=" : prefix === "max-" ? "<=" : "="];
  let left = input.read(term);
  let holds = true;
  while (!input.done) {
    const compare = input.skipDelim(":") ? plain : readComparison(input);
    const right = input.read(term);
    if (!compare || left === undefined || right === undefined) return undefined;
    holds &&= compare(left, right);
    left = right;
  }
  return holds;
}

/** `font` is what `em` refers to, if not the initial one. */
export function testFeature({ type, items }: Token, viewport: Viewport, font?: ComputedStyle): Truth {
  const name = items.find((token) => token.type === "ident");
  if (type !== "block" || !name) return undefined;
  const actual =
    name.key === "orientation"
      ? viewport.height >= viewport.width
        ? "portrait"
        : "landscape"
      : entryOf(KEYWORDS, name.key);
  if (actual === undefined) return testRange(items, name, viewport, font);
  if (items.length === 1) return actual !== "none" && actual !== "no-preference";
  return items.length === 3 && isDelim(items[1], ":") ? isKeyword(items[2], actual) : undefined;
}

function testQuery(tokens: readonly Token[], viewport: Viewport): Truth {
  const condition = (part: readonly Token[]): Truth => evaluateCondition(part, (token) => testFeature(token, viewport));
  const negated = isKeyword(tokens[0], "not");
  const [type, and, ...rest] = negated || isKeyword(tokens[0], "only") ? tokens.slice(1) : tokens;
  if (type?.type !== "ident") return condition(tokens);
  if (and && !isKeyword(and, "and")) return undefined;
  const truth = (type.key === "print" || type.key === "all") && (!and || condition(rest));
  return negated ? not(truth) : truth;
}

/** Whether a media query list holds in print: https://drafts.csswg.org/mediaqueries-4/ */
export function matchesMedia(tokens: readonly Token[], viewport: Viewport): boolean {
  return tokens.length === 0 || splitAt(tokens, ",").some((query) => testQuery(query, viewport) === true);
}

/** Whether the list holds, or `undefined` if that depends on the page, which later sheets may yet change. */
export function matchesAnyPage(tokens: readonly Token[]): Truth {
  let consulted = false;
  const side = (): number => {
    consulted = true;
    return 1;
  };
  const holds = matchesMedia(tokens, {
    get width() {
      return side();
    },
    get height() {
      return side();
    },
  });
  return consulted ? undefined : holds;
}

/** The first length whose condition holds (https://html.spec.whatwg.org/#parse-a-sizes-attribute). */
export function slotWidth(sizes: readonly Token[], sheet: Viewport, viewport: Viewport): Sp {
  for (const entry of splitAt(sizes, ",")) {
    const width = readAll(entry.slice(-1), contextFor(viewport), nonNegativeLength);
    if (width !== undefined && matchesMedia(entry.slice(0, -1), sheet)) return width;
  }
  return viewport.width;
}
