// Composite fonts (ISO 32000-1, 9.7), in which a character's code is its CID and its glyph's id.
import { writeCff } from "../../font/cff.ts";
import { writeTrueType } from "../../font/truetype.ts";
import type { Face } from "../../font/types.ts";
import { byteString, type Dict } from "../../pdf/objects.ts";
import type { Document } from "../document/document.ts";
import { fontBounds, fontDescriptor, subsetName } from "./descriptor.ts";
import { type Character, Encoder, type PdfFont } from "./encoder.ts";
import { toUnicodeMap } from "./to-unicode.ts";

export class CidFont extends Encoder {
  constructor(document: Document, face: Face) {
    super(document, face, 2);
  }

  protected writeFont(font: PdfFont, characters: readonly Character[]): void {
    const { writer } = this.document;
    const name =
      this.face.embedding === "whole"
        ? this.face.postscriptName
        : subsetName(this.face, characters, this.upright?.squeeze);
    const { entries, program } = this.writeProgram(name, characters);
    const descendant = writer.add({
      Type: "Font",
      ...entries,
      BaseFont: name,
      CIDSystemInfo: { Registry: byteString("Adobe"), Ordering: byteString("Identity"), Supplement: 0 },
      FontDescriptor: writer.add({ ...fontDescriptor(this.face, name, !!this.upright), ...program }),
      W: [1, characters.map(({ width }) => width)],
    });
    const ToUnicode = writer.addResource({}, toUnicodeMap(characters, font.bytesPerCode));
    const dict = { Subtype: "Type0", BaseFont: name, Encoding: "Identity-H", DescendantFonts: [descendant], ToUnicode };
    writer.add({ Type: "Font", ...dict }, font.ref);
  }

  /** TrueType outlines stay TrueType. All others, and those that cannot be copied, become CFF. */
  private writeProgram(name: string, characters: readonly Character[]): { entries: Dict; program: Dict } {
    const { face } = this;
    const { writer } = this.document;
    const glyphs = [{ glyph: 0, advance: face.advance(0) }, ...characters];
    if (face.embedding === "whole") {
      const used = new Set(glyphs.map(({ glyph }) => glyph));
      for (let glyph = 1; glyph < face.glyphCount && glyphs.length < 0xffff; glyph++) {
        if (!used.has(glyph)) glyphs.push({ glyph, advance: face.advance(glyph) });
      }
    }
    const trueType = this.upright ? undefined : writeTrueType(face, glyphs);
    if (!trueType) {
      const placed = glyphs.map(({ glyph, advance }) => ({ glyph, advance, matrix: this.matrixOf(glyph) }));
      const program = writeCff(face, name, placed, fontBounds(face, !!this.upright));
      const FontFile3 = writer.addResource({ Subtype: "CIDFontType0C" }, program);
      return { entries: { Subtype: "CIDFontType0" }, program: { FontFile3 } };
    }
    const FontFile2 = writer.addResource({ Length1: trueType.length }, trueType);
    return { entries: { Subtype: "CIDFontType2", CIDToGIDMap: "Identity" }, program: { FontFile2 } };
  }
}
