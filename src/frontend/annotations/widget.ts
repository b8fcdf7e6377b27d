// The entries of a new field and of its widgets (ISO 32000-1, 12.7.4 and 12.5.6.19).
import type { Document } from "../../backend/document/document.ts";
import { uriString } from "../../backend/document/link-annotation.ts";
import { corners, type Matrix, type Rect, transformRect } from "../../backend/paint/matrix.ts";
import { toPt } from "../../core/sp.ts";
import { FIELD_FLAGS } from "../../pdf/fields.ts";
import { type Dict, textString } from "../../pdf/objects.ts";
import { dictionary, type Value } from "../../pdf/reader/values.ts";
import type { NewField } from "./field.ts";
import { type FieldLook, writeFieldAppearance } from "./field-look.ts";
import { appearanceString, deviceColor } from "./markup.ts";
import { ALIGNMENTS, contentOfField, MARK_CHARACTERS } from "./read-look.ts";

const FIELD_TYPES = {
  text: "Tx",
  checkbox: "Btn",
  radio: "Btn",
  button: "Btn",
  choice: "Ch",
  signature: "Sig",
} as const;
/** Sends the fields as an HTML form does (table 237). */
const AS_HTML = 4;

export const isToggle = ({ type }: NewField): boolean => type === "checkbox" || type === "radio";

/** The name of the state in which a check box or radio button is on. "Off" is taken. */
export function onStateOfNew({ values: [value] }: NewField): string {
  return value === "Off" ? "Off_" : value || "Yes";
}

export function fieldEntries(field: NewField): Dict & Record<string, Value | undefined> {
  const { type, label: own, groupLabel: label = own, values, options = [], style } = field;
  const isChoice = type === "choice";
  const flags = {
    ...field,
    radio: type === "radio",
    pushButton: type === "button",
    combo: isChoice && !field.list && !field.multiple,
    noScroll: false,
  };
  const hasText = type === "text" || isChoice;
  const texts = values.filter((value) => value !== "" || isChoice).map(textString);
  const V = isToggle(field)
    ? field.checked
      ? onStateOfNew(field)
      : "Off"
    : hasText
      ? texts.length > 1
        ? texts
        : texts[0]
      : undefined;
  return {
    FT: FIELD_TYPES[type],
    TU: label ? textString(label) : undefined,
    Ff: Object.entries(FIELD_FLAGS).reduce(
      (all, [name, bit]) => (flags[name as keyof typeof FIELD_FLAGS] ? all | bit : all),
      0,
    ),
    V,
    DV: V,
    DA: appearanceString(isToggle(field) ? "ZaDb" : "Helv", isToggle(field) ? 0 : toPt(style.size), style.color),
    Q: hasText ? ALIGNMENTS.indexOf(field.align ?? "left") : undefined,
    MaxLen: field.maxLength,
    Opt: isChoice
      ? options.map(({ value, label }) => (value === label ? textString(value) : [value, label].map(textString)))
      : undefined,
    I: field.multiple ? options.flatMap(({ value }, index) => (values.includes(value) ? index : [])) : undefined,
  };
}

/** `matrix` leads from the coordinates of `area` to the page's. */
export function widgetEntries(document: Document, field: NewField, area: Rect, matrix: Matrix): Dict {
  const { type, border, background, style, place } = field;
  const look: FieldLook = {
    ...area,
    matrix: [matrix[0], matrix[1], matrix[2], matrix[3], 0, 0],
    background,
    border,
    isRound: type === "radio",
    style,
    align: type === "button" ? "center" : (field.align ?? "left"),
  };
  const mark = type === "radio" ? "circle" : "check";
  const caption = isToggle(field) ? MARK_CHARACTERS[mark] : type === "button" ? field.values[0] : undefined;
  const CA = caption ? textString(caption) : undefined;
  const turns = Math.round(Math.atan2(matrix[1], matrix[0]) / (Math.PI / 2) + 4) % 4;
  const common = {
    Subtype: "Widget",
    Rect: corners(transformRect(matrix, area)),
    MK: {
      BC: border && deviceColor(border.color).components,
      BG: background && deviceColor(background).components,
      CA,
      R: 90 * turns || undefined,
    },
    BS: { W: border?.width ?? 0, S: "S" },
  };
  if (isToggle(field)) {
    const [on, off] = ([mark, undefined] as const).map(
      (shown) => writeFieldAppearance(document, look, { kind: "mark", mark: shown }).ref,
    );
    return { ...common, AP: { N: { [onStateOfNew(field)]: on, Off: off } } };
  }
  const content = contentOfField(dictionary({ ...fieldEntries(field), MK: dictionary({ CA }) }));
  const { ref, misfit } = writeFieldAppearance(document, look, content);
  if (misfit) {
    document.environment.log.warn(`The value of the field "${field.name}" ${misfit.problem}`, {
      place,
      hint: "Make the field larger.",
    });
  }
  // PDF/A wants states for every button (ISO 19005-2, 6.3.3).
  const hasStates = type === "button" && document.format.archive !== undefined;
  return {
    ...common,
    AP: { N: hasStates ? { Off: ref } : ref },
    AS: hasStates ? "Off" : undefined,
    A: actionOf(document, field),
  };
}

function actionOf({ format, environment }: Document, { action, name, place }: NewField): Dict | undefined {
  if (action && format.archive) {
    environment.log.warn(`${format.name} allows no action on a field, so the button "${name}" does nothing`, { place });
  }
  if (!action || format.archive) return undefined;
  if (action.kind === "reset") return { S: "ResetForm" };
  const url = uriString(action.url);
  return action.kind === "link"
    ? { S: "URI", URI: url }
    : { S: "SubmitForm", F: { FS: "URL", F: url }, Flags: AS_HTML };
}
