// Browsers take `medium` to be 13px, not 16px, where the font family is `monospace` alone.

import type { Draft } from "./adjust.ts";
import type { Specified } from "./expand.ts";

const shareFor = (families: readonly string[]): number =>
  families.length === 1 && families[0] === "monospace" ? 13 / 16 : 1;

/** Call it once `font-size` is set, while the family is still the inherited one. */
export function settleDefaultSize(style: Draft, specified: Specified): void {
  const token = "tokens" in specified ? specified.tokens[0] : undefined;
  const isRelative = token ? /^(?:em|%|larger|smaller|math)$/.test(token.key) : specified.kind !== "initial";
  if (isRelative) return;
  style.hasDefaultSize = !token || token.type === "ident";
  if (style.hasDefaultSize) style.fontSize = Math.round(style.fontSize * shareFor(style.fontFamily));
}

/** Call it once `font-family` is set. */
export function changeDefaultSize(style: Draft, before: readonly string[]): void {
  if (style.hasDefaultSize)
    style.fontSize = Math.round((style.fontSize * shareFor(style.fontFamily)) / shareFor(before));
}
