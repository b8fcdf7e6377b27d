import { BLACK, type Color, cmyk, gray, rgb, toRgb } from "../../backend/paint/color.ts";
import { parseColor } from "../../backend/paint/parse-color.ts";
import { lazyLibrary } from "../../core/library.ts";
import { clamp } from "../../core/numbers.ts";
import { isDelim, isKeyword, type Token, tokenize } from "../syntax/tokens.ts";
import { channelsOf } from "./channels.ts";
import { Input, type Reader, type ValueContext } from "./input.ts";
import { quantityOf } from "./math.ts";
import { percent } from "./numeric.ts";
import { after, anyOrder, call, entryOf, keyword, named } from "./readers.ts";

const culori = lazyLibrary<typeof import("culori")>("culori");

/** The initial value of border colours and the like, until the style's `color` is known. */
export const CURRENT_COLOR: Color = gray(0);

/** https://drafts.csswg.org/css-color-4/#css-system-colors, for black on white paper. */
const SYSTEM_COLORS: Readonly<Record<string, string>> = {
  canvas: "#fff",
  canvastext: "#000",
  linktext: "#00e",
  visitedtext: "#551a8b",
  activetext: "#f00",
  buttonface: "#efefef",
  buttontext: "#000",
  buttonborder: "#767676",
  field: "#fff",
  fieldtext: "#000",
  graytext: "#808080",
  highlight: "#b5d5ff",
  highlighttext: "#000",
  mark: "#ff0",
  marktext: "#000",
  window: "#fff",
  windowtext: "#000",
};

const COLOR_FUNCTION = /^(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|color|(?:device-)?cmyk|gr[ae]y)$/;

export function color(input: Input): Color | undefined {
  const token = input.peek();
  if (token?.type === "function" && !COLOR_FUNCTION.test(token.key)) return derivedColor(input);
  input.next();
  if (token?.type === "hash") return parseColor(token.source);
  if (token?.type === "function") return functionColor(token, input.context);
  if (token?.type !== "ident") return undefined;
  if (token.key === "currentcolor") return input.context.style.color;
  return token.key === "black" ? BLACK : parseColor(entryOf(SYSTEM_COLORS, token.key) ?? token.key);
}

function functionColor({ key, items }: Pick<Token, "key" | "items">, values: ValueContext): Color | undefined {
  if (isKeyword(items[0], "from")) return relativeColor(key, new Input(items.slice(1), values));
  const terms = items.map((term) => (term.type === "function" ? calculatedTerm(term, values) : term.source));
  return parseColor(`${key}(${terms.join(" ").replaceAll(" ,", ",")})`);
}

/** https://drafts.csswg.org/css-color-5/#relative-colors */
function relativeColor(key: string, input: Input): Color | undefined {
  const origin = input.read(color);
  const rest = input.tokens.slice(input.position);
  const channels =
    origin && channelsOf(origin, key === "color" ? (rest[0]?.key ?? "") : key.replace(/^(rgb|hsl)a$/, "$1"));
  if (!channels) return undefined;
  const filled = (tokens: readonly Token[]): Token[] =>
    tokens.map((token) => {
      const number = token.type === "ident" ? entryOf(channels, token.key) : undefined;
      if (number === undefined) return { ...token, items: filled(token.items) };
      return { ...token, type: "number", key: "", text: "", source: number.toFixed(6), number };
    });
  const hasAlpha = rest.some((token) => isDelim(token, "/"));
  return functionColor({ key, items: filled(hasAlpha ? rest : [...rest, ...tokenize("/ alpha")]) }, input.context);
}

function calculatedTerm(token: Token, values: ValueContext): string {
  const quantity = quantityOf(token, { values, whole: "layout" });
  if (quantity?.dimension === "number") return String(quantity.value);
  if (quantity?.dimension === "angle") return `${(quantity.value * 180) / Math.PI}deg`;
  return quantity?.percent === undefined ? "?" : `${quantity.percent}%`;
}

const mixingSpace = named({
  srgb: "rgb",
  "srgb-linear": "lrgb",
  "display-p3": "p3",
  lab: "lab",
  oklab: "oklab",
  xyz: "xyz65",
  "xyz-d50": "xyz50",
  "xyz-d65": "xyz65",
  hsl: "hsl",
  hwb: "hwb",
  lch: "lch",
  oklch: "oklch",
});

const HUE_FIXUPS = {
  shorter: "fixupHueShorter",
  longer: "fixupHueLonger",
  increasing: "fixupHueIncreasing",
  decreasing: "fixupHueDecreasing",
} as const;

export interface Interpolation {
  readonly space: NonNullable<ReturnType<typeof mixingSpace>>;
  readonly hue: keyof typeof HUE_FIXUPS;
}

/** `in oklch longer hue` */
export const interpolation: Reader<Interpolation> = (input) => {
  const space = input.skipKeyword("in") ? input.read(mixingSpace) : undefined;
  const hue = input.read(keyword("shorter", "longer", "increasing", "decreasing"));
  return space && (!hue || input.skipKeyword("hue")) ? { space, hue: hue ?? "shorter" } : undefined;
};

const mixPart = anyOrder({ color, percent });

const derivedColor = call<Color>({
  "light-dark": (input) => {
    const light = input.read(color);
    return input.read(after(",", color)) && light;
  },
  // https://drafts.csswg.org/css-color-5/#color-mix
  "color-mix": (input) => {
    const method = input.read(interpolation);
    const first = input.read(method ? after(",", mixPart) : mixPart);
    const second = input.read(after(",", mixPart));
    if (!first?.color || !second?.color) return undefined;
    const firstShare = first.percent ?? 100 - (second.percent ?? 50);
    const secondShare = second.percent ?? 100 - firstShare;
    const total = firstShare + secondShare;
    if (total === 0 || Math.max(firstShare, secondShare) > 100) return undefined;
    const mixed = mixColors(
      first.color,
      second.color,
      secondShare / total,
      method ?? { space: "oklab", hue: "shorter" },
    );
    return { ...mixed, alpha: mixed.alpha * Math.min(1, total / 100) };
  },
});

/** The colour `progress` of the way from `from` to `to`, with premultiplied alpha. */
export function mixColors(from: Color, to: Color, progress: number, { space, hue }: Interpolation): Color {
  const alpha = from.alpha * (1 - progress) + to.alpha * progress;
  const weight = alpha === 0 ? progress : (to.alpha * progress) / alpha;
  if (weight === 0 || weight === 1) return { ...(weight === 0 ? from : to), alpha };
  const blend = (start: readonly number[], end: readonly number[]): number[] =>
    start.map((value, index) => value + (end[index] - value) * weight);
  if (from.space === "cmyk" && to.space === "cmyk") {
    const [cyan, magenta, yellow, key] = blend(from.components, to.components);
    return cmyk(cyan, magenta, yellow, key, alpha);
  }
  const [start, end] = [toRgb(from).components, toRgb(to).components];
  const [red, green, blue] = space === "rgb" ? blend(start, end) : blendInSpace(start, end, weight, { space, hue });
  return rgb(red, green, blue, alpha);
}

function blendInSpace(
  start: readonly number[],
  end: readonly number[],
  weight: number,
  { space, hue }: Interpolation,
): number[] {
  const library = culori();
  const ends = [start, end].map(([r, g, b]) => ({ mode: "rgb" as const, r, g, b }));
  const overrides = { h: { fixup: library[HUE_FIXUPS[hue]] } } as Parameters<typeof library.interpolate>[2];
  const { r, g, b } = library.rgb(library.interpolate(ends, space, overrides)(weight));
  return [r, g, b].map((value) => clamp(value || 0, 0, 1));
}

/** The colour as CSS, for SVG. */
export function colorText(value: Color): string {
  if (value.space === "cmyk") return `device-cmyk(${value.components.join(" ")} / ${value.alpha})`;
  return `rgb(${toRgb(value)
    .components.map((part) => +(part * 255).toFixed(3))
    .join(" ")} / ${value.alpha})`;
}
