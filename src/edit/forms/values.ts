// From a user's value to the entries of a field (ISO 32000-1, 12.7.4).
import { suggestName } from "../../core/suggest.ts";
import { type Field, hasFlag, inherited, type Option, optionsOf } from "../../pdf/fields.ts";
import { textString } from "../../pdf/objects.ts";
import { numberOr, type Value } from "../../pdf/reader/values.ts";
import { statesOf, typeOfField } from "./describe.ts";

/** `problem` ends a sentence that begins with the field. */
export type Reading =
  { readonly V: Value; readonly I?: number[] } | { readonly problem: string; readonly hint?: string };

const YES = /^(true|yes|y|on|x|1|checked|ja|oui|wahr|vrai|✓|✔)$/i;
const NO = /^(false|no|n|off|0|unchecked|nein|non|falsch|faux|)$/i;

function textOfValue(value: unknown): string | undefined {
  if (value instanceof Date)
    return Number.isNaN(value.getTime()) ? undefined : value.toISOString().replace(/T00:00:00\.000Z|\.000/, "");
  if (value === null) return "";
  return ["string", "number", "boolean", "bigint"].includes(typeof value) ? String(value) : undefined;
}

/** By value before label, and as it is written before any other letter case. */
function optionFor(options: readonly Option[], text: string): Option | undefined {
  for (const plain of [(name: string) => name, (name: string) => name.normalize().trim().toLowerCase()]) {
    for (const key of ["value", "label"] as const) {
      const found = options.find((option) => plain(option[key]) === plain(text));
      if (found) return found;
    }
  }
  return undefined;
}

function noSuch(options: readonly Option[], text: string): Reading {
  return {
    problem: `has no option "${text}"`,
    hint: suggestName(
      text,
      options.map(({ label }) => label),
    ),
  };
}

export function readValue(field: Field, value: unknown): Reading {
  const type = typeOfField(field);
  const texts = [value].flat().map(textOfValue);
  const [text = ""] = texts;
  if (type === "button" || type === "signature") {
    if (text === "" || value === false) return { V: inherited(field.node, "V") };
    return {
      problem: `is a ${type}, which takes no value`,
      hint: type === "signature" ? '"bag pdf sign" signs.' : undefined,
    };
  }
  if (!texts.every((item) => item !== undefined)) return { problem: "takes a text, a number, true or false" };
  if (Number.isInteger(value) && !Number.isSafeInteger(value)) {
    return { problem: "has a value with more digits than a number can hold", hint: "Put it in quotes." };
  }
  if (type === "choice") return readChoice(field, texts);
  if (texts.length > 1) return { problem: "takes one value, not a list" };
  if (type !== "text") return readState(field, type, text);
  const own = text.replace(/\r\n?/g, "\n");
  const [length, limit] = [[...own.normalize()].length, numberOr(inherited(field.node, "MaxLen"), 0)];
  if (limit > 0 && length > limit) return { problem: `takes ${limit} characters, and its value has ${length}` };
  return { V: textString(own) };
}

function readChoice({ node }: Field, given: readonly string[]): Reading {
  const options = optionsOf(node);
  const isMultiple = hasFlag(node, "multiple");
  // A cell of a table holds several choices with semicolons between them.
  const isList = isMultiple && given.length === 1 && !optionFor(options, given[0]);
  const texts = (isList ? given[0].split(";") : given).filter((text) => text !== "");
  if (texts.length > 1 && !isMultiple) return { problem: "takes one of its options, not several" };
  const unknown = texts.find((text) => !optionFor(options, text));
  if (unknown !== undefined) return hasFlag(node, "editable") ? { V: textString(unknown) } : noSuch(options, unknown);
  const chosen = new Set(texts.map((text) => optionFor(options, text)));
  const I = options.flatMap((option, index) => (chosen.has(option) ? index : []));
  const values = I.map((index) => textString(options[index].value));
  return { V: values.length > 1 ? values : (values[0] ?? null), I: hasFlag(node, "combo") ? undefined : I };
}

function readState(field: Field, type: "checkbox" | "radio", text: string): Reading {
  const states = statesOf(field);
  const isSingle = type === "checkbox" && states.length <= 1;
  // The states of a group with export values are often mere numbers, which mean less than those values.
  const state = states.find(({ label }) => label === text) ?? optionFor(states, text);
  if (state && !(isSingle && /^(false|)$/.test(text))) return { V: state.value };
  if ((isSingle ? NO : /^(false|off|)$/i).test(text.trim())) return { V: "Off" };
  if (!isSingle) return noSuch(states, text);
  return YES.test(text.trim())
    ? { V: states[0]?.value ?? "Yes" }
    : { problem: `is a check box, and "${text}" is neither true nor false` };
}
