// Barcodes as vectors.
import type { Image } from "../../backend/node/nodes.ts";
import { BLACK, type Color } from "../../backend/paint/color.ts";
import type { Rect } from "../../backend/paint/matrix.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { Path } from "../../backend/paint/path.ts";
import { type Sp, sp, toPt } from "../../core/sp.ts";
import type { FontRequest } from "../fonts/types.ts";
import { Paragraph } from "../paragraph/paragraph.ts";
import { DEFAULT_PARAGRAPH_STYLE, DEFAULT_TEXT_STYLE, span } from "../paragraph/text.ts";
import { Typesetter } from "../typesetter.ts";
import { type BarcodeSymbol, encodeSymbol, type SymbolRequest, type SymbolType } from "./symbols.ts";

export interface BarcodeOptions extends SymbolRequest {
  /** With the quiet zones and the text. */
  readonly width?: Sp;
  readonly height?: Sp;
  /** In modules, on each side. The default is what the type's standard asks for. */
  readonly quietZone?: number;
  /** The value below the bars. EAN-13 has it by default. */
  readonly showText?: boolean;
  readonly color?: Color;
  readonly background?: Color;
  /** Of the text. Without a size, it follows the width of the bars. */
  readonly font?: Partial<FontRequest>;
  /** How much longer the long bars of an EAN are, as a share of the others. */
  readonly overshoot?: number;
}

/** Quiet zones from ISO/IEC 15420, 15417, 18004 and 16022. EAN-13 has its nominal size. */
const MEASURES: Record<SymbolType, { module: Sp; quiet: readonly [left: number, right: number]; height?: Sp }> = {
  ean13: { module: sp(0.33, "mm"), quiet: [11, 7], height: sp(25.93, "mm") },
  code128: { module: sp(0.33, "mm"), quiet: [10, 10], height: sp(15, "mm") },
  qr: { module: sp(0.6, "mm"), quiet: [4, 4] },
  datamatrix: { module: sp(0.6, "mm"), quiet: [1, 1] },
};
/** In modules: the size of the text, and the width of one digit of an EAN. */
const TEXT_SIZE = 10;
const DIGIT_WIDTH = 7;
/** The modules at which the long bars of an EAN start. */
const GUARD_BARS = new Set([0, 2, 46, 48, 92, 94]);

/** The symbol in its quiet zone. */
interface Layout extends Pick<BarcodeOptions, "font" | "overshoot"> {
  readonly symbol: BarcodeSymbol;
  readonly left: number;
  readonly modules: number;
  readonly color: Color;
}

/** Its size is the one asked for, completed with defaults. It can be painted at any other. */
export function barcode(options: BarcodeOptions): Image {
  const symbol = encodeSymbol(options);
  const { module, quiet, height: barHeight } = MEASURES[symbol.type];
  const { quietZone, color = BLACK, background, showText = symbol.type === "ean13" } = options;
  // The first digit of an EAN stands in the quiet zone.
  const left = Math.max(quietZone ?? quiet[0], symbol.type === "ean13" && showText ? DIGIT_WIDTH + 1 : 0);
  const layout = {
    symbol,
    left,
    modules: left + symbol.width + (quietZone ?? quiet[1]),
    color,
    font: options.font,
    overshoot: options.overshoot,
  };
  const naturalWidth = layout.modules * module;
  const width = options.width ?? (barHeight === undefined ? options.height : undefined) ?? naturalWidth;
  const scale = symbol.type === "ean13" ? width / naturalWidth : 1;
  return {
    width,
    height: options.height ?? (barHeight === undefined ? width : Math.round(barHeight * scale)),
    paint(painter: Painter, area) {
      if (background) painter.fillRect(area.x, area.y, area.width, area.height, background);
      if (barHeight === undefined) paintMatrix(painter, layout, area);
      else paintBars(painter, layout, area, showText);
    },
  };
}

/** Modules stay square. One path for all of them leaves no seams between the rows. */
function paintMatrix(painter: Painter, { symbol, left, modules, color }: Layout, area: Rect): void {
  const side = Math.min(area.width, area.height);
  const module = side / modules;
  const path = new Path();
  for (const [y, row] of symbol.rows.entries()) for (const [x, length] of row) path.rect(left + x, left + y, length, 1);
  painter.save();
  painter.transform([module, 0, 0, -module, area.x + (area.width - side) / 2, area.y + (area.height + side) / 2]);
  painter.fill(path, color);
  painter.restore();
}

function paintBars(painter: Painter, layout: Layout, area: Rect, showText: boolean): void {
  const { symbol, left, modules, color, font, overshoot } = layout;
  const module = area.width / modules;
  const start = area.x + left * module;
  const fitting = font?.size === undefined ? Math.min(TEXT_SIZE * module, area.height / 3) : toPt(font.size);
  const size = showText ? fitting : 0;
  const short = overshoot === undefined ? size : Math.max(size, area.height - area.height / (1 + overshoot));
  const long = overshoot === undefined ? size / 2 : Math.max(0, short - overshoot * (area.height - short));
  const isEan = symbol.type === "ean13";
  const path = new Path();
  for (const [x, length] of symbol.rows[0]) {
    const foot = isEan && GUARD_BARS.has(x) ? long : isEan ? short : size;
    path.rect(start + x * module, area.y + foot, length * module, area.height - foot);
  }
  painter.fill(path, color);
  if (!showText) return;
  const { text } = symbol;
  const labels: [text: string, centre: number][] = isEan
    ? [
        [text[0], -4.5],
        [text.slice(1, 7), 24],
        [text.slice(7), 71],
      ]
    : [[text.replace(/\p{Cc}/gu, " "), symbol.width / 2]];
  for (const [label, centre] of labels)
    paintLabel(painter, label, start + centre * module, area.y + 0.2 * size, size, layout);
}

function paintLabel(
  painter: Painter,
  text: string,
  centre: number,
  baseline: number,
  size: number,
  { color, font }: Layout,
): void {
  const style = { ...DEFAULT_TEXT_STYLE, families: ["monospace"], ...font, size: sp(size), color, wraps: false };
  const source = { text: span(style, [text]), style: DEFAULT_PARAGRAPH_STYLE };
  const paragraph = new Paragraph(painter.document.part(Typesetter), source);
  const [{ box }] = paragraph.lines(paragraph.maxWidth);
  painter.box(box, centre - toPt(box.width) / 2, baseline + toPt(box.height));
}
