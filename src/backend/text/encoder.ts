import { clamp } from "../../core/numbers.ts";
import type { Face } from "../../font/types.ts";
import { uprightMatrix, verticalAdvance } from "../../font/vertical.ts";
import type { Ref } from "../../pdf/objects.ts";
import type { Document } from "../document/document.ts";
import type { GlyphStyle } from "../node/nodes.ts";
import type { Matrix } from "../paint/matrix.ts";

/** In place of a glyph's id: one that draws nothing, and only carries text. */
export const BLANK = -1;

/** A font dictionary of the PDF. */
export interface PdfFont {
  readonly ref: Ref;
  readonly bytesPerCode: 1 | 2;
}

/** A glyph standing for one text. A glyph that stands for several texts has a code for each, so all copy correctly. */
export interface Character {
  readonly font: PdfFont;
  readonly code: number;
  /** The code's bytes as they stand in a string, with their escapes: up to four, the first one lowest. */
  readonly literal: number;
  readonly literalLength: number;
  readonly glyph: number;
  readonly text: string;
  /** The one UTF-16 unit of `text`, or -1. */
  readonly unit: number;
  /** In font units. */
  readonly advance: number;
  /** In whole thousandths of the em, since some readers drop a fraction. */
  readonly width: number;
}

/** By the bytes in a code. Code 0 stays free for .notdef, and a CFF font holds fewer than 65,536 glyphs. */
const CODES_PER_FONT = { 1: 255, 2: 65_000 };
const MAX_ADVANCE = 0x7fff;

/** The bytes that a string cannot hold as they are, and what follows the backslash for each. */
const ESCAPES = new Map([
  [0x0d, 0x72],
  [0x28, 0x28],
  [0x29, 0x29],
  [0x5c, 0x5c],
]);

function literalOf(code: number, bytesPerCode: number): Pick<Character, "literal" | "literalLength"> {
  let literal = 0;
  let literalLength = 0;
  for (let index = bytesPerCode - 1; index >= 0; index--) {
    const byte = (code >> (8 * index)) & 0xff;
    const escaped = ESCAPES.get(byte);
    literal |= (escaped === undefined ? byte : (escaped << 8) | 0x5c) << (8 * literalLength);
    literalLength += escaped === undefined ? 1 : 2;
  }
  return { literal, literalLength };
}

/** Gives codes to the glyphs of one face as they are first drawn. */
export abstract class Encoder {
  readonly characters: Character[] = [];
  readonly spaceGlyph: number;
  /**
   * Upright glyphs are embedded lying on their side, and are written like any others. Readers then copy a vertical line
   * as one, which they fail to do where a font in vertical writing mode meets sideways letters.
   */
  upright: GlyphStyle["upright"];
  private space: Character | undefined;
  /** By glyph: the character that it was last. */
  private readonly latest: (Character | undefined)[];
  private readonly byGlyphAndText = new Map<string, Character>();

  constructor(
    protected readonly document: Document,
    readonly face: Face,
    private readonly bytesPerCode: 1 | 2,
  ) {
    this.spaceGlyph = face.glyphFor(0x20);
    this.latest = new Array(face.glyphCount).fill(undefined);
  }

  /** The glyph as it stands for the part of `source` from `start` to `end`. */
  encode(glyph: number, source: string, start: number, end: number): Character {
    const latest = this.latest[glyph];
    if (latest !== undefined && end - start === 1 && latest.unit === source.charCodeAt(start)) return latest;
    return this.encodeAnew(glyph, source, start, end);
  }

  /** The glyph as it stands for one UTF-16 unit. */
  encodeUnit(glyph: number, unit: number): Character {
    const latest = this.latest[glyph];
    return latest !== undefined && latest.unit === unit
      ? latest
      : this.encodeAnew(glyph, String.fromCharCode(unit), 0, 1);
  }

  private encodeAnew(glyph: number, source: string, start: number, end: number): Character {
    const latest = this.latest[glyph];
    if (latest?.text.length === end - start && source.startsWith(latest.text, start)) return latest;
    const id = glyph >= 0 && glyph < this.face.glyphCount ? glyph : 0;
    const character = this.find(id, source.slice(start, end), this.latest[id]?.advance ?? this.advanceOf(id));
    this.latest[id] = character;
    return character;
  }

  /** How far a glyph moves the reader's pen, in font units. */
  advanceOf(glyph: number): number {
    return this.upright ? verticalAdvance(this.face, glyph) : this.face.advance(glyph);
  }

  /** How the glyph's outline is transformed in the font. */
  protected matrixOf(glyph: number): Matrix | undefined {
    return this.upright && glyph !== BLANK ? uprightMatrix(this.face, glyph, this.upright.squeeze) : undefined;
  }

  /** `advance` is in font units. */
  encodeWithAdvance(glyph: number, text: string, advance: number): Character {
    return this.find(glyph, text, clamp(advance, 0, MAX_ADVANCE));
  }

  /** A face without a space gets a blank one. */
  encodeSpace(): Character {
    this.space ??= this.spaceGlyph
      ? this.encode(this.spaceGlyph, " ", 0, 1)
      : this.encodeWithAdvance(BLANK, " ", this.face.unitsPerEm >> 2);
    return this.space;
  }

  /** Writes the fonts that hold the characters. */
  write(): void {
    const size = CODES_PER_FONT[this.bytesPerCode];
    for (let start = 0; start < this.characters.length; start += size) {
      this.writeFont(this.characters[start].font, this.characters.slice(start, start + size));
    }
  }

  protected abstract writeFont(font: PdfFont, characters: readonly Character[]): void;

  protected added(_character: Character): void {}

  private find(glyph: number, text: string, advance: number): Character {
    const key = `${glyph} ${advance} ${text}`;
    let character = this.byGlyphAndText.get(key);
    if (!character) {
      const { bytesPerCode, characters } = this;
      const code = 1 + (characters.length % CODES_PER_FONT[bytesPerCode]);
      const font =
        code === 1 ? { ref: this.document.writer.reserve(), bytesPerCode } : characters[characters.length - 1].font;
      const width = Math.round((1000 * advance) / this.face.unitsPerEm);
      const { literal, literalLength } = literalOf(code, bytesPerCode);
      const unit = text.length === 1 ? text.charCodeAt(0) : -1;
      character = { font, code, literal, literalLength, glyph, text, unit, advance, width };
      characters.push(character);
      this.byGlyphAndText.set(key, character);
      this.added(character);
    }
    return character;
  }
}
