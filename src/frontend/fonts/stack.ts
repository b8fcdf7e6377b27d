import type { Face, Font } from "../../font/types.ts";
import { fontOf, type Member, matchMembers } from "./family.ts";
import { type Generic, genericOf } from "./names.ts";
import type { FontRequest, FontStack } from "./types.ts";

/** Where a stack gets its families. Each is a list of members, and is looked up only once those before it fail. */
export interface FamilySource {
  listed(families: readonly string[]): Iterable<readonly Member[]>;
  fallbacks(need: Need): Iterable<readonly Member[]>;
  /** `face` is the one that will draw what it can of `text`. */
  reportMissing(text: string, face: Face): void;
}

/** What a fallback font is wanted for. */
export interface Need {
  readonly text: string;
  readonly color: boolean;
  readonly generic: Generic;
  readonly language?: string;
  /** The family that the text stands beside. */
  readonly beside?: string;
}

const SPACE = 0x20;
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;
const EMOJI_PRESENTATION = /^(?!.\ufe0e)(?:\p{Emoji_Presentation}|\p{Emoji}[\ufe0f\p{Emoji_Modifier}])/u;

function wantsColor(cluster: string): boolean {
  return EMOJI_PRESENTATION.test(cluster);
}

export class Stack implements FontStack {
  readonly primary: Font;
  readonly primaryComesFirst: boolean;
  private readonly fonts = new Map<Member, Font>();
  private readonly byCluster = new Map<string, Font>();

  constructor(
    private readonly source: FamilySource,
    private readonly request: FontRequest,
  ) {
    const space = { text: " ", color: false, generic: genericOf(request.families) };
    let restricted = false;
    for (const member of this.members(source.listed(request.families), source.fallbacks(space))) {
      restricted ||= member.unicodeRange !== undefined;
      const face = inRange(member, SPACE) ? member.face() : undefined;
      if (!face) continue;
      this.primary = this.fontOf(member, face);
      this.primaryComesFirst = !restricted;
      return;
    }
    throw new Error("The bundled fonts are missing");
  }

  fontFor(cluster: string, language?: string): Font {
    const key = language ? `${language} ${cluster}` : cluster;
    let font = this.byCluster.get(key);
    if (!font) {
      font = this.search(cluster, language) ?? this.searchForBase(cluster, language);
      this.byCluster.set(key, font);
    }
    return font;
  }

  private search(cluster: string, language: string | undefined): Font | undefined {
    const text = cluster.replace(INVISIBLE, "");
    if (text === "") return this.primary;
    const color = wantsColor(cluster);
    const { families } = this.request;
    let second: Font | undefined;
    for (const member of this.members(this.source.listed(families))) {
      const face = faceWith(member, text);
      if (!face) continue;
      // A font that was asked for wins, unless the text itself asks for the picture.
      const yields = member.yieldsToColor || (cluster.includes("\ufe0f") && !/emoji/i.test(face.postscriptName));
      if (face.isColor || !color || !yields) return this.fontOf(member, face);
      second ??= this.fontOf(member, face);
    }
    const generic = genericOf(families, this.primary.face);
    const beside = this.primary.face.familyName;
    for (const member of this.members(this.source.fallbacks({ text, color, generic, language, beside }))) {
      const face = faceWith(member, text);
      if (face?.isColor === color) return this.fontOf(member, face);
      if (face) second ??= this.fontOf(member, face);
    }
    return second;
  }

  /** No font has the whole cluster: its first character at least should show. */
  private searchForBase(cluster: string, language: string | undefined): Font {
    const [base] = cluster;
    const font = (base === cluster ? undefined : this.search(base, language)) ?? this.primary;
    this.source.reportMissing(cluster.replace(INVISIBLE, ""), font.face);
    return font;
  }

  private *members(...sources: Iterable<readonly Member[]>[]): Generator<Member> {
    for (const families of sources) for (const family of families) yield* matchMembers(family, this.request);
  }

  private fontOf(member: Member, face: Face): Font {
    const font = this.fonts.get(member) ?? fontOf(member, face, this.request);
    this.fonts.set(member, font);
    return font;
  }
}

function inRange({ unicodeRange }: Member, codePoint: number): boolean {
  return unicodeRange?.some(([first, last]) => first <= codePoint && codePoint <= last) ?? true;
}

/** The member's face, if it can draw `text`. Shaping tells, since HarfBuzz composes, decomposes and makes up spaces. */
function faceWith(member: Member, text: string): Face | undefined {
  const covers = (form: string): boolean => [...form].every((char) => inRange(member, char.codePointAt(0) ?? 0));
  const face = covers(text) || covers(text.normalize("NFC")) ? member.face() : undefined;
  if (!face) return undefined;
  if (text.length === 1 && face.glyphFor(text.charCodeAt(0)) !== 0) return face;
  return face.shaper({ features: [], rightToLeft: false }).shape(text).hasMissingGlyphs ? undefined : face;
}
