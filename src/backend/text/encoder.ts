import type { Face } from "../../font/types.ts";
import type { Ref } from "../../pdf/objects.ts";

/** A font dictionary of the PDF. */
export interface PdfFont {
  readonly ref: Ref;
  readonly bytesPerCode: 1 | 2;
}

/** A glyph standing for one text. A glyph that stands for several texts has a code for each, so all copy correctly. */
export interface Character {
  readonly font: PdfFont;
  readonly code: number;
  readonly glyph: number;
  readonly text: string;
  /** The one UTF-16 unit of `text`, or -1. */
  readonly unit: number;
  /** In font units. */
  readonly advance: number;
  /** In whole thousandths of the em, since some readers drop a fraction. */
  readonly width: number;
}

/** Gives codes to the glyphs of one face as they are first drawn. */
export abstract class Encoder {
  readonly characters: Character[] = [];
  readonly spaceGlyph: number;
  /** By glyph: the character that it was last. */
  private readonly latest: (Character | undefined)[];
  private readonly byGlyphAndText = new Map<string, Character>();

  constructor(readonly face: Face) {
    this.spaceGlyph = face.glyphFor(0x20);
    this.latest = new Array(face.glyphCount).fill(undefined);
  }

  /** The glyph as it stands for the part of `source` from `start` to `end`. */
  encode(glyph: number, source: string, start: number, end: number): Character {
    const latest = this.latest[glyph];
    if (latest !== undefined && end - start === 1 && latest.unit === source.charCodeAt(start)) return latest;
    return this.find(glyph >= 0 && glyph < this.face.glyphCount ? glyph : 0, source.slice(start, end));
  }

  /** Writes the fonts that hold the characters. */
  abstract write(): void;

  protected abstract nextCode(): { font: PdfFont; code: number };

  private find(glyph: number, text: string): Character {
    const key = `${glyph} ${text}`;
    let character = this.byGlyphAndText.get(key);
    if (!character) {
      const { font, code } = this.nextCode();
      const advance = this.face.advance(glyph);
      const width = Math.round((1000 * advance) / this.face.unitsPerEm);
      character = { font, code, glyph, text, unit: text.length === 1 ? text.charCodeAt(0) : -1, advance, width };
      this.characters.push(character);
      this.byGlyphAndText.set(key, character);
    }
    this.latest[glyph] = character;
    return character;
  }
}
