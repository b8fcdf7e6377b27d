import { scriptError } from "../core/failure.ts";
import { show } from "./inspect.ts";

const DIRECTIVE = /%([-+0 #]*)(\d{0,4})(?:\.(\d{0,2}))?(.?)/gs;

function whole(value: unknown, radix: number): string {
  return (typeof value === "bigint" ? value : Math.trunc(Number(value))).toString(radix);
}

/** The verbs that Go's and Lua's formats share, and Go's `%v`, `%q` and `%t`. */
const VERBS: Record<string, ((value: unknown, precision: number | undefined) => string) | undefined> = {
  s: (value, precision) => [...show(value)].slice(0, precision).join(""),
  v: show,
  t: (value) => String(Boolean(value)),
  q: (value) => JSON.stringify(show(value)),
  c: (value) => String.fromCodePoint(Number(value)),
  d: (value) => whole(value, 10),
  i: (value) => whole(value, 10),
  b: (value) => whole(value, 2),
  o: (value) => whole(value, 8),
  x: (value) => whole(value, 16),
  X: (value) => whole(value, 16).toUpperCase(),
  f: (value, precision = 6) => Number(value).toFixed(precision),
  e: (value, precision = 6) =>
    Number(value)
      .toExponential(precision)
      .replace(/e([+-])(\d)$/, "e$10$2"),
  g: (value, precision) => String(precision ? Number(Number(value).toPrecision(precision)) : Number(value)),
};

/** Fills in a format such as "%-10s %6.2f". Values that are left over follow it, after spaces. */
export function format(template: string, values: readonly unknown[]): string {
  let used = 0;
  const text = template.replace(DIRECTIVE, (directive, flags: string, width: string, precision, verb: string) => {
    if (verb === "%") return "%";
    const convert = VERBS[verb];
    if (!convert) throw scriptError(`printf does not know "${directive}"`, "Write a per cent sign as %%.");
    if (used >= values.length) throw scriptError(`printf has no value for "${directive}"`);
    const converted = convert(values[used++], precision === undefined ? undefined : Number(precision));
    return pad(converted, flags, Number(width), !"svtqc".includes(verb));
  });
  return [text, ...values.slice(used).map(show)].join(" ");
}

function pad(text: string, flags: string, width: number, isNumber: boolean): string {
  const plus = flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
  const sign = !isNumber ? "" : text.startsWith("-") ? "-" : plus;
  const body = sign === "-" ? text.slice(1) : text;
  const missing = Math.max(0, width - sign.length - [...body].length);
  if (flags.includes("-")) return sign + body + " ".repeat(missing);
  return flags.includes("0") ? sign + "0".repeat(missing) + body : " ".repeat(missing) + sign + body;
}
