import { hostFunctions } from "../core/host.ts";

interface IntlFunctions {
  methods(): Record<string, string[]>;
  call(key: string, method: string, ...args: unknown[]): unknown;
  supported(name: string, locales: string[]): unknown;
  canonical(locales: string[]): unknown;
  changeCase(text: string, upper: boolean, locales: string[]): unknown;
}

export const intl = hostFunctions<IntlFunctions>("intl");

/** The host wraps an object in `value`, so that it can be told from an error. */
export function unwrap(reply: unknown): unknown {
  if (typeof reply !== "object" || reply === null || Array.isArray(reply)) return reply;
  const { value, error, message } = reply as { value?: unknown; error?: string; message?: string };
  if (error) throw error === "RangeError" ? new RangeError(message) : new TypeError(message);
  return value;
}

export function localeList(locales: unknown): string[] {
  return locales === undefined ? [] : [locales].flat().map(String);
}

/** Names a formatter, which the host makes once and keeps. */
export function keyOf(className: string, locales: unknown, options: unknown): string {
  return JSON.stringify([className, locales, options]);
}
