// Fonts that are found by name or by character: those of the system, or those in the folders of --font-dir.
import { once } from "../../core/once.ts";
import { covers } from "../../font/coverage.ts";
import type { Face } from "../../font/types.ts";
import { type Member, styleOf } from "./family.ts";
import type { IndexedFace } from "./font-index.ts";
import { genericByName, keyOf } from "./names.ts";
import type { Need } from "./stack.ts";

/** What is worked out once for each index. */
interface Names {
  readonly byKey: ReadonlyMap<string, readonly IndexedFace[]>;
  readonly families: readonly string[];
}

const namesByIndex = new WeakMap<readonly IndexedFace[], Names>();

/** Han characters are drawn differently in each region: the languages, and the names of the fonts made for them. */
const HAN_VARIANTS: readonly [language: RegExp, family: RegExp][] = [
  [/^ja\b/i, /\bJP?\b|Hiragino (?!Sans GB)|Meiryo|^(Yu|MS|IPA)|Takao/],
  [/^ko\b/i, /\bKR?\b|Malgun|Nanum|Apple SD|Batang/],
  [/^(yue|zh\b.*-(hk|mo))\b/i, /\bH[KC]\b|HKSCS/],
  [/^zh\b(?!-hans).*-(hant|tw)\b/i, /\bT[CW]\b|JhengHei|MingLiU/],
  [/^zh\b/i, /\b(SC|CN|GB)\b|YaHei|SimSun|WenQuanYi/],
];

export class InstalledFonts {
  private readonly index: () => readonly IndexedFace[];
  private readonly members = new Map<IndexedFace, Member>();
  private readonly families = new Map<string, readonly Member[] | undefined>();
  /** The families that have stood in before, which keeps the text of one script in one font. */
  private readonly used = new Set<string>();

  /** Nothing is read until a font is asked for. */
  constructor(
    index: () => readonly IndexedFace[],
    private readonly open: (face: IndexedFace) => Face | undefined,
  ) {
    this.index = once(index);
  }

  /** By the key of a family's name, or of a face's full or PostScript name. */
  family(key: string): readonly Member[] | undefined {
    if (!this.families.has(key))
      this.families.set(
        key,
        namesOf(this.index())
          .byKey.get(key)
          ?.map((indexed) => this.memberOf(indexed)),
      );
    return this.families.get(key);
  }

  /** By the key of its full or PostScript name. */
  face(key: string): Face | undefined {
    const found = this.index().find((indexed) => faceKeys(indexed).includes(key));
    return found && this.memberOf(found).face();
  }

  familyNames(): readonly string[] {
    return namesOf(this.index()).families;
  }

  /** The families that have the characters, the most fitting first. */
  *fallbacks(need: Need): Generator<readonly Member[]> {
    const codePoints = Array.from(need.text.normalize("NFC"), (char) => char.codePointAt(0) ?? 0);
    const fitting = this.index().filter(({ coverage }) => codePoints.every((code) => covers(coverage, code)));
    const families = new Map<string, { score: number; members: Member[] }>();
    for (const indexed of fitting) {
      const member = this.memberOf(indexed);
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

  private memberOf(indexed: IndexedFace): Member {
    const member = this.members.get(indexed) ?? {
      face: once(() => this.open(indexed)),
      ...styleOf(indexed.description),
    };
    this.members.set(indexed, member);
    return member;
  }
}

function namesOf(index: readonly IndexedFace[]): Names {
  const known = namesByIndex.get(index);
  if (known) return known;
  const families = new Map<string, IndexedFace[]>();
  const faces = new Map<string, IndexedFace[]>();
  // Among members of one style the last wins, and that should be the one in the first folder.
  for (const indexed of index.toReversed()) {
    for (const key of new Set(indexed.description.families.map(keyOf)))
      families.set(key, [...(families.get(key) ?? []), indexed]);
    for (const key of faceKeys(indexed)) faces.set(key, [indexed]);
  }
  const names = {
    byKey: new Map([...faces, ...families]),
    families: [...new Set(index.flatMap(({ description }) => description.families))],
  };
  namesByIndex.set(index, names);
  return names;
}

/** A font that may not be embedded never stands in unasked. */
function embeddable(face: Face | undefined): Face | undefined {
  return face?.embedding === "restricted" ? undefined : face;
}

function faceKeys({ description }: IndexedFace): string[] {
  return [description.fullName, description.postscriptName].map(keyOf);
}
