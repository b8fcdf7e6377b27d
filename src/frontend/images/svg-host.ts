// What the layers above lend to SVG: text, files, filters and HTML.
import type { Document } from "../../backend/document/document.ts";
import { BLACK, type Color } from "../../backend/paint/color.ts";
import { asBuffer } from "../../core/bytes.ts";
import type { InputFile } from "../../core/environment.ts";
import { once } from "../../core/once.ts";
import { toPt } from "../../core/sp.ts";
import { decodeFile } from "../../data/decode.ts";
import type { Picture, PictureSource } from "../../image/picture.ts";
import type { SvgHost } from "../../svg/context.ts";
import { parseSvgFile } from "../../svg/parse.ts";
import { type SvgOptions, SvgPicture } from "../../svg/picture.ts";
import type { Style } from "../../svg/style.ts";
import type { SourceElement } from "../../svg/tree.ts";
import { PT_PER_PX } from "../../svg/values.ts";
import type { TextStyle } from "../paragraph/text.ts";
import { paintFiltered } from "./filtered.ts";
import { textShaper } from "./svg-text.ts";

export interface SvgSetting extends Pick<SvgOptions, "source" | "inline" | "elementById"> {
  loadImage(address: string): Picture;
  /** The file against which addresses resolve. */
  readonly from?: string;
  readonly inherited?: TextStyle;
}

/** The parts of the HTML engine that one SVG may need. They load on first use (`html/svg.lender.ts`). */
export interface HtmlForSvg extends Pick<SvgHost, "layOutHtml" | "addFonts"> {
  readColor(text: string, current: Color): Color | undefined;
}

export type HtmlLender = (document: Document, setting: SvgSetting) => HtmlForSvg;

export function svgFile(
  document: Document,
  source: PictureSource,
  { encoding, ...setting }: Pick<SvgSetting, "loadImage" | "from"> & { encoding?: string },
): Picture {
  const root = parseSvgFile(source, document.environment.log, encoding);
  return svgPicture(document, root, { ...setting, source, inline: false });
}

export function svgPicture(document: Document, root: SourceElement, setting: SvgSetting): SvgPicture {
  const { loadImage, inherited, source, from } = setting;
  const { log, files, lenders } = document.environment;
  const language = inherited?.language ?? document.language;
  const html = once(() => (lenders?.svg() as HtmlLender | undefined)?.(document, setting));
  const read = (address: string, what: string): InputFile => files.read(address, { from, what, place: source.place });
  const host: SvgHost = {
    language,
    loadImage,
    paintFiltered,
    shapeText: textShaper(document, language),
    readSheet: (address) => decodeFile(read(address, "stylesheet"), log),
    readSvg(address) {
      const { name, bytes, encoding } = read(address, "image");
      return parseSvgFile({ ...source, name, bytes: asBuffer(bytes) }, log, encoding);
    },
    layOutHtml: (...args) => html()?.layOutHtml(...args),
    addFonts: (rule) => html()?.addFonts(rule),
  };
  const outerStyle = outerStyleOf(inherited, (text, current) => html()?.readColor(text, current));
  return new SvgPicture(root, { ...setting, host, log, outerStyle });
}

function outerStyleOf(text: TextStyle | undefined, readColor: Style["readColor"]): Style {
  const inherited = text && {
    "font-family": text.families.join(","),
    "font-weight": String(text.weight),
    "font-style": text.slant,
    "font-stretch": `${text.stretch}%`,
  };
  const fontSize = text ? toPt(text.size) / PT_PER_PX : 16;
  const color = text?.color ?? BLACK;
  return { inherited: inherited ?? {}, own: {}, variables: new Map(), fontSize, color, decorations: "", readColor };
}
