import type { TokensOf } from "../properties/definition.ts";
import { type Field, type Property, registry } from "../properties/registry.ts";
import type { ComputedStyle } from "../style/computed-style.ts";
import { type Token, tokenize } from "../syntax/tokens.ts";
import { type Origin, type Reader, readAll, type ValueContext } from "../values/input.ts";
import { GLOBAL_KEYWORDS } from "../values/readers.ts";
import { isRelativeUnit } from "../values/relative-units.ts";

export interface Declaration {
  readonly name: string;
  readonly value: readonly Token[];
  readonly origin: Origin;
}

export type GlobalKeyword = (typeof GLOBAL_KEYWORDS)[number];

/** The value for one field, as far as it is known without an element. */
export type Specified =
  | { readonly kind: GlobalKeyword }
  | {
      readonly kind: "constant";
      readonly value: unknown;
      readonly tokens: readonly Token[];
      readonly read: Reader<unknown>;
    }
  | { readonly kind: "relative"; readonly tokens: readonly Token[]; readonly read: Reader<unknown> };

/** A field that a declaration sets. */
export type Target = Pick<Property, "ltr" | "rtl" | "isLogical" | "inherited">;

const KEPT_BY_ALL: readonly Field[] = ["direction", "unicodeBidi", "lang"];
const INITIAL: Specified = { kind: "initial" };

/** Stands in for an element while a value is checked, and notes whether the value depends on one. */
export class Probe implements ValueContext {
  consulted = false;

  constructor(readonly origin: Origin) {}

  get style(): ComputedStyle {
    this.consulted = true;
    return registry().initial;
  }

  get parent(): ComputedStyle {
    return this.style;
  }

  relativeUnit(unit: string): number | undefined {
    return isRelativeUnit(unit) ? this.style.fontSize : undefined;
  }
}

export function globalKeyword(tokens: readonly Token[]): GlobalKeyword | undefined {
  return tokens.length === 1 && tokens[0].type === "ident"
    ? GLOBAL_KEYWORDS.find((key) => key === tokens[0].key)
    : undefined;
}

/** The value with "px" after each bare number. */
export function inPixels(tokens: readonly Token[]): Token[] {
  return tokens.map((token) => (token.type === "number" && token.key === "" ? { ...token, key: "px" } : token));
}

export function isSupported(name: string): boolean {
  return name === "all" || registry().longhands.has(name) || registry().shorthands.has(name);
}

function longhandsOf(name: string): Property[] {
  const { longhands, shorthands } = registry();
  const single = longhands.get(name);
  if (single) return [single];
  if (name === "all") return [...longhands.values()].filter((property) => !KEPT_BY_ALL.includes(property.ltr));
  const parts = shorthands.get(name)?.longhands ?? [];
  return parts.map((longhand) => longhands.get(longhand)).filter((property) => property !== undefined);
}

/** The fields that a supported property sets, in the order of `expand`. */
export function targetsOf(name: string): Target[] {
  const targets: Target[] = [];
  for (const property of longhandsOf(name)) {
    targets.push(property);
    for (const [field] of property.companions ?? [])
      targets.push({ ltr: field, rtl: field, inherited: property.inherited });
  }
  return targets;
}

const tokensOf: TokensOf = (name) => (input) => {
  const property = registry().longhands.get(name);
  return property && input.capture(property.read);
};

function specify(tokens: readonly Token[], read: Reader<unknown>, origin: Origin): Specified | undefined {
  const probe = new Probe(origin);
  const value = readAll(tokens, probe, read);
  if (value === undefined) return undefined;
  return probe.consulted ? { kind: "relative", tokens, read } : { kind: "constant", value, tokens, read };
}

/** The values that a declaration without `var()` gives its targets, or `undefined` if it is invalid. */
export function expand(name: string, tokens: readonly Token[], origin: Origin): Specified[] | undefined {
  const kind = globalKeyword(tokens);
  if (kind) return targetsOf(name).map(() => ({ kind }));
  if (tokens.length === 0 || name === "all") return undefined;
  const shorthand = registry().shorthands.get(name);
  const parts = shorthand ? readAll(tokens, new Probe(origin), (input) => shorthand.split(input, tokensOf)) : [tokens];
  if (!parts) return undefined;
  const values: Specified[] = [];
  for (const [index, property] of longhandsOf(name).entries()) {
    const part = parts[index];
    const written = typeof part === "string" ? tokenize(part) : part;
    const value = written ? specify(written, property.read, origin) : INITIAL;
    if (!value) return undefined;
    values.push(value);
    for (const [, read] of property.companions ?? [])
      values.push((written && specify(written, read, origin)) ?? INITIAL);
  }
  return values;
}
