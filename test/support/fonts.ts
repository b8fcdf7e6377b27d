// Font files for tests, and small ones made from them.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { deflateSync } from "node:zlib";
import * as mupdf from "mupdf";
import { assetPath } from "../../src/core/assets.ts";
import { sp } from "../../src/core/sp.ts";
import { openFace } from "../../src/font/font-file.ts";
import { buildSfnt, words } from "../../src/font/sfnt.ts";
import { systemFontFolders } from "../../src/frontend/fonts/font-index.ts";
import { FontLibrary } from "../../src/frontend/fonts/library.ts";
import { typeset } from "./typeset.ts";

const sourceCode = (path) => fileURLToPath(new URL(`../../node_modules/source-code-pro/${path}`, import.meta.url));

/** Looks where bag itself looks, so `XDG_DATA_DIRS` hides a font from both. */
export const installedFont = (path) =>
  systemFontFolders()
    .map((folder) => join(folder, path))
    .find(existsSync);

export const FONTS = {
  serif: assetPath("fonts/CrimsonPro-400.ttf"),
  serifBold: assetPath("fonts/CrimsonPro-700.ttf"),
  sans: assetPath("fonts/SourceSans3-400.ttf"),
  hinted: assetPath("fonts/DejaVuSans-400.ttf"),
  otf: sourceCode("OTF/SourceCodePro-Regular.otf"),
  ttf: sourceCode("TTF/SourceCodePro-Regular.ttf"),
  otfWoff: sourceCode("WOFF/OTF/SourceCodePro-Regular.otf.woff"),
  ttfWoff: sourceCode("WOFF/TTF/SourceCodePro-Regular.ttf.woff"),
  otfWoff2: sourceCode("WOFF2/OTF/SourceCodePro-Regular.otf.woff2"),
  ttfWoff2: sourceCode("WOFF2/TTF/SourceCodePro-Regular.ttf.woff2"),
  variableTtf: sourceCode("VF/SourceCodeVF-Upright.ttf"),
  variableOtf: sourceCode("VF/SourceCodeVF-Upright.otf"),
  variableWoff2: sourceCode("WOFF2/VF/SourceCodeVF-Upright.ttf.woff2"),
  black: sourceCode("OTF/SourceCodePro-Black.otf"),
  /** These two come with Debian's packages, and are undefined without them. */
  cjk: installedFont("opentype/noto/NotoSansCJK-Regular.ttc"),
  bitmapEmoji: installedFont("truetype/noto/NotoColorEmoji.ttf"),
};

export const faceOf = (bytes, index = 0) => openFace({ path: "test", name: "test.ttf", bytes }, index);
export const faceAt = (path, index = 0) => openFace({ path, name: path, bytes: readFileSync(path) }, index);

/** The face's file with some tables added or replaced. */
export const withTables = (face, tables) => buildSfnt(new Map([...face.tables, ...Object.entries(tables)]));

/** Big-endian fields: a number is 16 bits wide, `[bytes, value]` has that many, and a Buffer stands as it is. */
export function pack(...fields) {
  const sized = ([size, value]) => {
    const bytes = Buffer.alloc(size);
    bytes.writeUIntBE(value, 0, size);
    return bytes;
  };
  return Buffer.concat(
    fields.map((field) => (Array.isArray(field) ? sized(field) : typeof field === "number" ? words([field]) : field)),
  );
}

export function collectionOf(...fonts) {
  let offset = 12 + 4 * fonts.length;
  const offsets = [];
  const moved = fonts.map((font) => {
    const copy = Buffer.from(font);
    for (let at = 20; at < 12 + 16 * copy.readUInt16BE(4); at += 16)
      copy.writeUInt32BE(copy.readUInt32BE(at) + offset, at);
    offsets.push([4, offset]);
    offset += copy.length;
    return copy;
  });
  return pack(Buffer.from("ttcf"), 1, 0, [4, fonts.length], ...offsets, ...moved);
}

/** A WOFF file whose one table claims to unpack to `length` bytes. */
export function woffClaiming(length) {
  const data = deflateSync(Buffer.alloc(1000));
  const header = pack(Buffer.from("wOFF"), Buffer.alloc(8), 1, Buffer.alloc(30));
  return pack(header, Buffer.from("glyf"), [4, 64], [4, data.length], [4, length], [4, 0], data);
}

/** Sets one ragged paragraph, in `face` if there is one. */
export function setText(items, { face, size = 20, width = 500, prepare = (_) => {}, ...text } = {}) {
  return typeset(items, width, {
    align: "left",
    direction: "auto",
    text: { size: sp(size), leading: sp(1.5 * size), ...(face && { families: ["test"] }), ...text },
    prepare(document) {
      if (face) document.part(FontLibrary).addFace("test", face);
      prepare(document);
    },
  });
}

/** The PostScript name of the font of each word. */
export const fontsOf = (pdf) => pdf.words().map(({ font }) => font.replace(/^[A-Z]{6}\+/, ""));

/** How much ink the page has, in black square points. */
export function inkOf(pdf) {
  return pdf.render(0, 1).pixels.reduce((sum, level) => sum + 255 - level, 0) / (3 * 255);
}

/** Every glyph that is shown, with its id in the embedded font and its origin, y downwards. */
export function shownGlyphs(pdf) {
  const glyphs = [];
  const showGlyph = (font, matrix, id) =>
    id >= 0 && glyphs.push({ font: font.getName(), id, x: matrix[4], y: matrix[5] });
  const device = new mupdf.Device({
    fillText: (text, ctm) =>
      text.walk({ showGlyph: (font, matrix, id) => showGlyph(font, mupdf.Matrix.concat(matrix, ctm), id) }),
  });
  pdf.document.loadPage(0).run(device, mupdf.Matrix.identity);
  device.close();
  return glyphs;
}

/** The first page's font dictionaries. */
export function fontDicts(pdf) {
  const fonts = [];
  pdf
    .pageObject()
    .get("Resources", "Font")
    .forEach((font) => void fonts.push(font));
  return fonts;
}

export function programOf(font) {
  const descriptor = font.get("DescendantFonts", 0, "FontDescriptor");
  const file = descriptor.get("FontFile2").isNull() ? descriptor.get("FontFile3") : descriptor.get("FontFile2");
  return Buffer.from(file.readStream().asUint8Array());
}
