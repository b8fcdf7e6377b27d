// Resolves the settings of table, column, section, row and cell into a cell's complete style.
import type { Document } from "../../backend/document/document.ts";
import { BLACK, type Color } from "../../backend/paint/color.ts";
import { type Sp, sp } from "../../core/sp.ts";
import type { Galley } from "../../frontend/galley.ts";
import { type Border, type CellWidths, NO_BORDER, NO_BORDERS, type Sides } from "../../frontend/table/model.ts";
import { RepeatedTexts } from "../../frontend/table/repeated-texts.ts";
import type { GalleyCell } from "../../frontend/table/table-galley.ts";
import { resolveColor } from "../frontend/color.ts";
import { textOf } from "../frontend/text.ts";
import { TextBlock } from "../frontend/text-block.ts";
import type { TextSettings } from "../frontend/text-settings.ts";
import { CELL_TEXT, type CellSettings, pick, SIDES } from "./settings.ts";

/** For a border that has a style but no width. */
const DEFAULT_BORDER_WIDTH = sp(0.5);

/** A word that is too long for its cell breaks, so that it does not print over the next. */
const CELL_DEFAULTS: TextSettings = { halign: "start", overflow_wrap: "break-word" };

export interface CellLook {
  readonly style: GalleyCell["style"];
  readonly text: TextSettings;
  readonly role: CellSettings["role"];
  /** An empty paragraph with those settings, which plain strings take their style and shape from. */
  readonly blank: TextBlock;
  /** What strings have come to, in all looks of the section. */
  readonly known: KnownTexts;
}

interface KnownTexts {
  readonly widths: RepeatedTexts<CellWidths>;
  readonly galleys: RepeatedTexts<Galley>;
}

function eachSide<Value>(value: (side: keyof Sides<Value>) => Value): Sides<Value> {
  return { top: value("top"), right: value("right"), bottom: value("bottom"), left: value("left") };
}

/** The settings of each side. */
const NAMES = eachSide(
  (side) =>
    ({
      padding: `padding_${side}`,
      width: `border_${side}_width`,
      style: `border_${side}_style`,
      color: `border_${side}_color`,
    }) as const,
);

/** The value in the last layer that sets it. Within a layer, `name` wins over its shorthand. */
function lookUp<Name extends keyof CellSettings>(
  layers: readonly CellSettings[],
  name: Name,
  shorthand: Name = name,
): CellSettings[Name] {
  for (let at = layers.length - 1; at >= 0; at--) {
    const value = layers[at][name] ?? layers[at][shorthand];
    if (value !== undefined) return value;
  }
  return undefined;
}

/** Equal colours are one object, which lets painting join them. */
export class Looks {
  private readonly colors = new Map<string, Color>();
  private readonly known: KnownTexts = { widths: new RepeatedTexts(), galleys: new RepeatedTexts() };

  constructor(private readonly document: Document) {}

  /** Later layers win. */
  cell(layers: readonly CellSettings[]): CellLook {
    const text: TextSettings = Object.assign({ ...CELL_DEFAULTS }, ...layers.map((layer) => pick(layer, CELL_TEXT)));
    const style = {
      padding: eachSide<Sp>((side) => lookUp(layers, NAMES[side].padding, "padding") ?? 0),
      borders: this.borders(layers),
      background: this.color(lookUp(layers, "background_color")),
      verticalAlign: lookUp(layers, "valign") ?? "top",
      height: lookUp(layers, "height") ?? 0,
      width: "auto",
      minWidth: 0,
      maxWidth: Number.POSITIVE_INFINITY,
      borderBox: true,
    } as const;
    return {
      style,
      text,
      role: lookUp(layers, "role"),
      blank: new TextBlock(this.document, textOf([]), text),
      known: this.known,
    };
  }

  borders(layers: readonly CellSettings[]): Sides<Border> {
    const borders = eachSide<Border>((side) => {
      const width = lookUp(layers, NAMES[side].width, "border_width");
      const style = lookUp(layers, NAMES[side].style, "border_style");
      const color = this.color(lookUp(layers, NAMES[side].color, "border_color"));
      if (style === "hidden") return { ...NO_BORDER, style };
      if (style === "none" || width === 0 || (width === undefined && style === undefined)) return NO_BORDER;
      return { width: width ?? DEFAULT_BORDER_WIDTH, style: style ?? "solid", color: color ?? BLACK };
    });
    return SIDES.every((side) => borders[side] === NO_BORDER) ? NO_BORDERS : borders;
  }

  color(spec: CellSettings["background_color"]): Color | undefined {
    if (spec === undefined) return undefined;
    const color = resolveColor(this.document, spec);
    const key = JSON.stringify(color);
    if (!this.colors.has(key)) this.colors.set(key, color);
    return this.colors.get(key);
  }
}
