import { conditionalDefaults } from "../defaults/conditional.ts";
import { cellHints, presentationalHints } from "../defaults/hints.ts";
import { elementDefaults } from "../defaults/sheet.ts";
import { attributeOf, type Element } from "../dom.ts";
import { RuleIndex } from "../selectors/rule-index.ts";
import { remembered } from "../selectors/siblings.ts";
import type { StyleRule } from "../sheets/collection.ts";
import type { ComputedStyle, PseudoElement } from "../style/computed-style.ts";
import type { SheetSource, StylerOptions } from "../styler-types.ts";
import { parseStatements, type Statement } from "../syntax/rules.ts";
import { tokenize } from "../syntax/tokens.ts";
import { type Block, DEFAULTS, HINTS, type Level, STYLE_ATTRIBUTE } from "./block.ts";
import { RuleNode } from "./rule-tree.ts";

/** The rules for one lineage and pseudo-element: `start` stands for those up to the first that must be tested each time. */
interface Candidates {
  start: RuleNode;
  readonly rest: StyleRule[];
  /** Whether any of the rest stands in `@scope` or `@container`. */
  isConditional: boolean;
}

/** Those for one name of an element. */
interface Defaults {
  readonly node: RuleNode;
  readonly conditional: (element: Element) => string;
}

interface Summary {
  readonly own: Candidates;
  readonly conditionalDefaults: Defaults["conditional"];
  readonly pseudos: Map<PseudoElement, Candidates>;
  readonly hasOptionalPseudos: boolean;
}

/** These exist only where a rule asks for them. */
const OPTIONAL_PSEUDOS: readonly PseudoElement[] = ["before", "after", "first-letter", "first-line"];

export function blockOf(declarations: string, source: SheetSource, level: Level, quirks = false): Block {
  const asDeclaration = (statement: Statement): Block["statements"][number] =>
    statement.kind === "rule" ? { kind: "junk", tokens: statement.prelude, line: statement.line } : statement;
  const statements = parseStatements(tokenize(declarations, source.name, source.line), true).map(asDeclaration);
  return { statements, source, level, quirks, read: undefined };
}

/** Finds the node of the rule tree for an element. */
export class Matcher {
  /** No rule at all. */
  readonly empty = new RuleNode();
  private readonly index: RuleIndex<StyleRule, Summary>;
  private readonly defaults = new Map<string, Defaults>();
  private readonly defaultBlocks = new Map<string, Block>();
  private readonly hints = new Map<string, Block>();
  private readonly styleAttributes = new Map<string, Block>();
  private readonly hintsOfCells = remembered(cellHints);

  constructor(
    rules: readonly StyleRule[],
    private readonly options: StylerOptions,
  ) {
    this.index = new RuleIndex(rules, (found, element) => this.summarize(found, element));
  }

  nodeOf(element: Element, parent: ComputedStyle | undefined): RuleNode {
    const summary = this.index.summaryFor(element);
    let node = matchingNode(summary.own, element, parent);
    const defaults = summary.conditionalDefaults(element);
    if (defaults) node = node.with(this.defaultBlock(defaults));
    const table = element.name === "td" || element.name === "th" ? tableOf(element) : undefined;
    const hints = (table?.attributes.length ? this.hintsOfCells(table) : "") + presentationalHints(element);
    if (hints) node = node.with(this.attributeBlock(this.hints, hints, element, HINTS));
    const inline = attributeOf(element, "style");
    return inline ? node.with(this.attributeBlock(this.styleAttributes, inline, element, STYLE_ATTRIBUTE)) : node;
  }

  /** `undefined` if no rule matches. */
  pseudoNodeOf(element: Element, pseudo: PseudoElement, parent: ComputedStyle | undefined): RuleNode | undefined {
    const candidates = this.index.summaryFor(element).pseudos.get(pseudo);
    const node = candidates && matchingNode(candidates, element, parent);
    return node === this.empty ? undefined : node;
  }

  mayHavePseudos(element: Element): boolean {
    return this.index.summaryFor(element).hasOptionalPseudos;
  }

  /** The text of an element may give it its direction. */
  dependsOnPlace(element: Element): boolean {
    const mayFollowText = element.name === "bdi" || attributeOf(element, "dir") !== undefined;
    return mayFollowText || this.index.summaryFor(element).own.rest.length > 0;
  }

  forgetDocument(): void {
    this.hints.clear();
    this.styleAttributes.clear();
    this.index.forgetElements();
  }

  private attributeBlock(known: Map<string, Block>, text: string, element: Element, level: Level): Block {
    let block = known.get(text);
    if (!block) {
      const { document, quirks, attributeBlock } = this.options;
      const make = (source: SheetSource): Block => blockOf(text, source, level, quirks);
      block = attributeBlock?.(text, element.line, level.rank, make) ?? make({ ...document, line: element.line });
      known.set(text, block);
    }
    return block;
  }

  private summarize(rules: StyleRule[], element: Element): Summary {
    this.options.environment.budget.check();
    const { node, conditional } = this.defaultsOf(element.name);
    const own = noCandidates(element.namespace === "html" ? node : this.empty);
    const pseudos = new Map<PseudoElement, Candidates>();
    for (const rule of rules.sort((a, b) => a.selector.specificity - b.selector.specificity || a.order - b.order)) {
      const { pseudo } = rule.selector;
      const candidates = pseudo ? (pseudos.get(pseudo) ?? noCandidates(this.empty)) : own;
      if (rule.scoping || rule.queries) candidates.isConditional = true;
      if (rule.selector.dynamic || candidates.isConditional || candidates.rest.length > 0) candidates.rest.push(rule);
      else candidates.start = candidates.start.with(rule.block);
      if (pseudo) pseudos.set(pseudo, candidates);
    }
    const hasOptionalPseudos = OPTIONAL_PSEUDOS.some((pseudo) => pseudos.has(pseudo));
    return { own, conditionalDefaults: conditional, pseudos, hasOptionalPseudos };
  }

  private defaultsOf(name: string): Defaults {
    const defaults = this.defaults.get(name) ?? {
      node: this.empty.with(this.defaultBlock(elementDefaults(name))),
      conditional: conditionalDefaults(name),
    };
    this.defaults.set(name, defaults);
    return defaults;
  }

  private defaultBlock(text: string): Block {
    const block = this.defaultBlocks.get(text) ?? blockOf(text, this.options.document, DEFAULTS);
    this.defaultBlocks.set(text, block);
    return block;
  }
}

const noCandidates = (start: RuleNode): Candidates => ({ start, rest: [], isConditional: false });

function matchingNode(candidates: Candidates, element: Element, parent: ComputedStyle | undefined): RuleNode {
  const { start, rest, isConditional } = candidates;
  if (rest.length === 0) return start;
  let node = start;
  if (isConditional) for (const { block } of conditionalMatches(rest, element, parent)) node = node.with(block);
  else for (const { selector, block } of rest) if (!selector.dynamic || selector.test(element)) node = node.with(block);
  return node;
}

/** At the same specificity, the rule with the nearer scope wins (https://drafts.csswg.org/css-cascade-6/#cascade-proximity). */
function conditionalMatches(
  rules: readonly StyleRule[],
  element: Element,
  parent: ComputedStyle | undefined,
): StyleRule[] {
  const matches = rules.flatMap((rule) => {
    const { selector, scoping, queries } = rule;
    const unscoped = (): number | undefined =>
      !selector.dynamic || selector.test(element) ? Number.MAX_SAFE_INTEGER : undefined;
    const distance = scoping ? scoping.distance(element, selector.test) : unscoped();
    return distance === undefined || queries?.some((holds) => !parent || !holds(parent)) ? [] : { rule, distance };
  });
  matches.sort((a, b) => a.rule.selector.specificity - b.rule.selector.specificity || b.distance - a.distance);
  return matches.map(({ rule }) => rule);
}

function tableOf(cell: Element): Element | undefined {
  const above = cell.parent?.parent;
  const table = above?.name === "table" ? above : above?.parent;
  return table?.name === "table" ? table : undefined;
}
