import type { Face } from "../../font/types.ts";
import type { Document, DocumentPart } from "../document/document.ts";
import { checkFontRights } from "../document/font-rights.ts";
import { BLACK, type Color } from "../paint/color.ts";
import { CidFont } from "./cid-font.ts";
import type { Encoder } from "./encoder.ts";
import { checkColorKind } from "./font-palettes.ts";

/** The fonts that a document draws with. Each is subset and written after the last page. */
export class EmbeddedFonts implements DocumentPart {
  /** Set by the font library: colour glyphs need a painter and a PNG reader, which both lie above this. */
  colorEncoder: ((face: Face, color: Color) => Encoder) | undefined;
  private readonly encoders: Encoder[] = [];
  /** By face, then by the colour of the text, which matters to colour faces only, and by how glyphs stand. */
  private readonly known = new Map<Face, Map<string, Encoder>>();

  constructor(private readonly document: Document) {}

  encoderFor(face: Face, color: Color = BLACK, upright?: Encoder["upright"]): Encoder {
    const key = (face.isColor ? JSON.stringify({ ...color, alpha: 1 }) : "") + (upright?.squeeze ?? "");
    return this.known.get(face)?.get(key) ?? Object.assign(this.addEncoder(face, color, key), { upright });
  }

  /** The texts drawn as .notdef, which PDF/A and PDF/UA forbid, each with the name of its font. */
  missingGlyphs(): { text: string; font: string }[] {
    return this.encoders.flatMap(({ characters, face }) =>
      characters.filter(({ glyph }) => glyph === 0).map(({ text }) => ({ text, font: face.postscriptName })),
    );
  }

  finish(): void {
    for (const encoder of this.encoders) encoder.write();
  }

  private addEncoder(face: Face, color: Color, key: string): Encoder {
    checkFontRights(this.document, face);
    checkColorKind(face, this.document.environment.log);
    const encoder = (face.isColor && this.colorEncoder?.(face, color)) || new CidFont(this.document, face);
    this.encoders.push(encoder);
    this.known.set(face, (this.known.get(face) ?? new Map()).set(key, encoder));
    return encoder;
  }
}
