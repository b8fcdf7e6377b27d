// Which declarations hold for an element (https://www.w3.org/TR/SVG2/styling.html).

import type { Selector } from "css-what";
import { lazyLibrary } from "../core/library.ts";
import { sumOf } from "../core/numbers.ts";
import type { SvgElement } from "./tree.ts";

const cssTree = lazyLibrary<typeof import("css-tree")>("css-tree");
const cssWhat = lazyLibrary<typeof import("css-what")>("css-what");
const cssSelect = lazyLibrary<typeof import("css-select")>("css-select");

export type Declaration = readonly [property: string, value: string];

interface Block {
  readonly normal: Declaration[];
  readonly important: Declaration[];
}

interface Rule extends Block {
  matches(element: SvgElement): boolean;
  readonly specificity: number;
  readonly order: number;
}

const ADAPTER: NonNullable<import("css-select").Options<SvgElement, SvgElement>["adapter"]> = {
  isTag: (node): node is SvgElement => node !== undefined,
  getAttributeValue: (element, name) => element.attributes.get(name),
  hasAttrib: (element, name) => element.attributes.has(name),
  getName: (element) => element.name,
  getParent: (element) => element.parent ?? null,
  getChildren: (element) => element.children,
  getSiblings: (element) => element.parent?.children ?? [element],
  getText: () => "",
  removeSubsets: (elements) => elements,
};

interface SheetHost {
  readSheet(address: string): string | undefined;
  addFonts(rule: string): void;
}

export class Cascade {
  /** By what the last part of the selector asks for: "#id", ".class", a name or "*". */
  private readonly rules = new Map<string, Rule[]>();
  private readonly imported = new Set<string>();
  private count = 0;

  constructor(
    sheets: readonly string[],
    private readonly host: SheetHost,
  ) {
    for (const sheet of sheets) if (sheet.trim()) this.addRules(cssTree().parse(sheet, RAW_PARTS));
  }

  /** Weakest first, without the presentation attributes, which are weaker still. */
  declarationsOf(element: SvgElement): Declaration[] {
    const inline = element.attributes.get("style");
    const blocks: Block[] = this.count > 0 ? this.rulesOf(element) : [];
    if (inline) blocks.push(parseBlock(inline));
    return [...blocks.flatMap((block) => block.normal), ...blocks.flatMap((block) => block.important)];
  }

  private rulesOf(element: SvgElement): Rule[] {
    const classes = element.attributes.get("class")?.split(/\s+/) ?? [];
    return ["*", element.name, `#${element.attributes.get("id")}`, ...classes.map((name) => `.${name}`)]
      .flatMap((key) => this.rules.get(key) ?? [])
      .filter((rule) => rule.matches(element))
      .sort((a, b) => a.specificity - b.specificity || a.order - b.order);
  }

  private addRules(list: import("css-tree").CssNode): void {
    if (list.type !== "StyleSheet" && list.type !== "Block") return;
    for (const node of list.children) {
      if (node.type === "Rule" && node.prelude.type === "Raw") {
        const declarations = node.block.children.toArray().filter((child) => child.type === "Declaration");
        this.addRule(node.prelude.value, parseBlock(declarations.map((item) => cssTree().generate(item)).join(";")));
      } else if (node.type === "Atrule") {
        const applies = node.name === "media" && node.prelude?.type === "Raw" && matchesPrint(node.prelude.value);
        if (applies && node.block) this.addRules(node.block);
        if (node.name === "font-face") this.host.addFonts(cssTree().generate(node));
        if (node.name === "import" && node.prelude?.type === "Raw") this.addImport(node.prelude.value);
      }
    }
  }

  private addImport(prelude: string): void {
    const [, address, media] = /^\s*(?:url\(\s*)?["']?([^"')\s]+)["']?\s*\)?(.*)$/s.exec(prelude) ?? [];
    if (!address || this.imported.has(address) || (media.trim() && !matchesPrint(media))) return;
    this.imported.add(address);
    this.addRules(cssTree().parse(this.host.readSheet(address) ?? "", RAW_PARTS));
  }

  private addRule(selectors: string, block: Block): void {
    try {
      for (const selector of cssWhat().parse(selectors)) {
        const [key, specificity] = [keyOf(selector), specificityOf(selector)];
        const matches = cssSelect().compile<SvgElement, SvgElement>([selector], { adapter: ADAPTER, xmlMode: true });
        const rules = this.rules.get(key) ?? [];
        rules.push({ ...block, matches, specificity, order: this.count++ });
        this.rules.set(key, rules);
      }
    } catch {
      // CSS drops a rule whose selector it does not know; those are for pointers, focus and pseudo-elements.
    }
  }
}

const RAW_PARTS = { parseValue: false, parseRulePrelude: false, parseAtrulePrelude: false };
/** Paper is light, and those who look at it have stated no wishes. */
const TRUE_IN_PRINT =
  /^(?:only )?(?:all|print)$|^not (?:screen|\(prefers-[a-z-]+\))$|^\(prefers-[a-z-]+ ?: ?(?:light|no-preference)\)$/;

function matchesPrint(queries: string): boolean {
  const plain = queries.toLowerCase().replace(/\s+/g, " ");
  return plain.split(",").some((query) => query.split(" and ").every((term) => TRUE_IN_PRINT.test(term.trim())));
}

function keyOf(selector: readonly Selector[]): string {
  let key = "*";
  for (const part of selector) {
    if (cssWhat().isTraversal(part)) key = "*";
    else if (part.type === "tag") key = part.name;
    else if (part.type === "attribute" && part.ignoreCase === "quirks")
      key = (part.name === "id" ? "#" : ".") + part.value;
  }
  return key;
}

/** https://www.w3.org/TR/selectors-4/#specificity-rules */
function specificityOf(selector: readonly Selector[]): number {
  const weightOf = (part: Selector): number => {
    if (part.type === "tag") return 1;
    if (part.type === "attribute") return part.name === "id" && part.ignoreCase === "quirks" ? 1e6 : 1e3;
    if (part.type !== "pseudo" || part.name === "where") return 0;
    return Array.isArray(part.data) ? Math.max(0, ...part.data.map(specificityOf)) : 1e3;
  };
  return sumOf(selector, weightOf);
}

function parseBlock(text: string): Block {
  const block: Block = { normal: [], important: [] };
  const plain = text.replace(/\/\*.*?(?:\*\/|$)/gs, "");
  for (const [declaration] of plain.matchAll(/(?:[^;"'(]+|"[^"]*"?|'[^']*'?|\([^)]*\)?)+/g)) {
    const colon = declaration.indexOf(":");
    if (colon < 0) continue;
    const name = declaration.slice(0, colon).trim();
    const [value, important] = declaration.slice(colon + 1).split(/!\s*important/i);
    block[important === undefined ? "normal" : "important"].push([
      name.startsWith("--") ? name : name.toLowerCase(),
      value.trim(),
    ]);
  }
  return block;
}
