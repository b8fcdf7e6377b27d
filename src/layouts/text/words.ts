import type { HList } from "../../backend/node/nodes.ts";
import type { Sp } from "../../core/sp.ts";
import { Paragraph } from "../../frontend/paragraph/paragraph.ts";
import { DEFAULT_PARAGRAPH_STYLE, type Inline, span } from "../../frontend/paragraph/text.ts";
import { Typesetter } from "../../frontend/typesetter.ts";
import type { Look } from "../content.ts";
import type { Run } from "../run.ts";
import { PLAIN_FORMAT, type TextFormat } from "./formats.ts";
import { collapsing, spanOf, styleOf } from "./spans.ts";
import { traced } from "./trace.ts";

/** The Publisher's thin space and hair space, in ems. */
const NARROW_SPACES: Readonly<Record<string, number>> = { "\u2009": 1 / 8, "\u200a": 1 / 24 };
const NARROW_SPACE = /([\u2009\u200a])/;

export function naturalLine(run: Run, inlines: readonly Inline[], look: Look): HList {
  const text = span(styleOf(run, look, PLAIN_FORMAT), inlines);
  const paragraph = new Paragraph(run.document.part(Typesetter), { text, style: DEFAULT_PARAGRAPH_STYLE });
  return paragraph.lines(paragraph.maxWidth)[0].box;
}

/** A line or a background would show under the space at which the text breaks, unless that space collapses. */
function undressedAtBreaks(run: Run, text: string, look: Look, format: TextFormat): Inline[] {
  if (!look.lines && !look.background && !look.link) return [text];
  const [before, after] = [text.startsWith(" "), text.length > 1 && text.endsWith(" ")].map((has) => (has ? " " : ""));
  const inner = text.slice(before.length, text.length - after.length);
  return inner.includes(" ") ? [before, span(collapsing(styleOf(run, look, format)), [inner]), after] : [text];
}

export function itemsOf(run: Run, text: string, look: Look, format: TextFormat): Inline[] {
  const { hyphenation, kerning } = run.settings.trace;
  if (!hyphenation && !kerning && !NARROW_SPACE.test(text)) return undressedAtBreaks(run, text, look, format);
  const style = styleOf(run, look, format);
  const widthOf = (part: string): Sp => naturalLine(run, [spanOf(run, look, format, [part])], look).width;
  return text.split(NARROW_SPACE).flatMap((part) => {
    if (!Object.hasOwn(NARROW_SPACES, part))
      return hyphenation || kerning ? traced(run, part, style, widthOf) : undressedAtBreaks(run, part, look, format);
    const natural = widthOf(`.${part}.`) - 2 * widthOf(".");
    const letterSpacing = style.letterSpacing + Math.round(NARROW_SPACES[part] * style.size) - natural;
    return span(styleOf(run, { ...look, letterSpacing }, format), [part]);
  });
}
