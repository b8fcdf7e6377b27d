// `toLocaleString` and its kin, with `this` as the first argument. `boot.ts` puts them on the prototypes.
import { intl, keyOf, localeList, unwrap } from "./host.ts";

type Options = Record<string, unknown> | undefined;

const DATE_FIELDS = ["weekday", "year", "month", "day"];
const TIME_FIELDS = ["dayPeriod", "hour", "minute", "second", "fractionalSecondDigits"];
const DATE = { year: "numeric", month: "numeric", day: "numeric" };
const TIME = { hour: "numeric", minute: "numeric", second: "numeric" };

export function formatNumber(value: number | bigint, locales: unknown, options: Options): unknown {
  return unwrap(intl.call(keyOf("NumberFormat", locales, options), "format", value.valueOf()));
}

/** https://tc39.es/ecma402/#sec-createdatetimeformat: the defaults apply unless one of `fields` is given. */
function dateFormatter(fields: readonly string[], defaults: object) {
  return (date: Date, locales: unknown, options: Options): unknown => {
    if (Number.isNaN(date.getTime())) return "Invalid Date";
    const isChosen = [...fields, "dateStyle", "timeStyle"].some((field) => options?.[field] !== undefined);
    const key = keyOf("DateTimeFormat", locales, isChosen ? options : { ...options, ...defaults });
    return unwrap(intl.call(key, "format", date.getTime()));
  };
}

export const formatDate = dateFormatter(DATE_FIELDS, DATE);
export const formatTime = dateFormatter(TIME_FIELDS, TIME);
export const formatDateAndTime = dateFormatter([...DATE_FIELDS, ...TIME_FIELDS], { ...DATE, ...TIME });

export function compare(text: string, other: unknown, locales: unknown, options: Options): unknown {
  return unwrap(intl.call(keyOf("Collator", locales, options), "compare", String(text), String(other)));
}

export function upperCase(text: string, locales: unknown): unknown {
  return unwrap(intl.changeCase(String(text), true, localeList(locales)));
}

export function lowerCase(text: string, locales: unknown): unknown {
  return unwrap(intl.changeCase(String(text), false, localeList(locales)));
}
