// Form controls, printed as they stand (https://html.spec.whatwg.org/#form-controls).

import { type Color, gray } from "../../backend/paint/color.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { Path } from "../../backend/paint/path.ts";
import { clamp } from "../../core/numbers.ts";
import { sp } from "../../core/sp.ts";
import { attributeOf, type Element } from "../../css/dom.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { CONTAIN } from "../../css/style/containment.ts";
import type { NewField } from "../../frontend/annotations/field.ts";
import { paintMark } from "../../frontend/annotations/field-look.ts";
import { widthOfText } from "../../frontend/annotations/field-text.ts";
import { textOf } from "../input/parse.ts";
import { type Box, createBox, type Replaced } from "./box.ts";
import { fieldOfControl, overlayOf } from "./control-fields.ts";
import { BUTTON_LABELS, chosenOptions, labelOfOption, numberOf } from "./control-values.ts";
import type { Surroundings } from "./embedded.ts";

const FRAME = gray(0.46);
const TRACK = gray(0.9);
/** The width of an average character, in ems. */
const CHARACTER_WIDTH = 0.55;
const MAX_ROWS = 1000;
const CONTROLS = new Set(["input", "select", "textarea", "button", "progress", "meter"]);

export function controlBox(around: Surroundings, element: Element, own: ComputedStyle): Box | undefined {
  const { name } = element;
  if (!CONTROLS.has(name) || element.namespace !== "html") return undefined;
  const { styler, document } = around;
  const style = stretchedIfPinned(styler, own);
  const type = name === "input" ? (attributeOf(element, "type")?.toLowerCase() ?? "text") : name;
  const display = style.display === "inline" ? "inline-block" : style.display;
  const fillable = document.environment.pdf?.forms ? fieldOfControl(element, type, style, around) : undefined;
  if (fillable) return fieldBox(around, element, styler.derive(style, { display }), fillable);
  if (name === "button") return undefined;
  const replaced = pictureOf(element, type, style);
  if (replaced) {
    const isStyled = style.backgroundImage[0] !== "none";
    const bare = styler.derive(style, { display, ...(!isStyled && UNFRAMED) });
    return {
      ...createBox("replaced", bare, element, element.line),
      extras: { replaced: isStyled ? { ...replaced, paint() {} } : replaced },
    };
  }
  const isArea = name === "textarea";
  const isSized = name !== "select" && !BUTTON_LABELS.has(type);
  const columns = numberOf(element, isArea ? "cols" : "size", 20);
  const lines = isArea ? numberOf(element, "rows", 2) : 1;
  const text = textOfControl(element, type);
  // A field grows with its text, since paper cannot scroll.
  const field = styler.derive(style, {
    display,
    ...(isSized &&
      style.width === "auto" && {
        contain: style.contain | CONTAIN.inlineSize,
        containIntrinsicWidth: Math.round(columns * CHARACTER_WIDTH * style.fontSize),
      }),
    overflowWrap: "anywhere",
    whiteSpaceCollapse: "preserve",
    color: text || !isSized ? style.color : FRAME,
  });
  const shown = (text || attributeOf(element, "placeholder") || "").split("\n");
  const padded = Array.from(
    { length: Math.max(Math.min(lines, MAX_ROWS), shown.length) },
    (_, index) => shown[index] || " ",
  );
  return {
    ...createBox("block", field, element, element.line),
    inlines: [padded.join("\n")],
    extras: { isControl: true },
  };
}

/** The room for a field: an empty control, whose value the field shows. */
function fieldBox({ styler, document }: Surroundings, element: Element, style: ComputedStyle, field: NewField): Box {
  const { type, options, values } = field;
  if (type === "checkbox" || type === "radio") {
    const bare = styler.derive(style, { display: style.display, ...UNFRAMED });
    const replaced = { ...tickBox(false, false, style.color), paint() {} };
    return {
      ...createBox("replaced", bare, element, element.line),
      extras: { replaced, overlay: overlayOf(field, bare) },
    };
  }
  const captions = options?.map(({ label }) => label) ?? (type === "button" ? values : undefined);
  const widest = captions?.reduce((most, text) => Math.max(most, widthOfText(document, text, field.style)), 0);
  const columns = numberOf(element, field.multiline ? "cols" : "size", 20);
  // A reader puts an arrow at the end of a menu.
  const ems = widest === undefined ? columns * CHARACTER_WIDTH : options ? 2 : 0.5;
  const width = style.width === "auto" ? Math.round(sp(widest ?? 0) + ems * style.fontSize) : style.width;
  const boxSizing = style.width === "auto" ? "content-box" : style.boxSizing;
  const isList = field.list || field.multiple;
  const lines =
    field.multiline || type === "signature" ? numberOf(element, "rows", 2) : isList ? numberOf(element, "size", 4) : 1;
  const empty = styler.derive(style, {
    display: style.display,
    width,
    boxSizing,
    whiteSpaceCollapse: "preserve",
    breakInside: "avoid",
  });
  return {
    ...createBox("block", empty, element, element.line),
    inlines: [" \n".repeat(clamp(lines, 1, MAX_ROWS) - 1).concat(" ")],
    extras: { isControl: true, overlay: overlayOf(field, style) },
  };
}

const UNFRAMED: Partial<ComputedStyle> = {
  borderTopWidth: 0,
  borderRightWidth: 0,
  borderBottomWidth: 0,
  borderLeftWidth: 0,
  paddingTop: 0,
  paddingBottom: 0,
  paddingLeft: 0,
  paddingRight: 0,
};

function textOfControl(element: Element, type: string): string {
  if (type === "textarea") return textOf(element);
  if (type !== "select") {
    const value = attributeOf(element, "value") ?? BUTTON_LABELS.get(type) ?? "";
    return type === "password" ? "•".repeat(value.length) : value;
  }
  return chosenOptions(element).map(labelOfOption).join(", ");
}

function pictureOf(element: Element, type: string, { color, fontSize }: ComputedStyle): Replaced | undefined {
  if (type === "checkbox" || type === "radio")
    return tickBox(type === "radio", attributeOf(element, "checked") !== undefined, color);
  if (type !== "progress" && type !== "meter" && type !== "range") return undefined;
  const [min, max] = [numberOf(element, "min", 0), numberOf(element, "max", type === "range" ? 100 : 1)];
  const value = numberOf(element, "value", type === "range" ? (min + max) / 2 : min);
  const share = Math.max(0, Math.min(1, (value - min) / (max - min) || 0));
  return {
    width: (type === "meter" ? 5 : 10) * fontSize,
    height: Math.round(0.6 * fontSize),
    ratio: undefined,
    paint(painter: Painter, { x, y, width, height }) {
      painter.fillRect(x, y, width, height, TRACK);
      if (share > 0) painter.fillRect(x, y, width * share, height, color);
    },
  };
}

function tickBox(isRound: boolean, isChecked: boolean, color: Color): Replaced {
  const size = sp(13, "px");
  return {
    width: size,
    height: size,
    ratio: undefined,
    paint(painter: Painter, area) {
      const unit = Math.min(area.width, area.height) / 13;
      const [x, y] = [area.x + area.width / 2, area.y + area.height / 2];
      const frame = isRound
        ? new Path().ellipse(x, y, 6 * unit, 6 * unit)
        : new Path().rect(x - 6 * unit, y - 6 * unit, 12 * unit, 12 * unit);
      painter.stroke(frame, FRAME, { width: unit });
      if (isChecked) paintMark(painter, isRound ? "circle" : "check", area, color);
    },
  };
}

/** Between two insets a control fills the space, whatever its usual size (https://drafts.csswg.org/css-position-3/#abspos-auto-size). */
function stretchedIfPinned(styler: Surroundings["styler"], style: ComputedStyle): ComputedStyle {
  const { position, left, right, top, bottom, width, height } = style;
  if (position !== "absolute" && position !== "fixed") return style;
  return styler.derive(style, {
    width: width === "auto" && left !== "auto" && right !== "auto" ? "stretch" : width,
    height: height === "auto" && top !== "auto" && bottom !== "auto" ? "stretch" : height,
  });
}
