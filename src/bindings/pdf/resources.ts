// The fonts and images of a low-level PDF. All its pages share one resource dictionary.

import type { Document } from "../../backend/document/document.ts";
import type { Image } from "../../backend/node/nodes.ts";
import { Painter } from "../../backend/paint/painter.ts";
import { EmbeddedFonts } from "../../backend/text/embedded-fonts.ts";
import type { PdfFont } from "../../backend/text/encoder.ts";
import { type Sp, toPt } from "../../core/sp.ts";
import { clustersOf } from "../../font/clusters.ts";
import { glyphsOf } from "../../font/shaped-word.ts";
import { type Face, GLYPH_ADVANCE, GLYPH_ID, GLYPH_STRIDE, GLYPH_X_OFFSET, GLYPH_Y_OFFSET } from "../../font/types.ts";
import { resolveLevels } from "../../frontend/paragraph/bidi.ts";
import { formatNumber, Raw, type Ref } from "../../pdf/objects.ts";
import { Resources } from "../../pdf/resources.ts";

/** Lengths are font units. */
export interface ShownGlyph {
  readonly id: number;
  readonly text: string;
  readonly advance: number;
  readonly x: number;
  readonly y: number;
}

export function shapeText(face: Face, text: string, features: readonly string[]): ShownGlyph[] {
  const { rightToLeft } = resolveLevels(text, "auto");
  const word = face.shaper({ features, rightToLeft }).shape(text);
  const glyphs = glyphsOf(word);
  return clustersOf(word)
    .flatMap(({ texts }) => texts)
    .map((text, index) => {
      const read = (offset: number): number => glyphs[index * GLYPH_STRIDE + offset];
      return {
        id: read(GLYPH_ID),
        text,
        advance: read(GLYPH_ADVANCE),
        x: read(GLYPH_X_OFFSET),
        y: read(GLYPH_Y_OFFSET),
      };
    });
}

export class SharedResources extends Resources {
  private readonly forms = new Map<Image, Ref>();

  constructor(private readonly document: Document) {
    super();
  }

  /** Any picture becomes a form that fills the unit square, as a bitmap does. */
  image(image: Image, name: string): Ref {
    let ref = this.forms.get(image);
    if (!ref) {
      const [width, height] = [toPt(image.width), toPt(image.height)];
      const painter = new Painter(this.document);
      const bounds = { x: 0, y: 0, width, height };
      image.paint(painter, bounds);
      ref = painter.writeForm(bounds, {
        Matrix: new Raw(`[${(1 / width).toFixed(10)} 0 0 ${(1 / height).toFixed(10)} 0 0]`),
      });
      this.forms.set(image, ref);
    }
    this.dict.XObject ??= {};
    this.dict.XObject[name.replace(/^\//, "")] = ref;
    return ref;
  }

  /** The operators that select the font and show the glyphs, for use between BT and ET. */
  show(face: Face, size: Sp, glyphs: readonly ShownGlyph[]): string {
    const encoder = this.document.part(EmbeddedFonts).encoderFor(face);
    const thousandths = 1000 / face.unitsPerEm;
    const move = (amount: number): string => (Math.round(amount) === 0 ? "" : ` ${-Math.round(amount)} `);
    let operators = "";
    let current: { font: PdfFont; y: number } | undefined;
    for (const { id, text, advance, x, y } of glyphs) {
      const { font, code, width } = encoder.encode(id, text, 0, text.length);
      if (font !== current?.font || y !== current.y) {
        const rise = y === (current?.y ?? 0) ? "" : `${formatNumber((y * toPt(size)) / face.unitsPerEm)} Ts `;
        operators += `${current ? "] TJ " : ""}${this.use("Font", font.ref)}${formatNumber(toPt(size))} Tf ${rise}[`;
        current = { font, y };
      }
      const digits = code.toString(16).padStart(2 * font.bytesPerCode, "0");
      operators += `${move(x * thousandths)}<${digits}>${move((advance - x) * thousandths - width)}`;
    }
    return current ? `${operators.replaceAll("><", "")}] TJ${current.y === 0 ? "" : " 0 Ts"}` : "";
  }
}
