// The fonts that come with the package. scripts/assets/fonts.ts copies them by this table.

import { readAsset } from "../../core/assets.ts";
import { once } from "../../core/once.ts";
import { openStampedFace } from "../../font/font-file.ts";
import type { Member } from "./family.ts";
import { type CommonName, keyOf } from "./names.ts";
import type { Need } from "./stack.ts";

export interface BundledStyle {
  readonly weight: number;
  readonly italic: boolean;
}

export interface BundledFamily {
  readonly name: string;
  readonly styles: readonly BundledStyle[];
  /** The kind of typeface that it is. The first family of a kind answers to that name. */
  readonly generic?: CommonName["generic"];
  /** The generic family that it alone answers to. */
  readonly alias?: string;
  /** Whether it only stands in for another by name, and is no fallback. */
  readonly isTwin?: boolean;
  /** As a fallback, it is read only for text that matches. */
  readonly only?: RegExp;
  /** As a fallback beside one of these families, it is scaled so that their letters look equally large. */
  readonly scaleBeside?: ReadonlyMap<string, number>;
}

const upright = (...weights: number[]): BundledStyle[] => weights.map((weight) => ({ weight, italic: false }));
const withItalics = (...weights: number[]): BundledStyle[] =>
  weights.flatMap((weight) => [false, true].map((italic) => ({ weight, italic })));

/** In fallback order. */
export const BUNDLED_FAMILIES: readonly BundledFamily[] = [
  { name: "Noto Naskh Arabic", styles: upright(400, 700), only: /\p{Script_Extensions=Arabic}/u },
  { name: "Noto Sans Hebrew", styles: upright(400, 700), only: /\p{Script=Hebrew}/u },
  { name: "Noto Sans Devanagari", styles: upright(400, 700), only: /[\u0900-\u097f\ua8e0-\ua8ff]/ },
  { name: "Noto Sans Thai", styles: upright(400, 700), only: /\p{Script=Thai}/u },
  { name: "Source Sans 3", styles: withItalics(300, 400, 600, 700), generic: "sans-serif" },
  { name: "DejaVu Sans", styles: upright(400, 700) },
  { name: "Crimson Pro", styles: withItalics(400, 600, 700), generic: "serif" },
  {
    name: "Noto Serif",
    styles: withItalics(400, 700),
    generic: "serif",
    scaleBeside: new Map([["Crimson Pro", 0.84]]),
  },
  { name: "Source Code Pro", styles: withItalics(400, 700), generic: "monospace" },
  {
    name: "STIX Two Math",
    styles: upright(400),
    alias: "math",
    only: /[\u2100-\u23ff\u27c0-\u2aff\u{1d400}-\u{1d7ff}]/u,
  },
  { name: "Twemoji Mozilla", styles: upright(400), generic: "emoji", only: /\p{Emoji}/u },
  ...["Arimo", "Tinos", "Cousine"].map((name) => ({ name, styles: withItalics(400, 700), isTwin: true })),
];

/** No bundled font has these scripts, so none is read to find that out. */
const EAST_ASIAN = /[\u2e80-\u4dbf\u4e00-\u9fff\uac00-\ud7af\uff00-\uffef]/;

export function bundledFileName(family: string, { weight, italic }: BundledStyle): string {
  return `fonts/${family.replaceAll(" ", "")}-${weight}${italic ? "-italic" : ""}.ttf`;
}

export class BundledFonts {
  private readonly members = new Map<string, readonly Member[]>();

  /** By the key of a family's name or kind. */
  family(key: string): readonly Member[] | undefined {
    const family = BUNDLED_FAMILIES.find(
      ({ name, generic, alias }) => generic === key || alias === key || keyOf(name) === key,
    );
    return family && this.scaledMembers(family);
  }

  /** Those of the kind that is needed come first. */
  fallbacks({ text, color, generic, beside = "" }: Need): (readonly Member[])[] {
    const rank = (family: BundledFamily): number => (family.generic === (color ? "emoji" : generic) ? 0 : 1);
    return BUNDLED_FAMILIES.filter(({ only, isTwin }) => !isTwin && (only?.test(text) ?? !EAST_ASIAN.test(text)))
      .sort((a, b) => rank(a) - rank(b))
      .map((family) => this.scaledMembers(family, family.scaleBeside?.get(beside)));
  }

  private scaledMembers(family: BundledFamily, sizeAdjust = 1): readonly Member[] {
    const key = `${family.name} ${sizeAdjust}`;
    const members = this.members.get(key) ?? membersOf(family, sizeAdjust);
    this.members.set(key, members);
    return members;
  }
}

function membersOf({ name, styles, generic, isTwin }: BundledFamily, sizeAdjust: number): Member[] {
  return styles.map((style) => {
    const path = bundledFileName(name, style);
    return {
      weight: [style.weight, style.weight],
      slant: style.italic ? "italic" : "normal",
      sizeAdjust,
      yieldsToColor: isTwin || generic !== undefined,
      face: once(() => openStampedFace({ path, name, stamp: "bundled" }, 0, () => readAsset(path))),
    };
  });
}
