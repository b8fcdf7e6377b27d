// `format-number`, which fontoxpath lacks. https://www.w3.org/TR/xpath-functions-31/#func-format-number
import { fail } from "./values.ts";

const PICTURE = /^([^\d#.,]*)([\d#,]*)(?:\.([\d#]*))?(?:e(\d+))?([^\d#]*)$/;

export interface Separators {
  readonly group: string;
  readonly decimal: string;
}

/** Rounds the decimal form, so that 1.005 gives 1.01. */
export function roundTo(value: number, places: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Number.isFinite(value)
    ? Number(`${Math.round(Number(`${digits}e${Number(exponent) + places}`))}e${-places}`)
    : value;
}

export function formatNumber(
  value: number,
  picture: string,
  { group, decimal }: Separators = { group: ",", decimal: "." },
): string {
  const pictures = picture.split(";");
  const isNegative = value < 0;
  const match = PICTURE.exec(pictures[isNegative ? pictures.length - 1 : 0]);
  if (!match || pictures.length > 2 || !/[\d#]/.test(match[2] + (match[3] ?? ""))) {
    fail("FODF1310", `"${picture}" is no picture of a number, such as "#,##0.00"`);
  }
  const [, prefix, whole, fraction = "", exponentDigits, suffix] = match;
  if (Number.isNaN(value)) return "NaN";
  const sign = isNegative && pictures.length === 1 ? "-" : "";
  if (!Number.isFinite(value)) return `${sign}${prefix}Infinity${suffix}`;

  const mandatory = (part: string): number => part.replace(/\D/g, "").length;
  const scale = /%/.test(prefix + suffix) ? 100 : /‰/.test(prefix + suffix) ? 1000 : 1;
  const amount = Number((Math.abs(value) * scale).toPrecision(15));
  const exponent = exponentDigits && amount > 0 ? Math.floor(Math.log10(amount)) + 1 - mandatory(whole) : 0;
  const plain = (Number.isSafeInteger(value * scale) ? Math.abs(value * scale) : amount) / 10 ** exponent;
  const [integer, decimals = ""] = withoutExponent(roundTo(plain, fraction.length)).split(".");
  const after = decimals.padEnd(mandatory(fraction), "0");
  const before = integer.replace(/^0$/, "").padStart(mandatory(whole) || Number(after === ""), "0");
  const power = exponentDigits
    ? `e${exponent < 0 ? "-" : ""}${String(Math.abs(exponent)).padStart(exponentDigits.length, "0")}`
    : "";
  return `${sign}${prefix}${grouped(before, whole, group)}${after && decimal}${after}${power}${suffix}`;
}

function withoutExponent(value: number): string {
  const text = String(value);
  return text.includes("e") ? value.toLocaleString("en-US", { useGrouping: false, maximumFractionDigits: 20 }) : text;
}

/** Separators at even distances go on to the left; others stand only where the picture has them. */
function grouped(digits: string, picture: string, separator: string): string {
  const sizes = picture
    .split(",")
    .slice(1)
    .reverse()
    .map(({ length }) => length);
  const repeats = sizes.every((size) => size === sizes[0]);
  const groups: string[] = [];
  let rest = digits;
  for (let size = sizes[0]; size > 0 && rest.length > size; size = sizes[repeats ? 0 : groups.length]) {
    groups.unshift(rest.slice(-size));
    rest = rest.slice(0, -size);
  }
  return [rest, ...groups].join(separator);
}
