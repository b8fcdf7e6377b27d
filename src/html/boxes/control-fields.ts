// With `--forms`, a control is a field that a reader can fill in (https://html.spec.whatwg.org/#form-controls).
import type { Document } from "../../backend/document/document.ts";
import { gray } from "../../backend/paint/color.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { sumOf } from "../../core/numbers.ts";
import { toPt } from "../../core/sp.ts";
import { attributeOf, type Element } from "../../css/dom.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { NewField } from "../../frontend/annotations/field.ts";
import { paintField } from "../../frontend/annotations/form.ts";
import type { FieldType } from "../../pdf/fields.ts";
import { textStyleOf } from "../inline/text-style.ts";
import { collapseSpaces, textOf } from "../input/parse.ts";
import { Names } from "../tagging/names.ts";
import type { Replaced } from "./box.ts";
import { BUTTON_LABELS, chosenOptions, labelOfOption, numberOf, optionsOf } from "./control-values.ts";
import type { Surroundings } from "./embedded.ts";

/** By the type of an input, or the name of another control. All other inputs take text. */
const FIELD_TYPES = new Map<string, FieldType | undefined>([
  ...(["checkbox", "radio", "signature"] as const).map((type) => [type, type] as const),
  ...[...BUTTON_LABELS.keys()].map((type) => [type, "button"] as const),
  ["select", "choice"],
  ...["progress", "meter", "range", "image"].map((type) => [type, undefined] as const),
]);

/** Accessible names need an index of the document's labels, which is made once. */
class Labels {
  private readonly byStyler = new Map<Surroundings["styler"], Names>();

  constructor(private readonly document: Document) {}

  of(element: Element, styler: Surroundings["styler"]): string | undefined {
    const names = this.byStyler.get(styler) ?? new Names(this.document, styler);
    this.byStyler.set(styler, names);
    return names.of(element);
  }
}

function ancestor(element: Element, test: (outer: Element) => boolean): Element | undefined {
  let outer = element.parent;
  while (outer && !test(outer)) outer = outer.parent;
  return outer ?? undefined;
}

export function fieldOfControl(
  element: Element,
  kind: string,
  style: ComputedStyle,
  around: Surroundings,
): NewField | undefined {
  const type = FIELD_TYPES.has(kind) ? FIELD_TYPES.get(kind) : "text";
  if (!type) return undefined;
  const has = (name: string, owner = element): boolean => attributeOf(owner, name) !== undefined;
  const form = ancestor(element, ({ name }) => name === "form");
  const isRightToLeft = style.direction === "rtl";
  const sides: Record<string, NewField["align"]> = {
    start: isRightToLeft ? "right" : "left",
    end: isRightToLeft ? "left" : "right",
    center: "center",
    right: "right",
  };
  const limit = Math.floor(numberOf(element, "maxlength", 0));
  return {
    type,
    name: attributeOf(element, "name") || attributeOf(element, "id") || type,
    scope: form,
    // HTML gives many controls one name, and each keeps its own value.
    mayBeRenamed: true,
    label: around.document.part(Labels).of(element, around.styler) ?? attributeOf(element, "placeholder"),
    groupLabel: type === "radio" ? legendOf(element) : undefined,
    ...valuesOf(element, kind, type),
    checked: has("checked"),
    multiline: kind === "textarea",
    password: kind === "password",
    maxLength: type === "text" && limit > 0 ? limit : undefined,
    readOnly:
      has("readonly") ||
      has("disabled") ||
      !!ancestor(element, (outer) => outer.name === "fieldset" && has("disabled", outer)),
    required: has("required"),
    action: type === "button" ? actionOf(element, form) : undefined,
    style: textStyleOf(style),
    align: sides[style.textAlign] ?? "left",
    border: type === "checkbox" || type === "radio" ? { color: gray(0.46), width: 0.75 } : undefined,
    place: around.placeAt(element.line),
  };
}

function legendOf(element: Element): string | undefined {
  const group = ancestor(element, ({ name }) => name === "fieldset");
  const legend = group?.children.find((child) => child.kind === "element" && child.name === "legend");
  return legend && collapseSpaces(textOf(legend));
}

function valuesOf(
  element: Element,
  kind: string,
  type: FieldType,
): Pick<NewField, "values" | "options" | "multiple" | "list"> {
  const given = attributeOf(element, "value");
  if (type === "choice") {
    const optionValue = (option: Element): string => attributeOf(option, "value") ?? collapseSpaces(textOf(option));
    return {
      values: chosenOptions(element).map(optionValue),
      options: optionsOf(element).map((option) => ({ value: optionValue(option), label: labelOfOption(option) })),
      multiple: attributeOf(element, "multiple") !== undefined,
      list: numberOf(element, "size", 1) > 1,
    };
  }
  if (element.name === "button") return { values: [collapseSpaces(textOf(element))] };
  if (kind === "textarea") return { values: [textOf(element)] };
  // Buttons without a value must still differ.
  const position = (): number =>
    sumOf(element.parent?.children.slice(0, element.parent.children.indexOf(element)) ?? [], (node) =>
      Number(node.kind === "element"),
    );
  if (type === "radio") return { values: [given || attributeOf(element, "id") || `on-${element.line}-${position()}`] };
  // A password would stand in the file for all to read.
  return { values: [kind === "password" ? "" : (given ?? BUTTON_LABELS.get(kind) ?? "")] };
}

function actionOf(element: Element, form: Element | undefined): NewField["action"] {
  const kind = attributeOf(element, "type")?.toLowerCase() ?? "submit";
  if (kind === "reset") return { kind };
  const url = attributeOf(element, "formaction") ?? (form && attributeOf(form, "action")) ?? "";
  return kind === "submit" && /^(https?|mailto):/i.test(url) ? { kind, url } : undefined;
}

/** Paints the field over a control's border box, inside its border, which is part of the page. */
export function overlayOf(field: NewField, style: ComputedStyle): Replaced["paint"] {
  const [top, right, bottom, left] = [
    style.borderTopWidth,
    style.borderRightWidth,
    style.borderBottomWidth,
    style.borderLeftWidth,
  ].map(toPt);
  return (painter: Painter, { x, y, width, height }) => {
    const area = { x: x + left, y: y + bottom, width: width - left - right, height: height - top - bottom };
    if (area.width > 0 && area.height > 0) paintField(painter, field, area);
  };
}
