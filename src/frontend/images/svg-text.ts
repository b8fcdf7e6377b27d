// Lends SVG our shaper, with its font fallback and bidi.
import type { Document } from "../../backend/document/document.ts";
import { toArray } from "../../backend/node/list.ts";
import { openPhrases } from "../../backend/node/open-run.ts";
import { advanceOf } from "../../backend/shipout/paint-box.ts";
import { newTag } from "../../backend/structure.ts";
import { sp, toPt } from "../../core/sp.ts";
import type { Face } from "../../font/types.ts";
import type { ShapedText, SvgHost, TextDirection, TextFont } from "../../svg/context.ts";
import { Paragraph } from "../paragraph/paragraph.ts";
import { DEFAULT_PARAGRAPH_STYLE, DEFAULT_TEXT_STYLE, span, type TextStyle } from "../paragraph/text.ts";
import { Typesetter } from "../typesetter.ts";

/** All text is shaped at one size and then scaled, since user units may be of any size. */
const EM = sp(12);
const ENDLESS_LINE = sp(1e8);
/** Where OS/2 has the offsets of subscripts and superscripts. */
const [SUBSCRIPT_AT, SUPERSCRIPT_AT] = [16, 24];

interface Styled {
  readonly text: string;
  readonly style: TextStyle;
}

type Fragment = Pick<ShapedText, "index"> & { width: number; readonly parts: ShapedText["parts"][number][] };

export function textShaper(document: Document, language: string): SvgHost["shapeText"] {
  const styles = new Map<string, TextStyle>();
  const styleOf = (font: TextFont): TextStyle => {
    const key = JSON.stringify(font);
    const style = styles.get(key) ?? textStyleOf(font, language);
    styles.set(key, style);
    return style;
  };
  return (pieces, direction) => {
    const typesetter = document.part(Typesetter);
    const styled = pieces.map(({ text, font }) => ({ text, style: styleOf(font) }));
    return shapeLine(typesetter, styled, direction).map((fragment) => {
      const { face } = typesetter.fonts.resolve(styled[fragment.index].style).primary;
      return { ...fragment, em: toPt(EM), metrics: metricsOf(face) };
    });
  };
}

function textStyleOf(font: TextFont, language: string): TextStyle {
  const { families, weight, slant, stretch, features, orientation } = font;
  return {
    ...DEFAULT_TEXT_STYLE,
    ...{ weight, slant, stretch, features, orientation },
    families: families.length > 0 ? families : DEFAULT_TEXT_STYLE.families,
    size: EM,
    caps: font.smallCaps ? "small-caps" : "normal",
    letterSpacing: Math.round(font.letterSpacing * EM),
    wordSpacing: Math.round(font.wordSpacing * EM),
    language: font.language ?? language,
    hyphens: "none",
    spaces: "preserve",
    wraps: false,
  };
}

/** Each piece has a tag, by which its nodes are known again. */
function shapeLine(
  typesetter: Typesetter,
  pieces: readonly Styled[],
  { rightToLeft, overrides }: TextDirection,
): Fragment[] {
  const direction = rightToLeft ? "rtl" : "ltr";
  const spans = pieces.map(({ text, style }, serial) => ({
    ...span(style, [text]),
    tag: newTag(undefined, { serial }),
  }));
  const whole = {
    ...span(pieces[0].style, spans),
    bidi: overrides ? ({ direction, mode: "override" } as const) : undefined,
  };
  const paragraph = new Paragraph(typesetter, {
    text: span(pieces[0].style, [whole]),
    style: { ...DEFAULT_PARAGRAPH_STYLE, align: "left", wrap: "greedy", direction },
  });
  const [line] = paragraph.lines(ENDLESS_LINE);
  if (!line) return [];
  const { box } = line;
  openPhrases(box.list);
  const fragments: Fragment[] = [];
  for (const node of toArray(box.list).flatMap((item) => (item.kind === "disc" ? toArray(item.replace) : item))) {
    const isText = node.kind === "run" || node.kind === "glue";
    const index = (isText ? node.style?.tag?.serial : undefined) ?? fragments.at(-1)?.index;
    if (index === undefined) continue;
    if (index !== fragments.at(-1)?.index) fragments.push({ index, width: 0, parts: [] });
    const fragment = fragments[fragments.length - 1];
    if (isText) fragment.parts.push({ node, x: fragment.width });
    // The glue that fills the line has no width of its own.
    fragment.width += toPt(node.kind === "glue" ? node.width : advanceOf(node, box));
  }
  return fragments;
}

function metricsOf({ metrics, unitsPerEm, tables }: Face): ShapedText["metrics"] {
  const table = tables.get("OS/2");
  const offset = (at: number, usual: number): number =>
    (table && table.length >= at + 2 ? Math.abs(table.readInt16BE(at)) : 0) / unitsPerEm || usual;
  return {
    ascent: metrics.ascent / unitsPerEm,
    descent: metrics.descent / unitsPerEm,
    xHeight: metrics.xHeight / unitsPerEm,
    underline: metrics.underlinePosition / unitsPerEm,
    strikeout: metrics.strikeoutPosition / unitsPerEm,
    thickness: metrics.underlineThickness / unitsPerEm,
    subscript: offset(SUBSCRIPT_AT, 0.2),
    superscript: offset(SUPERSCRIPT_AT, 0.4),
  };
}
