// Lends SVG our shaper, with its font fallback and bidi.

import type { Document } from "../../backend/document/document.ts";
import { toArray } from "../../backend/node/list.ts";
import { openPhrases } from "../../backend/node/open-run.ts";
import { BLACK } from "../../backend/paint/color.ts";
import { advanceOf } from "../../backend/shipout/paint-box.ts";
import { sp, toPt } from "../../core/sp.ts";
import type { Picture, PictureSource } from "../../image/picture.ts";
import type { ShapedText, SvgHost, TextFont } from "../../svg/context.ts";
import { parseSvgFile } from "../../svg/parse.ts";
import { type SvgOptions, SvgPicture } from "../../svg/picture.ts";
import type { Style } from "../../svg/style.ts";
import type { SourceElement } from "../../svg/tree.ts";
import { PT_PER_PX } from "../../svg/values.ts";
import { Paragraph } from "../paragraph/paragraph.ts";
import { DEFAULT_PARAGRAPH_STYLE, DEFAULT_TEXT_STYLE, span, type TextStyle } from "../paragraph/text.ts";
import { Typesetter } from "../typesetter.ts";

/** All text is shaped at one size and then scaled, since user units may be of any size. */
const EM = sp(12);
const ENDLESS_LINE = sp(1e8);

export interface SvgSetting extends Pick<SvgOptions, "source" | "inline" | "elementById"> {
  loadImage(address: string): Picture;
  /** The file against which addresses resolve. */
  readonly from?: string;
  readonly inherited?: TextStyle;
}

export function svgFile(
  document: Document,
  source: PictureSource,
  { encoding, ...setting }: Pick<SvgSetting, "loadImage" | "from"> & { encoding?: string },
): Picture {
  const root = parseSvgFile(source, document.environment.log, encoding);
  return svgPicture(document, root, { ...setting, source, inline: false });
}

export function svgPicture(document: Document, root: SourceElement, setting: SvgSetting): Picture {
  const { loadImage, inherited } = setting;
  const language = inherited?.language ?? document.language;
  const host = { language, loadImage, shapeText: textShaper(document, language) };
  const { log } = document.environment;
  return new SvgPicture(root, { ...setting, host, log, outerStyle: outerStyleOf(inherited) });
}

function outerStyleOf(text: TextStyle | undefined): Style {
  const inherited = text && {
    "font-family": text.families.join(","),
    "font-weight": String(text.weight),
    "font-style": text.slant,
    "font-stretch": `${text.stretch}%`,
  };
  const fontSize = text ? toPt(text.size) / PT_PER_PX : 16;
  return { inherited: inherited ?? {}, own: {}, variables: new Map(), fontSize, color: text?.color ?? BLACK };
}

function textShaper(document: Document, language: string): SvgHost["shapeText"] {
  const styles = new Map<string, TextStyle>();
  return (text, font) => {
    const key = JSON.stringify(font);
    const style = styles.get(key) ?? textStyleOf(font, language);
    styles.set(key, style);
    return shapeLine(document.part(Typesetter), text, style, font.rightToLeft);
  };
}

function textStyleOf(font: TextFont, language: string): TextStyle {
  return {
    ...DEFAULT_TEXT_STYLE,
    families: font.families.length > 0 ? font.families : DEFAULT_TEXT_STYLE.families,
    size: EM,
    weight: font.weight,
    slant: font.slant,
    stretch: font.stretch,
    caps: font.smallCaps ? "small-caps" : "normal",
    letterSpacing: Math.round(font.letterSpacing * EM),
    wordSpacing: Math.round(font.wordSpacing * EM),
    language,
    hyphens: "none",
    spaces: "preserve",
    wraps: false,
  };
}

function shapeLine(typesetter: Typesetter, text: string, style: TextStyle, rightToLeft: boolean): ShapedText {
  const paragraph = new Paragraph(typesetter, {
    text: span(style, [text]),
    style: { ...DEFAULT_PARAGRAPH_STYLE, align: "left", wrap: "greedy", direction: rightToLeft ? "rtl" : "ltr" },
  });
  const [{ box }] = paragraph.lines(ENDLESS_LINE);
  openPhrases(box.list);
  const parts: ShapedText["parts"][number][] = [];
  let x = 0;
  for (const node of toArray(box.list).flatMap((item) => (item.kind === "disc" ? toArray(item.replace) : item))) {
    if (node.kind === "run" || node.kind === "glue") parts.push({ node, x: toPt(x) });
    // The glue that fills the line has no width of its own.
    x += node.kind === "glue" ? node.width : advanceOf(node, box);
  }
  const { metrics, unitsPerEm } = typesetter.fonts.resolve(style).primary.face;
  const [ascent, descent, xHeight] = [metrics.ascent, metrics.descent, metrics.xHeight].map(
    (units) => units / unitsPerEm,
  );
  return { em: toPt(EM), width: toPt(x), parts, metrics: { ascent, descent, xHeight } };
}
