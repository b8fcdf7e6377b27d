// Colour glyphs as Type 3 fonts (ISO 32000-1, 9.6.5), so that they are text that can be selected and searched.

import { layersOf } from "../../font/color-glyph.ts";
import type { Face } from "../../font/types.ts";
import { byteString, type Dict, type Ref } from "../../pdf/objects.ts";
import { Resources } from "../../pdf/resources.ts";
import type { Document } from "../document/document.ts";
import type { Color } from "../paint/color.ts";
import { compose, IDENTITY, type Rect, scaling, transformRect } from "../paint/matrix.ts";
import { Painter } from "../paint/painter.ts";
import { LayerPainter, type PngReader } from "./color-layers.ts";
import { fontDescriptor, subsetName } from "./descriptor.ts";
import { BLANK, type Character, Encoder, type PdfFont } from "./encoder.ts";
import { checkColorGlyph, FontPalettes } from "./font-palettes.ts";
import { toUnicodeMap } from "./to-unicode.ts";

/** Poppler judges the size of a Type 3 font by its "m", and without one takes emoji for a line of larger text. */
const M_WIDTH = 600;

const glyphName = ({ glyph, width }: Pick<Character, "glyph" | "width">): string =>
  glyph === BLANK ? `blank${width}` : `g${glyph}`;

/** The glyphs of a colour face, for text of one colour. */
export class ColorFont extends Encoder {
  /** By glyph: its form, in thousandths of the em. */
  private readonly forms = new Map<number, Ref | undefined>();

  constructor(
    document: Document,
    face: Face,
    private readonly textColor: Color,
    private readonly readPng: PngReader,
  ) {
    super(document, face, 1);
  }

  /** Glyphs are painted as they come, so that what they use is known before the document is checked. */
  protected override added({ glyph, text }: Character): void {
    if (glyph !== BLANK) checkColorGlyph(this.face, glyph, text, this.document.environment.log);
    if (glyph !== BLANK && !this.forms.has(glyph)) this.forms.set(glyph, this.writeForm(glyph));
  }

  protected writeFont(font: PdfFont, characters: readonly Character[]): void {
    const { face } = this;
    const { writer } = this.document;
    const resources = new Resources();
    const CharProcs: Dict = { m: writer.addStream({ Filter: undefined }, byteString(`${M_WIDTH} 0 d0`)) };
    for (const { glyph, width } of characters) {
      const form = this.forms.get(glyph);
      const procedure = `${width} 0 d0\n${form ? `${resources.use("XObject", form)}Do` : ""}`;
      CharProcs[glyphName({ glyph, width })] ??= writer.addStream({ Filter: undefined }, byteString(procedure));
    }
    const descriptor = fontDescriptor(face, subsetName(face, characters, this.upright?.squeeze), !!this.upright);
    const dict = {
      Subtype: "Type3",
      Name: descriptor.FontName,
      FontBBox: descriptor.FontBBox,
      FontMatrix: scaling(0.001),
      FontDescriptor: writer.add(descriptor),
      CharProcs,
      Encoding: { Type: "Encoding", Differences: [0, "m", ...characters.map(glyphName)] },
      FirstChar: 0,
      LastChar: characters.length,
      Widths: [M_WIDTH, ...characters.map(({ width }) => width)],
      Resources: resources.dict,
      ToUnicode: writer.addStream({}, toUnicodeMap(characters, font.bytesPerCode)),
    };
    writer.add({ Type: "Font", ...dict }, font.ref);
  }

  private writeForm(glyph: number): Ref | undefined {
    const { face } = this;
    const layers = layersOf(face, glyph, this.document.part(FontPalettes).of(face, this.textColor.palette));
    if (layers.length === 0) return undefined;
    const toThousandths = compose(scaling(1000 / face.unitsPerEm), this.matrixOf(glyph) ?? IDENTITY);
    const painter = new Painter(this.document);
    const bounds = this.boundsOf(glyph);
    painter.transform(toThousandths);
    new LayerPainter(face, this.textColor, this.readPng).paint(painter, layers, bounds);
    return painter.writeForm(transformRect(toThousandths, bounds));
  }

  /** The glyph's ink and its cell, since the layers of an old colour font may reach past its stated ink. */
  private boundsOf(glyph: number): Rect {
    const { face } = this;
    const ink = face.inkBounds(glyph);
    const margin = face.unitsPerEm / 16;
    const x = Math.min(0, ink.left) - margin;
    const y = Math.min(-face.metrics.descent, ink.bottom) - margin;
    const right = Math.max(face.advance(glyph), ink.right) + margin;
    return { x, y, width: right - x, height: Math.max(face.metrics.ascent, ink.top) + margin - y };
  }
}
