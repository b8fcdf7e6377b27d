import type { Sp } from "../core/sp.ts";
import type { Face, Font } from "./types.ts";

export type FontTraits = Partial<Pick<Font, "features" | "syntheticBold" | "syntheticSlant">>;

export function createFont(face: Face, size: Sp, traits: FontTraits = {}): Font {
  const { features = [], syntheticBold = false, syntheticSlant = false } = traits;
  return { face, size, scale: size / face.unitsPerEm, features, syntheticBold, syntheticSlant };
}
