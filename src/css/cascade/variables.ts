import { BagError } from "../../core/errors.ts";
import { SVG_PROPERTIES } from "../properties/foreign.ts";
import type { Variables } from "../style/computed-style.ts";
import { isDelim, MAX_NESTING, type Token } from "../syntax/tokens.ts";
import type { Origin } from "../values/input.ts";
import { usesVariables } from "./block.ts";
import { type Declaration, globalKeyword } from "./expand.ts";

/** Each variable can double the one before, so what they grow to needs a bound. */
export const MAX_SUBSTITUTED_TOKENS = 20_000;
export const MAX_VARIABLE_CHAIN = 100;

/** An `@property` rule. */
export interface Registration {
  readonly inherits: boolean;
  readonly initial: readonly Token[] | undefined;
}

type Value = readonly Token[] | undefined;

/** What the scopes of one document share. */
export interface VariableState {
  readonly registered: ReadonlyMap<string, Registration>;
  /** The declarations being resolved, to find cycles. */
  readonly resolving: { readonly scope: Variables; readonly name: string; cyclic: boolean }[];
}

/** The custom properties of one style, resolved when first used: https://drafts.csswg.org/css-variables-1/ */
export class VariableScope implements Variables {
  private readonly resolved = new Map<string, Value>();

  constructor(
    private readonly declared: ReadonlyMap<string, Declaration>,
    private readonly parent: Variables | undefined,
    private readonly state: VariableState,
  ) {}

  get(name: string): Value {
    if (this.resolved.has(name)) return this.resolved.get(name);
    const { resolving } = this.state;
    const cycleStart = resolving.findIndex((entry) => entry.scope === this && entry.name === name);
    if (cycleStart >= 0) {
      for (const entry of resolving.slice(cycleStart)) entry.cyclic = true;
      return undefined;
    }
    const value = this.resolve(name);
    this.resolved.set(name, value);
    return value;
  }

  names(): string[] {
    return [...this.declared.keys(), ...(this.parent?.names() ?? [])];
  }

  private resolve(name: string): Value {
    const { registered, resolving } = this.state;
    const declaration = this.declared.get(name);
    const keyword = declaration ? globalKeyword(declaration.value) : "unset";
    const initial = registered.get(name)?.initial;
    if (!declaration || keyword) {
      const inherits = registered.get(name)?.inherits ?? SVG_PROPERTIES.get(name) ?? true;
      return keyword === "inherit" || (keyword !== "initial" && inherits)
        ? (this.parent?.get(name) ?? initial)
        : initial;
    }
    if (!usesVariables(declaration.value)) return declaration.value;
    const entry = { scope: this, name, cyclic: false };
    if (resolving.push(entry) > MAX_VARIABLE_CHAIN)
      throw pastLimit(`refer to each other more than ${MAX_VARIABLE_CHAIN} deep`, declaration.origin);
    const value = substitute(declaration, this);
    resolving.pop();
    return (entry.cyclic ? undefined : value) ?? initial;
  }
}

function pastLimit(what: string, { place }: Origin): BagError {
  return new BagError("limit", `CSS custom properties ${what}`, {
    place,
    hint: "Write the value with fewer var() steps.",
  });
}

/** The value with each `var()` replaced, or `undefined` if one has neither a value nor a fallback. */
export function substitute({ value, origin }: Declaration, variables: Variables | undefined): Value {
  let budget = MAX_SUBSTITUTED_TOKENS + value.length;
  const copy = (tokens: readonly Token[], depth: number, into: Token[]): boolean => {
    if (depth > MAX_NESTING) throw pastLimit(`nest brackets more than ${MAX_NESTING} deep`, origin);
    let complete = true;
    for (const token of tokens) {
      if (budget-- === 0) throw pastLimit(`grow to more than ${MAX_SUBSTITUTED_TOKENS} tokens`, origin);
      if (token.type === "function" && (token.key === "var" || token.key === "env")) {
        const start = into.length;
        const replacement = replacementOf(token, variables);
        if (!replacement || !copy(replacement, depth + 1, into)) complete = false;
        if (start < into.length) into[start] = { ...into[start], spaced: true };
      } else if (token.items.length > 0) {
        const items: Token[] = [];
        if (!copy(token.items, depth + 1, items)) complete = false;
        into.push({ ...token, items });
      } else into.push(token);
    }
    return complete;
  };
  const result: Token[] = [];
  return copy(value, 0, result) ? result : undefined;
}

function replacementOf({ key, items }: Token, variables: Variables | undefined): Value {
  const name: Token | undefined = items[0];
  const value =
    key === "var" && name?.type === "ident" && name.text.startsWith("--") ? variables?.get(name.text) : undefined;
  return value ?? (isDelim(items[1], ",") ? items.slice(2) : undefined);
}
