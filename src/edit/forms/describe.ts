import type { FieldInfo } from "../../../runtime/types/edit-results.d.ts";
import {
  type Field,
  fieldTypeOf,
  hasFlag,
  inherited,
  isSigned,
  type Option,
  onStateOf,
  optionsOf,
  valuesOf,
} from "../../pdf/fields.ts";
import { cornersOf } from "../../pdf/reader/pages.ts";
import { type Dictionary, dictionaryOf, listAt, numberOr } from "../../pdf/reader/values.ts";
import { textOf } from "../../pdf/text.ts";
import { viewOf } from "../content.ts";
import { type Draft, fieldsOf } from "../draft.ts";
import { areaOf } from "../text.ts";

const FLAGS_BY_TYPE = { text: ["multiline", "password", "comb"], choice: ["multiple", "editable"] } as const;

export function typeOfField({ node, widgets }: Field): FieldInfo["type"] {
  return fieldTypeOf(widgets[0] ?? node) ?? "text";
}

/** What the buttons of a group stand for. `value` is the name of a state, and `label` the text that it exports. */
export function statesOf({ node, widgets }: Field): Option[] {
  const exported = optionsOf(node);
  const states = widgets.map((widget, index) => {
    const value = onStateOf(widget) ?? "Yes";
    return [value, { value, label: exported[index]?.value ?? textOf(value) ?? value }] as const;
  });
  return [...new Map(states).values()];
}

export function pagesOfAnnotations({ pages }: Draft): Map<Dictionary, number> {
  return new Map(
    pages.flatMap(({ link }, page) =>
      listAt(link, "Annots").map((annotation) => [dictionaryOf(annotation), page] as const),
    ),
  );
}

export function describeFields(draft: Draft): FieldInfo[] {
  const pages = pagesOfAnnotations(draft);
  return fieldsOf(draft).map((field) => {
    const { name, node, widgets } = field;
    const type = typeOfField(field);
    const flags = [
      "readOnly",
      "required",
      ...(type === "text" || type === "choice" ? FLAGS_BY_TYPE[type] : []),
    ] as const;
    return {
      name,
      type,
      ...contentOf(field, type),
      label: textOf(inherited(node, "TU") ?? inherited(widgets[0] ?? node, "TU")),
      limit: numberOr(inherited(node, "MaxLen"), 0) || undefined,
      flags: flags.filter((flag) => hasFlag(node, flag)).map((flag) => flag.toLowerCase()),
      widgets: widgets.flatMap((widget) => {
        const [page, box] = [pages.get(widget), cornersOf(widget.get("Rect"))];
        return page === undefined || !box ? [] : { page: page + 1, ...areaOf(viewOf(draft.pages[page]), box) };
      }),
    };
  });
}

function contentOf(field: Field, type: FieldInfo["type"]): Pick<FieldInfo, "value" | "options"> {
  const values = valuesOf(field.node);
  if (type === "text") return { value: values[0] ?? "" };
  if (type === "choice")
    return { value: hasFlag(field.node, "multiple") ? values : (values[0] ?? null), options: optionsOf(field.node) };
  if (type === "button" || type === "signature") return { value: type === "signature" ? isSigned(field) : null };
  const states = statesOf(field);
  const chosen = states.find(({ value }) => textOf(value) === values[0]);
  if (type === "checkbox" && states.length <= 1)
    return { value: values.length > 0 && values[0] !== "Off" && values[0] !== "" };
  return { value: chosen?.label ?? null, options: states.map(({ label }) => ({ value: label, label })) };
}
