// Composite fonts (ISO 32000-1, 9.7), in which a character's code is its CID.
import { withBlankGlyphs } from "../../font/blank-glyphs.ts";
import { writeCff } from "../../font/cff.ts";
import { subsetTrueType } from "../../font/subset.ts";
import type { Face } from "../../font/types.ts";
import { byteString, type Dict } from "../../pdf/objects.ts";
import type { Document } from "../document/document.ts";
import { fontBounds, fontDescriptor, subsetName } from "./descriptor.ts";
import { BLANK, type Character, Encoder, type PdfFont } from "./encoder.ts";
import { toUnicodeMap } from "./to-unicode.ts";

export class CidFont extends Encoder {
  constructor(document: Document, face: Face) {
    super(document, face, 2);
  }

  protected writeFont(font: PdfFont, characters: readonly Character[]): void {
    const { writer } = this.document;
    const name = subsetName(this.face, characters);
    const { entries, program } = this.writeProgram(name, characters);
    const descendant = writer.add({
      Type: "Font",
      ...entries,
      BaseFont: name,
      CIDSystemInfo: { Registry: byteString("Adobe"), Ordering: byteString("Identity"), Supplement: 0 },
      FontDescriptor: writer.add({ ...fontDescriptor(this.face, name), ...program }),
      W: [1, characters.map(({ width }) => width)],
    });
    const ToUnicode = writer.addStream({}, toUnicodeMap(characters, font.bytesPerCode));
    const dict = { Subtype: "Type0", BaseFont: name, Encoding: "Identity-H", DescendantFonts: [descendant], ToUnicode };
    writer.add({ Type: "Font", ...dict }, font.ref);
  }

  /** TrueType outlines stay TrueType. All others, and those that the subsetter refuses, become CFF. */
  private writeProgram(name: string, characters: readonly Character[]): { entries: Dict; program: Dict } {
    const { face } = this;
    const { writer } = this.document;
    const glyphs = characters.map(({ glyph }) => glyph).filter((glyph) => glyph !== BLANK);
    const blanks = [...new Set(characters.filter(({ glyph }) => glyph === BLANK).map(({ advance }) => advance))];
    const subset = face.tables.has("glyf") ? subsetTrueType(face, glyphs) : undefined;
    const trueType = subset && withBlankGlyphs(subset, blanks);
    if (!trueType) {
      const cff = writeCff(face, name, [{ glyph: 0, width: 0 }, ...characters], fontBounds(face));
      return {
        entries: { Subtype: "CIDFontType0" },
        program: { FontFile3: writer.addStream({ Subtype: "CIDFontType0C" }, cff) },
      };
    }
    const { font, firstId } = trueType;
    const ids = characters.map(({ glyph, advance }) => (glyph === BLANK ? firstId + blanks.indexOf(advance) : glyph));
    const map = Buffer.from(Uint16Array.from([0, ...ids]).buffer).swap16();
    return {
      entries: { Subtype: "CIDFontType2", CIDToGIDMap: writer.addStream({}, map) },
      program: { FontFile2: writer.addStream({ Length1: font.length }, font) },
    };
  }
}
