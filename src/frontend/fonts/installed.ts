// Fonts that are found by name or by character: those of the system, or those in the folders of --font-dir.
import { once } from "../../core/once.ts";
import { covers } from "../../font/coverage.ts";
import type { Face } from "../../font/types.ts";
import { type Member, styleOf } from "./family.ts";
import type { IndexedFace } from "./font-index.ts";
import { genericByName, keyOf } from "./names.ts";
import type { Need } from "./stack.ts";

interface Entry {
  readonly indexed: IndexedFace;
  readonly member: Member;
}

/** Han characters are drawn differently in each region: the languages, and the names of the fonts made for them. */
const HAN_VARIANTS: readonly [language: RegExp, family: RegExp][] = [
  [/^ja\b/i, /\bJP?\b|Hiragino (?!Sans GB)|Meiryo|^(Yu|MS|IPA)|Takao/],
  [/^ko\b/i, /\bKR?\b|Malgun|Nanum|Apple SD|Batang/],
  [/^(yue|zh\b.*-(hk|mo))\b/i, /\bH[KC]\b|HKSCS/],
  [/^zh\b(?!-hans).*-(hant|tw)\b/i, /\bT[CW]\b|JhengHei|MingLiU/],
  [/^zh\b/i, /\b(SC|CN|GB)\b|YaHei|SimSun|WenQuanYi/],
];

export class InstalledFonts {
  private readonly entries: () => readonly Entry[];
  private readonly byName = once(() => this.groupByName());
  /** The families that have stood in before, which keeps the text of one script in one font. */
  private readonly used = new Set<string>();

  /** Nothing is read until a font is asked for. */
  constructor(index: () => readonly IndexedFace[], open: (face: IndexedFace) => Face | undefined) {
    this.entries = once(() =>
      index().map((indexed) => ({
        indexed,
        member: { ...styleOf(indexed.description), face: once(() => open(indexed)) },
      })),
    );
  }

  /** By the key of a family's name, or of a face's full or PostScript name. */
  family(key: string): readonly Member[] | undefined {
    return this.byName().get(key);
  }

  /** By the key of its full or PostScript name. */
  face(key: string): Face | undefined {
    return this.entries()
      .find(({ indexed }) => faceKeys(indexed).includes(key))
      ?.member.face();
  }

  familyNames(): string[] {
    return [...new Set(this.entries().flatMap(({ indexed }) => indexed.description.families))];
  }

  /** The families that have the characters, the most fitting first. */
  *fallbacks(need: Need): Generator<readonly Member[]> {
    const codePoints = Array.from(need.text.normalize("NFC"), (char) => char.codePointAt(0) ?? 0);
    const fitting = this.entries().filter(({ indexed }) => codePoints.every((code) => covers(indexed.coverage, code)));
    const families = new Map<string, { score: number; members: Member[] }>();
    for (const { indexed, member } of fitting) {
      const name = indexed.description.families[0] ?? indexed.path;
      const family = families.get(name) ?? { score: this.score(name, indexed.isColor, need), members: [] };
      family.members.unshift({ ...member, face: () => embeddable(member.face()) });
      families.set(name, family);
    }
    for (const [name, { members }] of [...families].sort(([, a], [, b]) => b.score - a.score)) {
      this.used.add(name);
      yield members;
    }
  }

  private score(family: string, isColor: boolean, { text, color, generic, language = "" }: Need): number {
    const isFor = (tag: string): boolean =>
      HAN_VARIANTS.find(([pattern]) => pattern.test(tag))?.[1].test(family) ?? false;
    const likelyLanguage = /[\u3040-\u30ff]/.test(text) ? "ja" : /\p{Script=Hangul}/u.test(text) ? "ko" : "zh";
    const kind = genericByName(family);
    const mostImportantFirst = [
      !/last ?resort|unifont/i.test(family),
      isColor === color,
      isFor(language),
      kind === generic,
      kind === "sans-serif",
      this.used.has(family),
      isFor(likelyLanguage),
      /^Noto (?!.* UI$)/.test(family),
    ];
    return mostImportantFirst.reduce((score, holds) => 2 * score + Number(holds), 0);
  }

  private groupByName(): Map<string, Member[]> {
    const families = new Map<string, Member[]>();
    const faces = new Map<string, Member[]>();
    // Among members of one style the last wins, and that should be the one in the first folder.
    for (const { indexed, member } of this.entries().toReversed()) {
      for (const key of new Set(indexed.description.families.map(keyOf)))
        families.set(key, [...(families.get(key) ?? []), member]);
      for (const key of faceKeys(indexed)) faces.set(key, [member]);
    }
    return new Map([...faces, ...families]);
  }
}

/** A font that may not be embedded never stands in unasked. */
function embeddable(face: Face | undefined): Face | undefined {
  return face?.embedding === "restricted" ? undefined : face;
}

function faceKeys({ description }: IndexedFace): string[] {
  return [description.fullName, description.postscriptName].map(keyOf);
}
