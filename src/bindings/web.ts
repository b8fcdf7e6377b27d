// The parsing behind the sandbox's URL, URLSearchParams, atob and btoa.
import { func, internalMembers } from "../sandbox/binding.ts";
import { URL_PARTS } from "../sandbox/protocol.ts";
import * as t from "../sandbox/types.ts";

function partsOf(url: URL): Record<string, string> {
  return Object.fromEntries([...URL_PARTS, "origin" as const].map((part) => [part, url[part]]));
}

function unlessInvalid(convert: () => string): string | undefined {
  try {
    return convert();
  } catch (error) {
    if (error instanceof DOMException) return undefined;
    throw error;
  }
}

export default [
  internalMembers("web", {
    parseUrl: func({ text: t.string, base: t.optional(t.string) }, ({ text, base }) =>
      URL.canParse(text, base) ? partsOf(new URL(text, base)) : undefined,
    ),
    changeUrl: func({ href: t.string, part: t.choice(URL_PARTS), value: t.string }, ({ href, part, value }) =>
      partsOf(Object.assign(new URL(href), { [part]: value })),
    ),
    parseQuery: func({ text: t.string }, ({ text }) => [...new URLSearchParams(text)]),
    formatQuery: func({ pairs: t.array(t.array(t.string)) }, ({ pairs }) => new URLSearchParams(pairs).toString()),
    fromBase64: func({ text: t.string }, ({ text }) => unlessInvalid(() => atob(text))),
    toBase64: func({ text: t.string }, ({ text }) => unlessInvalid(() => btoa(text))),
  }),
];
