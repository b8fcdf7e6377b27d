// Reads finished PDFs with MuPDF, a reader that shares no code with ours.
import * as mupdf from "mupdf";

/** Positions are in points from the page's top left corner; `y` is the baseline. Pages count from 0. */
export function readPdf(bytes) {
  const document = mupdf.Document.openDocument(bytes, "application/pdf").asPDF();

  /** Every glyph drawn, in painting order, with no spaces guessed. */
  function chars(page = 0) {
    const found = [];
    document
      .loadPage(page)
      .toStructuredText("preserve-whitespace,inhibit-spaces")
      .walk({
        onChar(char, [x, y], font, size, quad, color) {
          found.push({ char, x, y, right: Math.max(quad[2], quad[6]), font: font.getName(), size, color });
        },
      });
    return found;
  }

  /** Runs of glyphs between spaces, gaps and changes of baseline. */
  function words(page = 0) {
    const found = [];
    let word: { text: string; y: number; right: number } | undefined;
    for (const { char, ...glyph } of chars(page)) {
      if (/\s/.test(char)) word = undefined;
      else if (word && Math.abs(glyph.y - word.y) < 0.5 && Math.abs(glyph.x - word.right) < glyph.size * 0.2) {
        word.text += char;
        word.right = glyph.right;
      } else {
        word = { text: char, page, ...glyph };
        found.push(word);
      }
    }
    return found;
  }

  /** Words that follow each other on one baseline. */
  function lines(page = 0) {
    const found = [];
    for (const word of words(page)) {
      const line = found.at(-1);
      if (line && Math.abs(line.y - word.y) < 0.5) {
        line.text += ` ${word.text}`;
        line.right = word.right;
      } else found.push({ ...word });
    }
    return found;
  }

  /** The page as pixels; `at` gives [r, g, b] out of 255 at a position in points. */
  function render(page = 0, scale = 1) {
    const pixmap = document.loadPage(page).toPixmap(mupdf.Matrix.scale(scale, scale), mupdf.ColorSpace.DeviceRGB);
    const [width, height, pixels] = [pixmap.getWidth(), pixmap.getHeight(), pixmap.getPixels().slice()];
    pixmap.destroy();
    const at = (x, y) => {
      const index = 3 * (Math.floor(y * scale) * width + Math.floor(x * scale));
      return [...pixels.subarray(index, index + 3)];
    };
    return { width, height, pixels, at };
  }

  const pages = document.countPages();
  const everyPage = (read) => Array.from({ length: pages }, (_, page) => read(page)).flat();
  return {
    bytes,
    document,
    pages,
    chars,
    words,
    lines,
    render,
    allWords: () => everyPage(words),
    /** The first word with this text, on any page. */
    word(text) {
      const found = everyPage(words).find((word) => word.text === text);
      if (!found) throw new Error(`The PDF has no word "${text}"`);
      return found;
    },
    /** The lines of one page, or of all. */
    text: (page?) => (page === undefined ? everyPage(lines) : lines(page)).map((line) => line.text).join("\n"),
    size: (page = 0) => document.loadPage(page).getBounds().slice(2),
    links: (page = 0) =>
      document
        .loadPage(page)
        .getLinks()
        .map((link) => ({ uri: link.getURI(), bounds: link.getBounds() })),
    catalog: () => document.getTrailer().get("Root"),
    pageObject: (page = 0) => document.findPage(page),
  };
}
