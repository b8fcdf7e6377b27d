import type { Face } from "../../font/types.ts";
import type { Document, DocumentPart } from "../document/document.ts";
import { CidFont } from "./cid-font.ts";
import type { Encoder } from "./encoder.ts";

/** The fonts that a document draws with. Each is subset and written after the last page. */
export class EmbeddedFonts implements DocumentPart {
  private readonly encoders = new Map<Face, Encoder>();

  constructor(private readonly document: Document) {}

  encoderFor(face: Face): Encoder {
    let encoder = this.encoders.get(face);
    if (!encoder) {
      encoder = new CidFont(this.document, face);
      this.encoders.set(face, encoder);
    }
    return encoder;
  }

  /** The texts drawn as .notdef, which PDF/A and PDF/UA forbid, each with the name of its font. */
  missingGlyphs(): { text: string; font: string }[] {
    return [...this.encoders.values()].flatMap((encoder) =>
      encoder.characters
        .filter(({ glyph }) => glyph === 0)
        .map(({ text }) => ({ text, font: encoder.face.postscriptName })),
    );
  }

  finish(): void {
    for (const encoder of this.encoders.values()) encoder.write();
  }
}
