// Families, and the choice of a member: https://www.w3.org/TR/css-fonts-4/#font-style-matching
import { clamp } from "../../core/numbers.ts";
import { toPt } from "../../core/sp.ts";
import type { FaceDescription, Slant } from "../../font/describe.ts";
import { createFont } from "../../font/font.ts";
import type { Face, Font, Variations } from "../../font/types.ts";
import type { FontRequest } from "./types.ts";

export type Range = readonly [least: number, most: number];

/** How a member's face is used. */
export interface FaceSettings {
  /** In HarfBuzz's syntax: "smcp", "-liga", "salt=2". */
  readonly features?: readonly string[];
  readonly variations?: Variations;
  /** The factor by which the size is multiplied. */
  readonly sizeAdjust?: number;
}

/** What a member is chosen for. Left out, each is normal, and a variable font still follows the request. */
export interface MemberStyle {
  readonly weight?: Range;
  readonly stretch?: Range;
  readonly slant?: Slant;
  readonly unicodeRange?: readonly Range[];
}

export interface Member extends FaceSettings, MemberStyle {
  /** Whether emoji come from a colour font even if this face has them. */
  readonly yieldsToColor?: boolean;
  /** Reads the file on first use. Undefined if there is none that can be used. */
  face(): Face | undefined;
}

const SLANT_PREFERENCES: Record<Slant, readonly Slant[]> = {
  normal: ["normal", "oblique", "italic"],
  italic: ["italic", "oblique", "normal"],
  oblique: ["oblique", "italic", "normal"],
};
/** Greater than any difference of weights or widths. */
const WRONG_SIDE = 10_000;
const BOLD_FROM = 600;
const OBLIQUE_ANGLE = -14;

/** The members that suit the request best. There are several where they share a style; the last defined comes first. */
export function matchMembers(members: readonly Member[], request: FontRequest): Member[] {
  const byStretch = nearest(members, ({ stretch = [100, 100] }) => stretchDistance(request.stretch, stretch));
  const bySlant = nearest(byStretch, ({ slant = "normal" }) => SLANT_PREFERENCES[request.slant].indexOf(slant));
  return nearest(bySlant, ({ weight = [400, 400] }) => weightDistance(request.weight, weight)).reverse();
}

function nearest(members: readonly Member[], distance: (member: Member) => number): Member[] {
  const least = members.reduce((found, member) => Math.min(found, distance(member)), Number.POSITIVE_INFINITY);
  return members.filter((member) => distance(member) === least);
}

function stretchDistance(wanted: number, range: Range): number {
  const difference = clamp(wanted, ...range) - wanted;
  return Math.abs(difference) + ((wanted <= 100 ? difference > 0 : difference < 0) ? WRONG_SIDE : 0);
}

function weightDistance(wanted: number, range: Range): number {
  const offered = clamp(wanted, ...range);
  const difference = Math.abs(offered - wanted);
  if (wanted > 500) return difference + (offered < wanted ? WRONG_SIDE : 0);
  if (wanted < 400) return difference + (offered > wanted ? WRONG_SIDE : 0);
  return difference + (offered > 500 ? 2 * WRONG_SIDE : offered < wanted ? WRONG_SIDE : 0);
}

/** The member as the request wants it: with its axes set, and with bold or slant made up where it has none. */
export function fontOf(member: Member, typeface: Face, request: FontRequest): Font {
  const size = Math.round(request.size * (member.sizeAdjust ?? 1));
  const { axes, weight: ownWeight, slant: ownSlant } = typeface.description;
  const hasAxis = (tag: string): boolean => axes.some((axis) => axis.tag === tag);
  const slanted = request.slant !== "normal";
  const weight = member.weight ? clamp(request.weight, ...member.weight) : request.weight;
  const face = typeface.withVariations({
    wght: weight,
    wdth: member.stretch ? clamp(request.stretch, ...member.stretch) : request.stretch,
    opsz: toPt(size),
    ...(slanted && (hasAxis("ital") ? { ital: 1 } : { slnt: OBLIQUE_ANGLE })),
    ...member.variations,
    ...request.variations,
  });
  const drawnWeight = Math.max(member.weight?.[1] ?? 0, face.variations.wght ?? ownWeight);
  const isUpright = (member.slant ?? "normal") === "normal" && ownSlant === "normal";
  const weightIsFixed = request.keepsWeight || (request.variations?.wght ?? member.variations?.wght) !== undefined;
  return createFont(face, size, {
    features: member.features,
    syntheticBold: request.weight >= BOLD_FROM && drawnWeight < BOLD_FROM && !weightIsFixed && !face.isColor,
    syntheticSlant:
      slanted && !request.keepsSlant && isUpright && !hasAxis("ital") && !hasAxis("slnt") && !face.isColor,
  });
}

/** What a face says of itself: a variable font offers the whole range of its axes. */
export function styleOf({ axes, weight, stretch, slant }: FaceDescription): MemberStyle {
  const range = (tag: string, fixed: number): Range => {
    const axis = axes.find((candidate) => candidate.tag === tag);
    return axis ? [axis.min, axis.max] : [fixed, fixed];
  };
  return { weight: range("wght", weight), stretch: range("wdth", stretch), slant };
}
