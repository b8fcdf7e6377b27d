// How a field of another PDF wants to look (ISO 32000-1, 12.5.6.19 and 12.7.3.3).
import type { Document } from "../../backend/document/document.ts";
import { BLACK, type Color } from "../../backend/paint/color.ts";
import { rotation } from "../../backend/paint/matrix.ts";
import { clamp } from "../../core/numbers.ts";
import { sp } from "../../core/sp.ts";
import { fieldTypeOf, hasFlag, inherited, optionsOf, valuesOf } from "../../pdf/fields.ts";
import { cornersOf, turnsOf } from "../../pdf/reader/pages.ts";
import { Parser } from "../../pdf/reader/parser.ts";
import { type Dictionary, get, numberOr, numbers, type Value } from "../../pdf/reader/values.ts";
import { textAt } from "../../pdf/text.ts";
import { FontLibrary } from "../fonts/library.ts";
import type { TextStyle } from "../paragraph/text.ts";
import type { Border, FieldContent, FieldLook, Mark } from "./field-look.ts";
import { FIELD_STYLE } from "./field-text.ts";

export const ALIGNMENTS = ["left", "center", "right"] as const;
const SPACES = [undefined, "gray", undefined, "rgb", "cmyk"] as const;
const LARGEST_SIZE = 1000;
const MAX_CELLS = 1000;

/** By the character of ZapfDingbats that draws them. */
export const MARK_CHARACTERS: Record<Mark, string> = { check: "4", circle: "l", cross: "8", square: "n", diamond: "u" };

export function colorOf(value: Value | undefined): Color | undefined {
  const components = numbers(value).map((component) => clamp(component, 0, 1));
  const space = SPACES[components.length];
  return space && { space, components, alpha: 1 };
}

/** The font, size and colour of a default appearance string. `form` has the fonts that it names. */
export function styleOf(document: Document, appearance: Value, form: Value): TextStyle {
  const text = appearance instanceof Uint8Array ? appearance.toString("latin1", 0, 1000) : "";
  const [, name = "/Helv", size = "0"] = /(\/[^\s/]+)\s+([-+\d.]+)\s*Tf/.exec(text) ?? [];
  const paint = [...text.matchAll(/((?:[\d.]+\s+){1,4})(g|rg|k)\b/g)].at(-1);
  const count = { g: 1, rg: 3, k: 4 }[paint?.[2] ?? "g"] ?? 1;
  const key = String(new Parser(Buffer.from(name, "latin1")).value());
  const font = String(get(get(get(get(form, "DR"), "Font"), key), "BaseFont") ?? key).replace(/^[A-Z]{6}\+/, "");
  return {
    ...FIELD_STYLE,
    families: familiesOf(document, font),
    weight: /bold|black|^..B[oI]$/i.test(font) ? 700 : 400,
    slant: /italic|oblique|^..(It|Ob|BI)$/i.test(font) ? "italic" : "normal",
    size: sp(clamp(Number(size) || 0, 0, LARGEST_SIZE)),
    color:
      colorOf(
        paint?.[1]
          .trim()
          .split(/\s+/)
          .slice(-count)
          .map((part) => Number(part) || 0),
      ) ?? BLACK,
  };
}

/** The form's own copy of a font has too few characters. The standard fonts have bundled twins of the same widths. */
function familiesOf(document: Document, font: string): readonly string[] {
  if (/^(Cour|CoBo|CoOb)|Mono/i.test(font)) return ["Cousine", "monospace"];
  if (/^(Times|Ti(Ro|Bo|It|BI)|LiberationSerif)/i.test(font)) return ["Tinos", "serif"];
  if (/^(Helv|HeBo|HeOb|Arial|LiberationSans|ZaDb|Zapf|OpenSymbol)/i.test(font)) return FIELD_STYLE.families;
  const family = font.replace(/(PS)?(MT)?([-,].*)?$/, "").replace(/(?<=[a-z])(?=[A-Z])/g, " ");
  return document.part(FontLibrary).hasFamily(family) ? [family, ...FIELD_STYLE.families] : FIELD_STYLE.families;
}

export function borderWidthOf(annotation: Dictionary): number {
  return clamp(numberOr(get(get(annotation, "BS"), "W"), numbers(annotation.get("Border"))[2] ?? 1), 0, 100);
}

function borderOf(widget: Dictionary): Border | undefined {
  const [color, width, style] = [
    colorOf(get(get(widget, "MK"), "BC")),
    borderWidthOf(widget),
    get(get(widget, "BS"), "S"),
  ];
  return color && width > 0
    ? { color, width, style: style === "D" ? "dashed" : style === "U" ? "underline" : undefined }
    : undefined;
}

/** A widget without an area has none. */
export function lookOf(document: Document, widget: Dictionary, form: Value): FieldLook | undefined {
  const box = cornersOf(widget.get("Rect"));
  if (!box) return undefined;
  const type = fieldTypeOf(widget);
  const turns = turnsOf(get(get(widget, "MK"), "R"));
  const sides = [box[2] - box[0], box[3] - box[1]];
  const [width, height] = turns % 2 === 0 ? sides : sides.reverse();
  return {
    width,
    height,
    matrix: rotation((turns * Math.PI) / 2),
    background: colorOf(get(get(widget, "MK"), "BG")),
    border: borderOf(widget),
    isRound: type === "radio" && markOf(widget) === "circle",
    style: styleOf(document, inherited(widget, "DA") ?? get(form, "DA"), form),
    align: type === "button" ? "center" : (ALIGNMENTS[numberOr(inherited(widget, "Q") ?? get(form, "Q"), 0)] ?? "left"),
  };
}

export function markOf(widget: Dictionary): Mark {
  const character = textAt(get(widget, "MK"), "CA");
  const mark = (Object.keys(MARK_CHARACTERS) as Mark[]).find((name) => MARK_CHARACTERS[name] === character);
  return mark ?? (fieldTypeOf(widget) === "radio" ? "circle" : "check");
}

/** What a field shows, unless it is a check box or a radio button. */
export function contentOfField(widget: Dictionary): FieldContent {
  const type = fieldTypeOf(widget);
  const values = valuesOf(widget);
  if (type === "choice") {
    const options = optionsOf(widget);
    if (hasFlag(widget, "combo"))
      return { kind: "text", text: options.find(({ value }) => value === values[0])?.label ?? values[0] ?? "" };
    const chosen = options.flatMap(({ value }, index) => (values.includes(value) ? index : []));
    return { kind: "list", labels: options.map(({ label }) => label), chosen };
  }
  if (type !== "text") return { kind: "text", text: (type === "button" && textAt(get(widget, "MK"), "CA")) || "" };
  const [value = ""] = values;
  const text = hasFlag(widget, "password") ? value.replace(/./gsu, "•") : value;
  const cells = Math.floor(numberOr(inherited(widget, "MaxLen"), 0));
  if (hasFlag(widget, "comb") && cells > 0 && cells <= MAX_CELLS) return { kind: "comb", text, cells };
  return { kind: "text", text, wraps: hasFlag(widget, "multiline") };
}
