import type { ComputedStyle } from "../style/computed-style.ts";
import type { Token } from "../syntax/tokens.ts";
import type { Input, Reader } from "../values/input.ts";
import { anyOrder, keyword, map, several } from "../values/readers.ts";

/** What a reader gives for a computed value of `undefined`, since that would mean "invalid". */
export const UNSPECIFIED = null;

export interface Longhand<Value> {
  readonly initial: Value;
  readonly inherited: boolean;
  /** Fields that are only derived from others have none. */
  readonly read: Reader<Value | (undefined extends Value ? typeof UNSPECIFIED : never)> | undefined;
}

/** Definitions by the field of the style. The name of the property is the same in kebab case. */
export type Longhands<Style> = { readonly [Field in keyof Style]: Longhand<Style[Field]> };

export function own<Value>(initial: NoInfer<Value>, read?: Longhand<NoInfer<Value>>["read"]): Longhand<Value> {
  return { initial, inherited: false, read };
}

export function inherited<Value>(initial: NoInfer<Value>, read?: Longhand<NoInfer<Value>>["read"]): Longhand<Value> {
  return { initial, inherited: true, read };
}

/** A property that takes only keywords, the first of which is initial. */
export function ownKeyword<const Key extends string>(...keys: readonly Key[]): Longhand<Key> {
  return { initial: keys[0], inherited: false, read: keyword(...keys) } as Longhand<Key>;
}

export function inheritedKeyword<const Key extends string>(...keys: readonly Key[]): Longhand<Key> {
  return { ...ownKeyword(...keys), inherited: true };
}

/** The value of one longhand of a shorthand, as tokens or CSS text. Left out, it is the initial value. */
export type Part = readonly Token[] | string | undefined;

/** Gives a reader of the tokens that make a value of the longhand. */
export type TokensOf = (longhand: string) => Reader<readonly Token[]>;

export interface Shorthand {
  readonly longhands: readonly string[];
  /** The parts, in the order of `longhands`. */
  readonly split: (input: Input, tokensOf: TokensOf) => readonly Part[] | undefined;
}

export type Shorthands = Readonly<Record<string, Shorthand>>;

export const SIDES = ["top", "right", "bottom", "left"] as const;

export const captured =
  (reader: Reader<unknown>): Reader<readonly Token[]> =>
  (input) =>
    input.capture(reader);

/** One to four values, clockwise, as in `margin`. */
export function clockwise<Value>(reader: Reader<Value>): Reader<Value[]> {
  return map(several(reader, 4), ([top, right = top, bottom = top, left = right]) => [top, right, bottom, left]);
}

/** A shorthand for the four longhands that `pattern` names, with `*` for the side. */
export function fourSides(pattern: string): Shorthand {
  const longhands = SIDES.map((side) => pattern.replace("*", side));
  return { longhands, split: (input, tokensOf) => clockwise(tokensOf(longhands[0]))(input) };
}

/** Two values, or one for both. */
export function twoValues(first: string, second: string): Shorthand {
  return {
    longhands: [first, second],
    split(input, tokensOf) {
      const value = input.read(tokensOf(first));
      return value && [value, input.read(tokensOf(second)) ?? value];
    },
  };
}

/** The values of some of the longhands, in any order. */
export function unordered(...longhands: readonly string[]): Shorthand {
  return {
    longhands,
    split(input, tokensOf) {
      const found = anyOrder(Object.fromEntries(longhands.map((name) => [name, tokensOf(name)])))(input);
      return found && longhands.map((name) => found[name]);
    },
  };
}

/** Another name for a longhand. */
export const alias = (longhand: string): Shorthand => unordered(longhand);

/** Gives each group of longhands the values that `shorthand` finds for one. */
export function repeated(shorthand: Shorthand, groups: readonly (readonly string[])[]): Shorthand {
  return {
    longhands: groups.flat(),
    split(input, tokensOf) {
      const parts = shorthand.split(input, tokensOf);
      return parts && groups.flatMap(() => parts);
    },
  };
}

/** By property, further fields that its value sets. Where such a reader fails, its field gets the initial value. */
export type Companions = Readonly<
  Record<string, { readonly [Field in keyof ComputedStyle]?: Reader<ComputedStyle[Field]> }>
>;
