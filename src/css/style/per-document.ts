import type { ComputedStyle } from "./computed-style.ts";

/**
 * A cache by style for what also depends on a document, such as its fonts: a style can serve the documents of several
 * jobs. `owner` is any part of the document.
 */
export function styleCaches<Value>(): (owner: object) => WeakMap<ComputedStyle, Value> {
  const caches = new WeakMap<object, WeakMap<ComputedStyle, Value>>();
  return (owner) => {
    const cache = caches.get(owner) ?? new WeakMap<ComputedStyle, Value>();
    caches.set(owner, cache);
    return cache;
  };
}
