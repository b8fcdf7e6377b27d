import { hostFunctions } from "../core/host.ts";

export type Pair = [name: string, value: string];
export type UrlParts = Record<string, string>;

export const web = hostFunctions<{
  parseUrl(text: string, base: string | undefined): UrlParts | undefined;
  changeUrl(href: string, part: string, value: string): UrlParts;
  parseQuery(text: string): Pair[];
  formatQuery(pairs: Pair[]): string;
  fromBase64(text: string): string | undefined;
  toBase64(text: string): string | undefined;
}>("web");

/** An error with the name that a browser's DOMException would have. */
export function namedError(name: string, message: string): Error {
  return Object.assign(new Error(message), { name });
}
