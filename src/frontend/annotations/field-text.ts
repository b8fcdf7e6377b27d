// Sets text in a box of fixed size: the value of a field, or the words of a stamp.
import type { Document } from "../../backend/document/document.ts";
import type { Rect } from "../../backend/paint/matrix.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { sp, toPt } from "../../core/sp.ts";
import { type Line, Paragraph } from "../paragraph/paragraph.ts";
import { DEFAULT_PARAGRAPH_STYLE, DEFAULT_TEXT_STYLE, span, type TextStyle } from "../paragraph/text.ts";
import { Typesetter } from "../typesetter.ts";

export interface BoxedText {
  readonly text: string;
  /** Its size is the largest that is tried. */
  readonly style: TextStyle;
  readonly align: "left" | "center" | "right";
  /** Whether it breaks into lines, which then start at the top. One line stands in the middle. */
  readonly wraps?: boolean;
}

export interface FittedText {
  /** In points. */
  readonly size: number;
  /** False if it is too long even at the least size. */
  readonly fits: boolean;
  paint(painter: Painter): void;
}

export const LEADING = 1.15;
/** In points. Nothing is set smaller, unless its style is. */
export const LEAST_SIZE = 4;
const STEP = 0.25;

export const FIELD_STYLE: TextStyle = { ...DEFAULT_TEXT_STYLE, families: ["Arimo", "sans-serif"] };

function paragraphOf(document: Document, { text, style, align, wraps = false }: BoxedText, size: number): Paragraph {
  const shown = wraps ? text.replace(/\r\n?|[\u2028\u2029]/g, "\n") : text.replace(/\r\n|[\r\n\t]/g, " ");
  const own: TextStyle = {
    ...style,
    size: sp(size),
    leading: sp(LEADING * size),
    hyphens: "none",
    spaces: "preserve",
    wraps,
    overflowWrap: "break-word",
    visible: true,
  };
  const layout = { ...DEFAULT_PARAGRAPH_STYLE, align, direction: "auto", wrap: "greedy" } as const;
  return new Paragraph(document.part(Typesetter), { text: span(own, [shown]), style: layout });
}

/** The width of one line, in points. */
export function widthOfText(document: Document, text: string, style: TextStyle): number {
  return toPt(paragraphOf(document, { text, style, align: "left" }, toPt(style.size)).maxWidth);
}

/** Finds the largest size at which the text fits. */
export function fitText(document: Document, content: BoxedText, area: Rect): FittedText {
  const width = sp(Math.max(area.width, 1));
  const setAt = (size: number): { size: number; lines: Line[]; fits: boolean } => {
    const paragraph = paragraphOf(document, content, size);
    const needed = content.wraps ? width : Math.max(width, paragraph.maxWidth);
    const lines = paragraph.lines(needed);
    // The leading below the last line may stick out.
    return {
      size,
      lines,
      fits: needed === width && (lines.length === 1 || (LEADING * lines.length - 0.15) * size <= area.height),
    };
  };
  const wanted = toPt(content.style.size);
  let best = setAt(wanted);
  if (!best.fits && wanted > LEAST_SIZE) {
    best = setAt(LEAST_SIZE);
    for (let tooLarge = wanted; best.fits && tooLarge - best.size > 1.5 * STEP; ) {
      const tried = setAt(STEP * Math.round((best.size + tooLarge) / 2 / STEP));
      if (tried.fits) best = tried;
      else tooLarge = tried.size;
    }
  }
  const { size, lines, fits } = best;
  const paint = (painter: Painter): void => {
    const step = LEADING * size;
    const isCentred = !content.wraps || step > area.height;
    // A fallback font with a tall line must not move the baseline.
    let baseline = area.y + (isCentred ? (area.height + step) / 2 : area.height) - 0.92 * size;
    for (const { box } of lines) {
      if (baseline < area.y - step) break;
      painter.box(box, area.x, baseline + toPt(box.height));
      baseline -= step;
    }
  };
  return { size, fits, paint };
}
