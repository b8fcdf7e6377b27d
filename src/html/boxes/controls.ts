// Form controls, printed as they stand (https://html.spec.whatwg.org/#form-controls).

import { type Color, gray } from "../../backend/paint/color.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { Path } from "../../backend/paint/path.ts";
import { sp } from "../../core/sp.ts";
import { attributeOf, type Element } from "../../css/dom.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { Styler } from "../../css/styler-types.ts";
import { collapseSpaces, textOf } from "../input/parse.ts";
import { type Box, createBox, type Replaced } from "./box.ts";

const FRAME = gray(0.46);
const TRACK = gray(0.9);
const BUTTON_LABELS = new Map([
  ["submit", "Submit"],
  ["reset", "Reset"],
  ["button", ""],
]);
/** The width of an average character, in ems. */
const CHARACTER_WIDTH = 0.55;
const CONTROLS = new Set(["input", "select", "textarea", "progress", "meter"]);

export function controlBox(styler: Styler, element: Element, style: ComputedStyle): Box | undefined {
  const { name } = element;
  if (!CONTROLS.has(name) || element.namespace !== "html") return undefined;
  const type = name === "input" ? (attributeOf(element, "type")?.toLowerCase() ?? "text") : name;
  const display = style.display === "inline" ? "inline-block" : style.display;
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
    width: style.width === "auto" && isSized ? Math.round(columns * CHARACTER_WIDTH * style.fontSize) : style.width,
    overflowWrap: "anywhere",
    whiteSpaceCollapse: "preserve",
    color: text || !isSized ? style.color : FRAME,
  });
  const shown = (text || attributeOf(element, "placeholder") || "").split("\n");
  const padded = Array.from(
    { length: Math.max(Math.min(lines, 1000), shown.length) },
    (_, index) => shown[index] || " ",
  );
  return {
    ...createBox("block", field, element, element.line),
    inlines: [padded.join("\n")],
    extras: { isControl: true },
  };
}

const UNFRAMED: Partial<ComputedStyle> = {
  borderTopWidth: 0,
  borderRightWidth: 0,
  borderBottomWidth: 0,
  borderLeftWidth: 0,
  paddingTop: 0,
  paddingBottom: 0,
};

function numberOf(element: Element, name: string, fallback: number): number {
  const value = Number.parseFloat(attributeOf(element, name) ?? "");
  return Number.isFinite(value) ? value : fallback;
}

function textOfControl(element: Element, type: string): string {
  if (type === "textarea") return textOf(element);
  if (type !== "select") {
    const value = attributeOf(element, "value") ?? BUTTON_LABELS.get(type) ?? "";
    return type === "password" ? "•".repeat(value.length) : value;
  }
  const options = optionsOf(element);
  const selected = options.filter((option) => attributeOf(option, "selected") !== undefined);
  const shown = attributeOf(element, "multiple") === undefined ? [selected.at(-1) ?? options[0]] : selected;
  return shown
    .map((option) => (option ? (attributeOf(option, "label") ?? collapseSpaces(textOf(option))) : ""))
    .join(", ");
}

function optionsOf(element: Element): Element[] {
  return element.children.flatMap((child) =>
    child.kind === "text" ? [] : child.name === "option" ? [child] : optionsOf(child),
  );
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
    ratio: 1,
    paint(painter: Painter, area) {
      const unit = Math.min(area.width, area.height) / 13;
      const [x, y] = [area.x + area.width / 2, area.y + area.height / 2];
      const frame = isRound
        ? new Path().ellipse(x, y, 6 * unit, 6 * unit)
        : new Path().rect(x - 6 * unit, y - 6 * unit, 12 * unit, 12 * unit);
      painter.stroke(frame, FRAME, { width: unit });
      if (!isChecked) return;
      const tick = new Path()
        .moveTo(x - 3.5 * unit, y)
        .lineTo(x - unit, y - 2.7 * unit)
        .lineTo(x + 3.7 * unit, y + 3.3 * unit);
      if (isRound) painter.fill(new Path().ellipse(x, y, 3.5 * unit, 3.5 * unit), color);
      else painter.stroke(tick, color, { width: 1.7 * unit, cap: "round", join: "round" });
    },
  };
}
