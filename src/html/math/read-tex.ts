// The TeX of a page, read in order before it is styled: macros hold from their definition on, and equations are numbered.
import type { Log } from "../../core/environment.ts";
import type { Place } from "../../core/errors.ts";
import { appendChild, attributeOf, createElement, createText, type Element, type Node } from "../../css/dom.ts";
import type { NumberOf } from "../../math/tex/convert.ts";
import { SUBEQUATIONS } from "../../math/tex/dialect.ts";
import { type Equation, type Formula, numberText, readFormula } from "../../math/tex/formula.ts";
import { type Macros, newMacros, TexError, texToMathml } from "../../math/tex/parse.ts";
import { plainText } from "../../math/tex/plain-text.ts";
import { markTex } from "./delimited.ts";

export interface Tex {
  readonly formula: Formula;
  readonly numberOf: NumberOf;
  mathml(): string;
}

const headingOf = (element: Element | undefined): Element | undefined =>
  !element || /^h[1-6]$/.test(element.name) ? element : headingOf(element.parent);

/** The formula is not set from this text, but bookmarks and running heads take it. */
function spellOut(formula: Element, source: string, text: string, heading: Element): void {
  appendChild(formula, createText(text));
  heading.attributes = heading.attributes.map(({ name, value }) => ({
    name,
    value: name === "data-title" ? value.replace(`$${source}$`, () => text) : value,
  }));
}

/** Temml keeps no more of a label. */
const keyOf = (label: string): string => label.replace(/[^\w-]/g, "");

export function readTex(
  root: Element,
  head: readonly Element[],
  log: Log,
  placeAt: (line: number) => Place,
  formulas: WeakMap<Element, Tex>,
): void {
  markTex(root, head);
  const reader = new Reader(log, placeAt, formulas);
  reader.visit(root);
  reader.resolve();
}

class Reader {
  private readonly macros: Macros = newMacros();
  private readonly targets = new Map<string, { readonly number: string; readonly id: string }>();
  private readonly references: [label: string, element: Element][] = [];
  private count = 0;
  private prefix = "";
  private readonly numberOf: NumberOf = (label) => this.targets.get(keyOf(label))?.number ?? "??";

  constructor(
    private readonly log: Log,
    private readonly placeAt: (line: number) => Place,
    private readonly formulas: WeakMap<Element, Tex>,
  ) {}

  visit(parent: Element): void {
    let replaced: Node[] | undefined;
    for (let index = 0; index < parent.children.length; index++) {
      const child = parent.children[index];
      const source = child.kind === "element" && child.name === "math" ? attributeOf(child, "tex") : undefined;
      if (child.kind === "element" && source !== undefined) {
        replaced ??= parent.children.slice(0, index);
        this.read(child, source, replaced);
        continue;
      }
      replaced?.push(child);
      if (child.kind === "text") continue;
      const label = child.name === "a" || child.name === "span" ? attributeOf(child, "data-equation") : undefined;
      if (label !== undefined) this.references.push([label, child]);
      this.visit(child);
    }
    for (const child of replaced ?? []) child.parent = parent;
    parent.children = replaced ?? parent.children;
  }

  resolve(): void {
    for (const [label, element] of this.references) {
      const target = this.targets.get(keyOf(label));
      if (!target)
        this.warn(
          element,
          `No numbered equation has the label "${label}"`,
          "Correct the reference, or give the equation that label.",
        );
      if (element.name === "math") continue;
      appendChild(element, createText(target?.number ?? "??", element.line));
      if (target && element.name === "a")
        element.attributes = [...element.attributes, { name: "href", value: `#${target.id}` }];
    }
  }

  /** Adds what takes the element's place. */
  private read(element: Element, source: string, out: Node[]): void {
    const isDisplay = attributeOf(element, "display") === "block";
    let formula: Formula;
    try {
      formula = readFormula(source, isDisplay, this.macros);
    } catch (error) {
      if (!(error instanceof TexError)) throw error;
      this.warn(element, `A formula is printed as typed: ${error.message}`, error.excerpt, error.line);
      const typed = createElement(isDisplay ? "pre" : "code", [{ name: "class", value: "math-error" }], element.line);
      appendChild(typed, createText(source.trim(), element.line));
      out.push(typed);
      return;
    }
    const { macros, numberOf } = this;
    this.formulas.set(element, { formula, numberOf, mathml: () => texToMathml(source, isDisplay, macros) });
    if (source.includes("ref{")) this.noteReferences(element, source);
    const heading = headingOf(element.parent);
    if (heading) spellOut(element, source, plainText(formula.list), heading);
    if (isDisplay) this.number(element, formula, source, out);
    // Otherwise it only defines macros.
    if (formula.list.length > 0 || formula.equations[0].tag) out.push(element);
  }

  private noteReferences(element: Element, source: string): void {
    for (const [, label] of source.matchAll(/\\(?:eq)?ref\{([^}]*)\}/g)) this.references.push([label, element]);
  }

  private number(element: Element, { equations }: Formula, source: string, anchors: Node[]): void {
    const prefix = attributeOf(element, "data-prefix") ?? "";
    if (prefix !== this.prefix) this.count = 0;
    this.prefix = prefix;
    if (!equations.some(({ tag }) => tag)) {
      const last = equations[equations.length - 1];
      // A label would be of no use without a number.
      if (attributeOf(element, "data-numbered") === undefined && last.labels.length === 0) return;
      last.tag = true;
    }
    const group = SUBEQUATIONS.exec(source);
    this.addTargets(element, group ? this.lettered(equations, group[1]) : equations, source, anchors);
  }

  /** The lines of `subequations` share a number, which the group's own label leads to. */
  private lettered(equations: readonly Equation[], label: string | undefined): Equation[] {
    const whole = { tag: `${this.prefix}${++this.count}`, labels: label === undefined ? [] : [keyOf(label)] };
    for (const [index, line] of equations.filter(({ tag }) => tag === true).entries())
      line.tag = whole.tag + String.fromCharCode(0x61 + (index % 26));
    return [whole, ...equations];
  }

  private addTargets(element: Element, equations: readonly Equation[], source: string, anchors: Node[]): void {
    const own = attributeOf(element, "id");
    const spellings = new Map(Array.from(source.matchAll(/\\label\{([^}]*)\}/g), ([, label]) => [keyOf(label), label]));
    for (const equation of equations) {
      if (equation.tag === true) equation.tag = `${this.prefix}${++this.count}`;
      if (!equation.tag) continue;
      const number = numberText(equation);
      if (own && !this.targets.has(keyOf(own))) this.targets.set(keyOf(own), { number, id: own });
      for (const key of equation.labels) {
        const id = spellings.get(key) ?? key;
        if (id === own) continue;
        if (this.targets.has(key))
          this.warn(element, `Two equations have the label "${id}"`, "References lead to the first. Rename one.");
        else {
          this.targets.set(key, { number, id });
          anchors.push(createElement("a", [{ name: "id", value: id }], element.line));
        }
      }
    }
  }

  private warn({ line }: Element, message: string, hint: string, below = 0): void {
    const place = this.placeAt(line);
    this.log.warn(message, { place: { file: place.file, line: place.line && place.line + below }, hint });
  }
}
