import { roundTo } from "../../data/xpath/format-number.ts";
import { fail, type Item, requireNumber, stringOf } from "../../data/xpath/values.ts";

const CONVERSION = /%([-+ 0#]*)(\d{0,3})(?:\.(\d{0,2}))?(.?)/g;

function digitsOf(value: number, type: string, precision: number | undefined): string {
  const places = precision ?? 6;
  if ("diu".includes(type)) return String(Math.trunc(value)).padStart(precision ?? 0, "0");
  if ("xXo".includes(type)) return Math.trunc(value).toString(type === "o" ? 8 : 16);
  if ("fF".includes(type)) return roundTo(value, places).toFixed(places);
  if ("eE".includes(type)) return value.toExponential(places).replace(/e([+-])(\d)$/, "e$10$2");
  if ("gG".includes(type)) return String(Number(value.toPrecision(places || 1)));
  return fail("FORG0001", `"%${type}" is no conversion of printf`);
}

/** As C's function of that name. */
export function printf(format: string, values: readonly (Item | undefined)[]): string {
  let next = 0;
  return format.replace(CONVERSION, (_, flags: string, width: string, precision: string | undefined, type: string) => {
    if (type === "%") return type;
    if (next >= values.length || type === "")
      fail("FORG0001", `The format "${format}" needs more values, or %% for a per cent sign`);
    const [value, places, least] = [
      values[next++],
      precision === undefined ? undefined : Number(precision),
      Number(width),
    ];
    let text: string;
    if (type === "s") text = stringOf(value).slice(0, places);
    else if (type === "c") text = String.fromCodePoint(requireNumber(value));
    else {
      const number = requireNumber(value);
      const sign = number < 0 ? "-" : (/\+/.exec(flags) ?? / /.exec(flags) ?? [""])[0];
      const digits = digitsOf(Math.abs(number), type, places);
      text =
        sign +
        (/[A-Z]/.test(type) ? digits.toUpperCase() : digits).padStart(
          /^[^-]*0[^-]*$/.test(flags) ? least - sign.length : 0,
          "0",
        );
    }
    return flags.includes("-") ? text.padEnd(least) : text.padStart(least);
  });
}
