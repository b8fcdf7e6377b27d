import type { Place } from "../../core/errors.ts";
import { type Block, originOf } from "../cascade/block.ts";
import type { Registration } from "../cascade/variables.ts";
import type { CounterStyleRule } from "../counters/counter-style.ts";
import type { Selector } from "../selectors/parse.ts";
import type { FontFaceRule, FontPaletteRule } from "../style/font-face.ts";
import { containsToken, type Token } from "../syntax/tokens.ts";
import type { Viewport } from "../values/relative-units.ts";
import type { ContainerQuery } from "./container-query.ts";
import type { Keyframes } from "./keyframes.ts";
import { createLayer, type Layer } from "./layers.ts";
import { matchesMedia } from "./media.ts";
import type { PageSelector } from "./page-selector.ts";
import type { Scoping } from "./scoping.ts";

/** The media query lists around a rule that depend on the size of the page. */
export type Conditions = readonly (readonly Token[])[];

export interface Conditional {
  readonly conditions: Conditions;
}

export interface StyleRule extends Conditional {
  readonly selector: Selector;
  readonly block: Block;
  readonly order: number;
  readonly scoping: Scoping | undefined;
  readonly queries: readonly ContainerQuery[] | undefined;
}

export interface PageRule extends Conditional {
  readonly selector: PageSelector;
  /** "" for the page box, else the name of a margin box or "footnote". */
  readonly area: string;
  readonly block: Block;
}

/** The rules of all sheets of a document, in source order. */
export interface Collection {
  readonly styleRules: StyleRule[];
  readonly pageRules: PageRule[];
  readonly fontPalettes: (Conditional & { readonly palette: FontPaletteRule })[];
  readonly fontFaces: (Conditional & { readonly face: FontFaceRule })[];
  readonly counterStyles: (Conditional & { readonly name: string; readonly rule: CounterStyleRule })[];
  readonly keyframes: Map<string, Keyframes>;
  readonly registered: Map<string, Registration>;
  /** The authors' rules that are in no layer. */
  readonly unlayered: Layer;
  imports: number;
}

export function createCollection(): Collection {
  return {
    styleRules: [],
    pageRules: [],
    fontFaces: [],
    fontPalettes: [],
    counterStyles: [],
    keyframes: new Map(),
    registered: new Map(),
    unlayered: createLayer(),
    imports: 0,
  };
}

/** The rules whose media queries hold for the viewport. */
export function applicable<Rule extends Conditional>(rules: readonly Rule[], viewport: Viewport): Rule[] {
  const known = new Map<Conditions, boolean>();
  return rules.filter(({ conditions }) => {
    const holds = known.get(conditions) ?? conditions.every((list) => matchesMedia(list, viewport));
    known.set(conditions, holds);
    return holds;
  });
}

/** Where a name first occurs in the value of a declaration that has been used. */
export function placeOfName({ styleRules, pageRules }: Collection, name: string): Place | undefined {
  const isName = ({ type, text }: Token): boolean => type === "ident" && text === name;
  for (const { block } of [...styleRules, ...pageRules]) {
    const found =
      block.read && block.statements.find((item) => item.kind === "declaration" && containsToken(item.value, isName));
    if (found) return originOf(block.source, found.line).place;
  }
  return undefined;
}
