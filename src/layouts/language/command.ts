// One element of a layout, and the reading of its attributes.
import type { Element } from "slimdom";
import { BagError, type Place } from "../../core/errors.ts";
import { shorten } from "../../core/shorten.ts";
import type { Sp } from "../../core/sp.ts";
import { suggestName } from "../../core/suggest.ts";
import { type Items, isTrue, NO_ITEMS, numberOf, textOf } from "../../data/xpath/values.ts";
import { type Extent, parseExtent, parseLength } from "../units.ts";
import type { Context } from "./context.ts";

const YES_OR_NO = { yes: true, no: false, true: true, false: false };
/** `{{` and `}}` are braces. An expression may hold braces in its strings. */
const TEMPLATE_PART = /\{\{|\}\}|\{((?:[^{}'"]|'[^']*'|"[^"]*"|\{[^{}]*\})*)\}/g;

export class Command {
  readonly children: Command[] = [];
  /** What style sheets give the attributes that are not written, while the command runs. */
  styled: ReadonlyMap<string, string> | undefined;

  constructor(
    /** The name and the attributes are those of the Publisher, whatever the dialect calls them. */
    readonly name: string,
    readonly attributes: ReadonlyMap<string, string>,
    readonly element: Element,
    readonly place: Place | undefined,
    readonly namespaces: ReadonlyMap<string, string>,
    private readonly context: Context,
  ) {}

  has(name: string): boolean {
    return this.attributes.has(name);
  }

  /** The text with the value of each `{…}` in its place. */
  expand(template: string): string {
    if (!template.includes("{")) return template;
    return template.replace(TEMPLATE_PART, (part, xpath) =>
      xpath === undefined ? part[0] : textOf(this.evaluate(xpath)),
    );
  }

  evaluate(xpath: string): Items {
    return xpath.trim() === "" ? NO_ITEMS : this.context.evaluate(xpath, this.namespaces);
  }

  /** The value of an attribute that is an expression. */
  select(name = "select"): Items {
    return this.evaluate(this.attributes.get(name) ?? "");
  }

  test(): boolean {
    return isTrue(this.select("test"));
  }

  /** Here and below, an empty attribute counts as left out. */
  text(name: string): string | undefined {
    const written = this.attributes.get(name);
    return (written === undefined ? this.styled?.get(name) : this.expand(written)) || undefined;
  }

  /** For the attributes that the vocabulary requires. */
  required(name: string): string {
    return this.text(name) ?? this.fail(`${this.element.localName} needs a value for "${name}"`);
  }

  number(name: string): number | undefined {
    return this.read(name, "a number", (text) => (Number.isFinite(numberOf(text)) ? numberOf(text) : undefined));
  }

  count(name: string, most = Number.MAX_SAFE_INTEGER): number | undefined {
    const wanted = `a whole number from 1${most < Number.MAX_SAFE_INTEGER ? ` to ${most}` : ""}`;
    return this.read(name, wanted, (text) => [numberOf(text)].find((n) => Number.isInteger(n) && n >= 1 && n <= most));
  }

  length(name: string): Sp | undefined {
    return this.read(name, 'a length such as "5mm"', parseLength);
  }

  extent(name: string): Extent | undefined {
    return this.read(name, 'a number of cells or a length such as "5mm"', parseExtent);
  }

  flag(name: string): boolean | undefined {
    return this.pick(name, YES_OR_NO);
  }

  choice<const Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    const text = this.text(name)?.trim();
    return text === undefined
      ? undefined
      : (choices.find((choice) => choice === text) ?? this.refuse(name, text, choices));
  }

  pick<Value>(name: string, table: Readonly<Record<string, Value>>): Value | undefined {
    const text = this.text(name)?.trim();
    if (text === undefined) return undefined;
    return Object.hasOwn(table, text) ? table[text] : this.refuse(name, text, Object.keys(table));
  }

  read<Value>(name: string, wanted: string, parse: (text: string) => Value | undefined): Value | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    return (
      parse(text) ?? this.fail(`"${name}" of ${this.element.localName} must be ${wanted}, not "${shorten(text, 60)}"`)
    );
  }

  /** The four attributes whose names are `pattern` with a side for its star. */
  sides<Value>(pattern: string, read: (name: string) => Value) {
    const [top, right, bottom, left] = sideNames(pattern).map(read);
    return { top, right, bottom, left };
  }

  lengths(pattern: string, otherwise: Sp = 0) {
    return this.sides(pattern, (name) => this.length(name) ?? otherwise);
  }

  fail(message: string, hint?: string): never {
    throw new BagError("script", message, { place: this.place, hint });
  }

  private refuse(name: string, text: string, choices: readonly string[]): never {
    return this.fail(
      `"${name}" of ${this.element.localName} cannot be "${shorten(text, 60)}"`,
      suggestName(text, choices),
    );
  }
}

const SIDE_NAMES = new Map<string, readonly string[]>();

export function sideNames(pattern: string): readonly string[] {
  const names = SIDE_NAMES.get(pattern) ?? ["top", "right", "bottom", "left"].map((side) => pattern.replace("*", side));
  SIDE_NAMES.set(pattern, names);
  return names;
}
