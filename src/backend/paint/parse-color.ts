import { lazyLibrary } from "../../core/library.ts";
import { clamp } from "../../core/numbers.ts";
import { BLACK, cmyk, gray, type ProcessColor, rgb, TRANSPARENT } from "./color.ts";

const colorNames = lazyLibrary<typeof import("color-name")>("color-name");
const culori = lazyLibrary<typeof import("culori")>("culori");

const channel = (value: number | undefined): number => clamp(value || 0, 0, 1);

/** Reads a CSS colour: a name, `#hex`, any CSS Color 4 function, `device-cmyk()`, `cmyk()` or `gray()`. */
export function parseColor(text: string): ProcessColor | undefined {
  const source = text.trim().toLowerCase();
  if (source === "transparent") return TRANSPARENT;
  if (source.startsWith("#")) return parseHex(source.slice(1));
  const call = /^([a-z-]+)\((.*)\)$/s.exec(source);
  if (!call) return parseName(source);
  const [, name, list] = call;
  const terms = list.trim().split(/[\s,/]+/);
  if (name === "rgb" || name === "rgba") return fromTerms(terms, 3, 255, (v) => neutralOrRgb(v[0], v[1], v[2], v[3]));
  if (name === "gray" || name === "grey") return fromTerms(terms, 1, 1, (v) => gray(v[0], v[1]));
  if (name === "cmyk" || name === "device-cmyk")
    return fromTerms(terms, 4, 1, (v) => cmyk(v[0], v[1], v[2], v[3], v[4]));
  const other = culori().rgb(source);
  return other && neutralOrRgb(channel(other.r), channel(other.g), channel(other.b), other.alpha ?? 1);
}

/** Pure black and white become grey: they look the same, suit any output intent, and black prints with one ink. */
function neutralOrRgb(red: number, green: number, blue: number, alpha: number): ProcessColor {
  if (red !== green || green !== blue || (red !== 0 && red !== 1)) return rgb(red, green, blue, alpha);
  return red === 0 && alpha === 1 ? BLACK : gray(red, alpha);
}

function parseName(name: string): ProcessColor | undefined {
  const names: Record<string, readonly number[]> = colorNames().default;
  if (!Object.hasOwn(names, name)) return undefined;
  const [red, green, blue] = names[name];
  return neutralOrRgb(red / 255, green / 255, blue / 255, 1);
}

function parseHex(digits: string): ProcessColor | undefined {
  if (!/^(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/.test(digits)) return undefined;
  const full = (digits.length <= 4 ? digits.replace(/./g, "$&$&") : digits).padEnd(8, "f");
  const channel = (index: number): number => Number.parseInt(full.slice(2 * index, 2 * index + 2), 16) / 255;
  return neutralOrRgb(channel(0), channel(1), channel(2), channel(3));
}

/** `count` numbers out of `range`, or percentages, and an optional alpha. */
function fromTerms(
  terms: string[],
  count: number,
  range: number,
  build: (values: number[]) => ProcessColor,
): ProcessColor | undefined {
  if (terms.length !== count && terms.length !== count + 1) return undefined;
  const values = terms.map((term, index) => {
    if (term === "none") return 0;
    if (!/^[+-]?[\d.]/.test(term)) return Number.NaN;
    return term.endsWith("%") ? Number(term.slice(0, -1)) / 100 : Number(term) / (index < count ? range : 1);
  });
  return values.some(Number.isNaN) ? undefined : build([...values.map(channel), 1]);
}
