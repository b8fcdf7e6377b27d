// Which colours a document's colour fonts show, and word of those that cannot be shown.
import type { Log } from "../../core/environment.ts";
import { bitmapOf } from "../../font/bitmap-glyph.ts";
import type { BasePalette, Palette } from "../../font/palettes.ts";
import type { Face } from "../../font/types.ts";

export interface NamedPalette extends Palette {
  readonly name: string;
  suits(face: Face): boolean;
}

/** Get it with `document.part(FontPalettes)`. */
export class FontPalettes {
  /** Those of `@font-palette-values`. A later one wins. */
  readonly named: NamedPalette[] = [];

  of(face: Face, wanted: BasePalette | string = 0): Palette {
    if (typeof wanted === "number" || wanted === "light" || wanted === "dark") return { base: wanted };
    return this.named.findLast((palette) => palette.name === wanted && palette.suits(face)) ?? { base: 0 };
  }
}

const HINT = "Use its COLR version, or one with PNG pictures.";

export function checkColorKind({ isColor, tables, postscriptName }: Face, log: Log): void {
  if (isColor || !tables.has("SVG ")) return;
  log.warn(`The font ${postscriptName} has its colours as SVG, so only its plain outlines are drawn`, { hint: HINT });
}

export function checkColorGlyph(face: Face, glyph: number, text: string, log: Log): void {
  if (face.tables.has("COLR") || !/\p{Emoji_Presentation}/u.test(text) || bitmapOf(face, glyph)) return;
  log.warn(`The font ${face.postscriptName} has pictures that are no PNG, so they are not drawn`, { hint: HINT });
}
