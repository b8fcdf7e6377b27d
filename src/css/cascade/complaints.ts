import { distance } from "fastest-levenshtein";
import type { Log } from "../../core/environment.ts";
import { nearestName } from "../../core/suggest.ts";
import { isForeign, isPaperless, isUnsupported, NEUTRAL_VALUES } from "../properties/foreign.ts";
import { registry } from "../properties/registry.ts";
import type { Variables } from "../style/computed-style.ts";
import { containsToken, excerpt, isDelim, serialize, type Token } from "../syntax/tokens.ts";
import type { Origin } from "../values/input.ts";
import { type Declaration, expand, globalKeyword, inPixels, isSupported } from "./expand.ts";

export const SEE_DOCS = "docs/css.md lists the CSS that bag supports.";

/** Values that only Firefox, Opera or Internet Explorer were meant to read. Chromium draws many `-webkit-` ones. */
function isForOtherBrowser(value: readonly Token[]): boolean {
  const hack = /\\[09]|^(?:-(?:moz|ms|o)-|progid|expression\(|alpha\()/i;
  return containsToken(value, ({ type, source }) => type !== "string" && type !== "url" && hack.test(source));
}

function valueHint(name: string, value: readonly Token[], origin: Origin): string {
  if (value.some((token) => isDelim(token, ":"))) return "Is a semicolon missing after it?";
  if (expand(name, inPixels(value), origin))
    return 'A length needs a unit, such as "pt" or "mm", right after the number.';
  return `The declaration is ignored. Correct or remove it; ${SEE_DOCS}`;
}

/** Warns of a declaration that has no effect, unless paper would look the same with it. */
export function complain(log: Log, name: string, value: readonly Token[], origin: Origin): void {
  const { place } = origin;
  if (isPaperless(name) || isForeign(name) || name.startsWith("_") || isForOtherBrowser(value)) return;
  if (isSupported(name)) {
    log.warn(`CSS "${name}: ${excerpt(value)}" has an invalid or unsupported value`, {
      place,
      hint: valueHint(name, value, origin),
    });
  } else if (isUnsupported(name)) {
    if (globalKeyword(value) || NEUTRAL_VALUES.includes(serialize(value).toLowerCase())) return;
    log.warn(`The CSS property "${name}" is not supported`, {
      place,
      hint: `The content appears without it. ${SEE_DOCS}`,
    });
  } else {
    const nearest = nearestName(name, [...registry().longhands.keys(), ...registry().shorthands.keys()]);
    log.warn(`The CSS property "${name}" is unknown`, {
      place,
      hint: nearest ? `Did you mean "${nearest}"?` : `Remove it; ${SEE_DOCS}`,
    });
  }
}

/** Frameworks leave variables undefined on purpose, as hooks; only a name close to a declared one is a likely slip. */
export function complainOfMissingVariable(
  log: Log,
  { name, value, origin }: Declaration,
  variables: Variables | undefined,
): void {
  const declared = variables?.names() ?? [];
  const used = serialize(value).match(/(?<=var\()--[^\s,)]+(?=\))/gi) ?? [];
  const missing = used.find((variable) => !declared.includes(variable));
  if (missing === undefined || !isSupported(name)) return;
  const nearest = nearestName(missing, declared);
  const message = `The CSS custom property "${missing}" is not defined, so "${name}" is unset`;
  const { place } = origin;
  if (nearest && distance(missing.toLowerCase(), nearest.toLowerCase()) <= 2)
    log.warn(message, { place, hint: `Did you mean "${nearest}"?` });
  else log.debug(message, { place });
}

export function complainOfJunk(log: Log, tokens: readonly Token[], { place }: Origin): void {
  // A star before a declaration hid it from all but old Internet Explorers.
  if (isDelim(tokens[0], "*") && isDelim(tokens[2], ":")) return;
  const hint = isDelim(tokens[0], "/")
    ? "Write comments as /* … */."
    : 'Write "name: value;", and check the braces before it.';
  log.warn(`CSS "${excerpt(tokens)}" is neither a rule nor a declaration`, { place, hint });
}
