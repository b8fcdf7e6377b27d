import { BagError } from "../../core/errors.ts";
import { nearestName } from "../../core/suggest.ts";
import { lacksAppearance, supplyAppearances } from "../../frontend/annotations/supply.ts";
import { type Field, fullNameOf, hasFlag, onStateOf } from "../../pdf/fields.ts";
import { assign, type Dictionary, dictionaryOf, get, listAt } from "../../pdf/reader/values.ts";
import { reviewPainted } from "../additions.ts";
import { type Draft, fieldsOf } from "../draft.ts";
import { typeOfField } from "./describe.ts";
import { flatten } from "./flatten.ts";
import { readValue } from "./values.ts";

export interface FillOptions {
  /** Makes the fields part of their pages. */
  readonly flatten?: boolean;
  /** Makes a name that is no field a warning, not an error. */
  readonly ignoreUnknown?: boolean;
  /** Names that have another use, and need be no fields. */
  readonly others?: readonly string[];
}

interface Problem {
  readonly message: string;
  readonly hint?: string;
}

const MAX_LISTED = 10;
const MAX_DEPTH = 32;

const isGroup = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" &&
  value !== null &&
  !Array.isArray(value) &&
  !(value instanceof Date || value instanceof Uint8Array);

/** Nested objects stand for names with dots. */
function entriesOf(values: Record<string, unknown>, prefix = "", depth = 0): [string, unknown][] {
  return Object.entries(values).flatMap(([key, value]): [string, unknown][] =>
    isGroup(value) && depth < MAX_DEPTH
      ? entriesOf(value, `${prefix}${key}.`, depth + 1)
      : value === undefined
        ? []
        : [[prefix + key, value]],
  );
}

export function fill(draft: Draft, values: unknown, options: FillOptions = {}): void {
  const { log } = draft.environment;
  const form = dictionaryOf(draft.catalog.get("AcroForm"));
  const fields = fieldsOf(draft);
  if (!isGroup(values)) {
    throw new BagError("usage", "The values must be an object, with the names of the fields as its keys");
  }
  const entries = entriesOf(values);
  if (fields.length === 0 && (entries.length > 0 || form.has("XFA"))) {
    const cause = form.has("XFA") ? "is a dynamic XFA form, which only Adobe's programs can fill" : "has no fields";
    throw new BagError("usage", `${draft.name} ${cause}`, { hint: '"bag pdf stamp" writes on any page.' });
  }
  const find = finderOf(fields);
  const problems: Problem[] = [];
  const readings = entries.flatMap(([name, value]) => {
    const found = find(name);
    if (!Array.isArray(found) && options.others?.includes(name)) return [];
    if (!Array.isArray(found) && options.ignoreUnknown) log.warn(`${draft.name}: ${found.message}`, found);
    else if (!Array.isArray(found)) problems.push(found);
    return (Array.isArray(found) ? found : []).flatMap((field) => {
      const reading = readValue(field, value);
      if (!("problem" in reading)) return { field, value, ...reading };
      problems.push({ message: `the field "${field.name}" ${reading.problem}`, hint: reading.hint });
      return [];
    });
  });
  refuse(draft, problems);

  // A careless producer leaves out what a field's annotation is.
  for (const widget of fields.flatMap(({ widgets }) => widgets)) widget.set("Subtype", "Widget");
  const stale = new Set<Dictionary>();
  for (const { field, value, V, I } of readings) {
    const type = typeOfField(field);
    if (type === "button" || type === "signature") continue;
    if (hasFlag(field.node, "readOnly")) log.warn(`The field "${field.name}" is read-only, and is filled all the same`);
    if (type === "text" && !hasFlag(field.node, "multiline") && /[\r\n]/.test(String(value))) {
      log.warn(`The field "${field.name}" has one line, so the line breaks of its value show as spaces`);
    }
    for (const widget of field.widgets) {
      widget.delete("V");
      if (typeof V === "string") widget.set("AS", (onStateOf(widget) ?? "Yes") === V ? V : "Off");
      else stale.add(widget);
    }
    assign(field.node, { V, I: I?.length ? I : null, RV: null });
  }
  if (readings.length > 0) warnOfScripts(draft, form, new Set(readings.map(({ field }) => field.node)));
  for (const widget of fields.flatMap(({ widgets }) => widgets)) if (lacksAppearance(widget, form)) stale.add(widget);
  const filled = new Set(readings.flatMap(({ field }) => field.widgets));
  const painted = supplyAppearances(draft.environment, [...stale], form, (widget, { problem, isCut }) => {
    const subject = `value of the field "${fullNameOf(widget)}" ${problem}`;
    if (isCut && filled.has(widget)) problems.push({ message: `the ${subject}`, hint: "Shorten it." });
    else if (isCut || filled.has(widget)) log.warn(`The ${subject}`);
  });
  refuse(draft, problems);
  // A reader that makes appearances of its own would lose the scripts that its fonts lack.
  assign(form, { NeedAppearances: null });
  if (painted)
    reviewPainted(
      draft,
      painted,
      [...stale].map((widget) => get(widget, "AP")),
      "the text of a field",
    );
  if (options.flatten) flatten(draft);
}

/** A name is a field's whole name or, where only one field has it, the end of it or another letter case. */
function finderOf(fields: readonly Field[]): (name: string) => Field[] | Problem {
  const loose = (name: string): string => name.normalize().trim().toLowerCase().replaceAll("[0]", "");
  const exact = new Map<string, Field[]>();
  for (const field of fields) exact.set(field.name, [...(exact.get(field.name) ?? []), field]);
  const spellings = [...exact.keys()].map((name) => ({ name, plain: loose(name) }));
  return (name) => {
    const plain = loose(name);
    const same = exact.has(name) ? [{ name }] : spellings.filter((known) => known.plain === plain);
    const found = same.length > 0 ? same : spellings.filter((known) => known.plain.endsWith(`.${plain}`));
    if (found.length === 1) return exact.get(found[0].name) ?? [];
    if (found.length > 1)
      return { message: `"${name}" may be "${found[0].name}" or "${found[1].name}"`, hint: "Give the whole name." };
    const nearest = nearestName(name, exact.keys());
    return {
      message: `there is no field "${name}"`,
      hint: nearest ? `Did you mean "${nearest}"?` : '"bag pdf info" lists the fields.',
    };
  };
}

function refuse({ name }: Draft, problems: readonly Problem[]): void {
  if (problems.length === 0) return;
  const more = problems.length > MAX_LISTED ? `; and ${problems.length - MAX_LISTED} more` : "";
  const list = problems.slice(0, MAX_LISTED).map(({ message }) => message);
  throw new BagError("usage", `${name} cannot be filled: ${list.join("; ")}${more}`, {
    hint: problems.find(({ hint }) => hint)?.hint,
  });
}

function warnOfScripts({ name, environment: { log } }: Draft, form: Dictionary, filled: ReadonlySet<Dictionary>): void {
  // Adobe's programs would show the old values of the XFA form.
  if (form.delete("XFA")) log.info(`${name} also holds its form as XFA, which is left out`);
  const calculated = listAt(form, "CO")
    .map(dictionaryOf)
    .find((field) => !filled.has(field));
  if (!calculated) return;
  log.warn(`${name} calculates fields such as "${fullNameOf(calculated)}" with scripts, which are not run`, {
    hint: "Give those fields their values too.",
  });
}
