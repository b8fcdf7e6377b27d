// `format-date`, `format-time` and `format-dateTime`, which fontoxpath lacks.
// https://www.w3.org/TR/xpath-functions-31/#rules-for-datetime-formatting
import { shorten } from "../../core/shorten.ts";
import { fail } from "./values.ts";

export type DateKind = "date" | "time" | "dateTime";

/** `clock` shows the value's own date and time when it is read as UTC. `zone` is in minutes. */
interface Moment {
  readonly clock: Date;
  readonly fraction: string;
  readonly zone: number | undefined;
}

const DAY = 86_400_000;
const LEXICAL =
  /^\s*(?:(\d{4})-(\d\d)-(\d\d))?(?:[T ]?(\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?)?(?:(Z)|([+-])(\d\d):?(\d\d))?\s*$/;
const EXAMPLES = { date: "2031-12-24", time: "18:30:00", dateTime: "2031-12-24T18:30:00" };
const COMPONENTS = { date: "YMDdFWwECZz", time: "HhPmsfCZz", dateTime: "YMDdFWwEHhPmsfCZz" };

function momentOf(text: string, kind: DateKind): Moment {
  const [, year, month, day, hour, minute = "00", second = "00", fraction = "0", utc, sign, hours, minutes] =
    LEXICAL.exec(text) ?? [];
  const date = year ? `${year}-${month}-${day}` : "1972-12-31";
  const clock = new Date(`${date}T${hour ?? "00"}:${minute}:${second}Z`);
  const isReal = !Number.isNaN(clock.getTime()) && new Date(date).getUTCDate() === Number(day ?? 31);
  if (!isReal || !(kind === "time" ? hour : year))
    fail("FORG0001", `"${shorten(text, 40)}" is no ${kind} such as ${EXAMPLES[kind]}`);
  return {
    clock,
    fraction,
    zone: sign ? Number(`${sign}1`) * (60 * Number(hours) + Number(minutes)) : utc ? 0 : undefined,
  };
}

const weekday = (clock: Date): number => clock.getUTCDay() || 7;
/** By ISO 8601, a week belongs to the year and the month of its Thursday. */
const thursday = (clock: Date): Date => new Date(clock.getTime() + (4 - weekday(clock)) * DAY);

function dayOfYear(clock: Date): number {
  return Math.round((clock.getTime() - new Date(clock).setUTCMonth(0, 1)) / DAY) + 1;
}

const NUMBERS: Readonly<Record<string, (clock: Date) => number>> = {
  Y: (clock) => clock.getUTCFullYear(),
  M: (clock) => clock.getUTCMonth() + 1,
  D: (clock) => clock.getUTCDate(),
  d: dayOfYear,
  F: weekday,
  W: (clock) => Math.ceil(dayOfYear(thursday(clock)) / 7),
  w: (clock) => Math.ceil(thursday(clock).getUTCDate() / 7),
  H: (clock) => clock.getUTCHours(),
  h: (clock) => clock.getUTCHours() % 12 || 12,
  m: (clock) => clock.getUTCMinutes(),
  s: (clock) => clock.getUTCSeconds(),
};
const USUAL_STYLES: Readonly<Record<string, string>> = {
  F: "n",
  P: "n",
  E: "N",
  C: "N",
  m: "01",
  s: "01",
  Z: "01:01",
  z: "01:01",
};

function nameOf(component: string, clock: Date, language: string): string | undefined {
  if (component === "P") return clock.getUTCHours() < 12 ? "am" : "pm";
  if (component === "C" || component === "E") return component === "C" ? "ISO" : "AD";
  if (component !== "M" && component !== "F") return undefined;
  const options = { [component === "M" ? "month" : "weekday"]: "long", timeZone: "UTC", calendar: "gregory" };
  return new Intl.DateTimeFormat([language, "en"], options).format(clock);
}

const ROMAN = "M1000 CM900 D500 CD400 C100 XC90 L50 XL40 X10 IX9 V5 IV4 I1".split(" ");

function roman(value: number): string {
  let [text, rest] = ["", value];
  for (const entry of ROMAN) {
    const [letters, worth] = entry.split(/(?<=\D)(?=\d)/);
    text += letters.repeat(Math.floor(rest / Number(worth)));
    rest %= Number(worth);
  }
  return text;
}

const ENGLISH_ORDINALS: Readonly<Record<string, string>> = { one: "st", two: "nd", few: "rd", other: "th" };

function ordinalSuffix(value: number, language: string): string {
  if (/^en\b/.test(language)) return ENGLISH_ORDINALS[new Intl.PluralRules("en", { type: "ordinal" }).select(value)];
  return /^fr\b/.test(language) ? (value === 1 ? "er" : "e") : ".";
}

function zoneText(zone: number, style: string): string {
  if (zone === 0 && style.endsWith("t")) return "Z";
  const [, hours = "01", separator = ":"] = /^(\d\d?)(\D?)\d\dt?$/.exec(style) ?? [];
  const [whole, minutes] = [Math.floor(Math.abs(zone) / 60), Math.abs(zone) % 60];
  const short = /^\d\d?t?$/.test(style) ? style.replace("t", "") : undefined;
  const rest = short && minutes === 0 ? "" : separator + String(minutes).padStart(2, "0");
  return `${zone < 0 ? "-" : "+"}${String(whole).padStart((short ?? hours).length, "0")}${rest}`;
}

/** What stands for one `[…]`. A style that is not known gives digits, as the specification asks. */
function marked(marker: string, { clock, fraction, zone }: Moment, kind: DateKind, language: string): string {
  const [, component = "", given, min, max] = /^(.)(.*?)(?:,(\d{1,2}|\*)(?:-(\d{1,2}|\*))?)?$/.exec(marker) ?? [];
  if (component === "" || !COMPONENTS.dateTime.includes(component))
    fail("FOFD1340", `[${marker}] is no part of a date or a time`);
  if (!COMPONENTS[kind].includes(component)) fail("FOFD1350", `A ${kind} has no [${component}]`);
  const style = given || (USUAL_STYLES[component] ?? "1");
  if (component === "Z" || component === "z")
    return zone === undefined ? "" : (component === "z" ? "GMT" : "") + zoneText(zone, style);
  const signs = style.replace(/[^\d#]/g, "");
  const least = Number(min) || signs.replaceAll("#", "").length;
  const most = Number(max) || (signs.length > 1 && min === undefined ? signs.length : Infinity);
  if (component === "f") return fraction.slice(0, most).padEnd(least, "0");
  const name = /^n/i.test(style) || !(component in NUMBERS) ? nameOf(component, clock, language) : undefined;
  if (name !== undefined) {
    const cased = style.startsWith("Nn")
      ? name[0].toUpperCase() + name.slice(1)
      : style.startsWith("N")
        ? name.toUpperCase()
        : name.toLowerCase();
    return cased.slice(0, most).padEnd(Number(min) || 0);
  }
  const whole = NUMBERS[component](clock);
  const value = component === "Y" ? whole % 10 ** most : whole;
  if (/^i/i.test(style) && value > 0) return style[0] === "I" ? roman(value) : roman(value).toLowerCase();
  return String(value).padStart(least, "0") + (style.endsWith("o") ? ordinalSuffix(value, language) : "");
}

export function formatDate(kind: DateKind, text: string, picture: string, language = ""): string {
  const moment = momentOf(text, kind);
  const tag = /^[a-z]{2,3}(?:[-_][a-z]{2})?$/i.test(language) ? language.replace("_", "-") : "en";
  return picture.replace(/\[\[|\]\]|\[([^[\]]*)\]|[[\]]/g, (part, marker: string | undefined) => {
    if (marker !== undefined) return marked(marker.replace(/\s/g, ""), moment, kind, tag);
    return part.length === 2 ? part[0] : fail("FOFD1340", `A bracket of "${shorten(picture, 40)}" has no partner`);
  });
}
