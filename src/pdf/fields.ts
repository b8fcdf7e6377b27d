// The fields of an interactive form (ISO 32000-1, 12.7.3 and 12.7.4).
import {
  type Dictionary,
  dictionaryOf,
  get,
  list,
  listAt,
  numberOr,
  resolve,
  Stream,
  type Value,
} from "./reader/values.ts";
import { textAt, textOf } from "./text.ts";

/** Tables 221, 226, 228 and 230. */
export const FIELD_FLAGS = {
  readOnly: 1 << 0,
  required: 1 << 1,
  multiline: 1 << 12,
  password: 1 << 13,
  radio: 1 << 15,
  pushButton: 1 << 16,
  combo: 1 << 17,
  editable: 1 << 18,
  multiple: 1 << 21,
  noScroll: 1 << 23,
  comb: 1 << 24,
} as const;

/** Table 165. */
export const ANNOTATION_FLAGS = { hidden: 2, prints: 4, noZoom: 8, noRotate: 16, noView: 32, locked: 128 } as const;

export const FIELD_TYPES = ["text", "checkbox", "radio", "choice", "button", "signature"] as const;
export type FieldType = (typeof FIELD_TYPES)[number];

export interface Option {
  readonly value: string;
  readonly label: string;
}

export interface Field {
  /** With those of its ancestors, and dots between them. */
  readonly name: string;
  readonly node: Dictionary;
  readonly widgets: Dictionary[];
}

const MAX_DEPTH = 100;

/** The node and its ancestors, nearest first. */
export function lineageOf(node: Dictionary): Dictionary[] {
  const lineage = [node];
  for (let parent = get(node, "Parent"); parent instanceof Map; parent = get(parent, "Parent")) {
    if (lineage.includes(parent) || lineage.length === MAX_DEPTH) break;
    lineage.push(parent);
  }
  return lineage;
}

export function inherited(node: Dictionary, key: string): Value {
  for (const owner of lineageOf(node)) if (get(owner, key) !== null) return get(owner, key);
  return null;
}

export function hasFlag(node: Dictionary, flag: keyof typeof FIELD_FLAGS): boolean {
  return (numberOr(inherited(node, "Ff"), 0) & FIELD_FLAGS[flag]) !== 0;
}

export function fieldTypeOf(node: Dictionary): FieldType | undefined {
  const type = inherited(node, "FT");
  if (type === "Btn") return hasFlag(node, "pushButton") ? "button" : hasFlag(node, "radio") ? "radio" : "checkbox";
  return type === "Tx" ? "text" : type === "Ch" ? "choice" : type === "Sig" ? "signature" : undefined;
}

export function fullNameOf(node: Dictionary): string {
  return lineageOf(node)
    .flatMap((owner) => textAt(owner, "T") ?? [])
    .reverse()
    .join(".");
}

export function isWidget(annotation: Value): boolean {
  return get(annotation, "Subtype") === "Widget";
}

/** Every field that holds a value, also one that a page shows and the form does not list. */
export function listFields(catalog: Dictionary, pages: readonly Value[]): Field[] {
  const fields = new Map<Dictionary, Field>();
  const seen = new Set<Dictionary>();
  const onPages = pages.flatMap((page) => listAt(page, "Annots").filter(isWidget));
  const pending = [...listAt(get(catalog, "AcroForm"), "Fields"), ...onPages].reverse();
  while (pending.length > 0) {
    const node = resolve(pending.pop());
    if (!(node instanceof Map) || seen.has(node)) continue;
    seen.add(node);
    const kids = listAt(node, "Kids");
    for (const kid of kids.toReversed()) pending.push(kid);
    if (kids.length > 0 || !fieldTypeOf(node)) continue;
    const owner = lineageOf(node).find((candidate) => candidate.has("T")) ?? node;
    const field = fields.get(owner) ?? { name: fullNameOf(owner), node: owner, widgets: [] };
    fields.set(owner, field);
    if (node.has("Rect")) field.widgets.push(node);
  }
  return [...fields.values()];
}

export function optionsOf(node: Dictionary): Option[] {
  return list(inherited(node, "Opt")).map((option) => {
    const [value = "", label = value] = list(option).map(textOf);
    return { value, label };
  });
}

/** The texts of the value: one, or the chosen ones of a list. */
export function valuesOf(node: Dictionary): string[] {
  return list(inherited(node, "V")).flatMap((item) => textOf(item) ?? []);
}

/** The name of the state in which a check box or radio button is on. */
export function onStateOf(widget: Dictionary): string | undefined {
  const appearances = ["N", "D"]
    .map((key) => get(get(widget, "AP"), key))
    .filter((states) => !(states instanceof Stream));
  const names = [...appearances.flatMap((states) => [...dictionaryOf(states).keys()]), get(widget, "AS")];
  return names.find((name): name is string => typeof name === "string" && name !== "Off");
}

export function isSigned({ node }: Pick<Field, "node">): boolean {
  return get(inherited(node, "V"), "ByteRange") !== null;
}
