import type { Element } from "../dom.ts";
import { wordsOf } from "./attributes.ts";
import type { Selector } from "./parse.ts";

export interface Indexed {
  readonly selector: Selector;
}

/** Stands for all elements that have the same keys, as do their ancestors. Selectors that are not dynamic treat them alike. */
export interface Lineage<Summary> {
  readonly keys: readonly string[];
  /** The keys of the element and its ancestors that rules are filed under. */
  readonly scope: readonly string[];
  readonly children: Signature<Summary>;
  summary: Summary | undefined;
}

/** The keys of an element that matter, found one after the other in a tree, which is quicker than to join them. */
class Signature<Summary> {
  lineage: Lineage<Summary> | undefined;
  private next: Map<string, Signature<Summary>> | undefined;

  /** `keys` have NULs between them, which HTML cannot contain. */
  constructor(readonly keys = "") {}

  with(keys: string): Signature<Summary> {
    if (keys === "") return this;
    this.next ??= new Map();
    let longer = this.next.get(keys);
    if (!longer) {
      longer = new Signature(`${this.keys}\0${keys}`);
      this.next.set(keys, longer);
    }
    return longer;
  }
}

function rarest(keys: readonly string[], counts: ReadonlyMap<string, number>): string {
  // At equal counts the later key wins, since it is the narrower: `td.total`, `[role=note`.
  return keys.reduce((best, key) => ((counts.get(key) ?? 0) <= (counts.get(best) ?? 0) ? key : best), keys[0] ?? "");
}

/** A compound to the left of " " or ">" matches an ancestor of the subject, whatever follows. */
function ancestorKeys({ compounds }: Selector): string[] {
  return compounds
    .slice(0, -1)
    .flatMap(({ keys }, index) => (" >".includes(compounds[index + 1].combinator) ? keys : []));
}

/**
 * Files each rule under a key of its subject and a key of an ancestor, so that an element meets only the rules that
 * have a chance. These are sought and summarised once for each lineage.
 */
export class RuleIndex<Rule extends Indexed, Summary> {
  private readonly buckets = new Map<string, Map<string, Rule[]>>();
  /** How many selectors mention each key. Other keys make no difference to any element. */
  private readonly mentions = new Map<string, number>();
  private readonly scopeKeys = new Set<string>();
  private readonly attributeKeys = new Map<string, string>();
  private readonly classKeys = new Map<string, string>();
  private readonly top: Lineage<Summary> = { keys: [], scope: [""], children: new Signature(), summary: undefined };
  /** The last element that was looked up, after its ancestors. Trees are mostly styled in document order. */
  private readonly path: Element[] = [];
  private readonly lineages: Lineage<Summary>[] = [];
  private depth = 0;

  /** `summarize` gets the rules that match, and the dynamic ones that may. */
  constructor(
    rules: readonly Rule[],
    private readonly summarize: (rules: Rule[], element: Element) => Summary,
  ) {
    for (const { selector } of rules) {
      for (const key of selector.mentions) this.mentions.set(key, (this.mentions.get(key) ?? 0) + 1);
    }
    for (const rule of rules) this.file(rule);
  }

  summaryFor(element: Element): Summary {
    const lineage = this.lineageOf(element);
    lineage.summary ??= this.summarize(this.candidates(lineage, element), element);
    return lineage.summary;
  }

  forgetElements(): void {
    this.path.length = this.depth = 0;
    this.attributeKeys.clear();
    this.classKeys.clear();
  }

  private file(rule: Rule): void {
    const subject = rarest(rule.selector.compounds.at(-1)?.keys ?? [], this.mentions);
    const ancestor = rarest(ancestorKeys(rule.selector), this.mentions);
    const bucket = this.buckets.get(subject) ?? new Map<string, Rule[]>();
    const list = bucket.get(ancestor) ?? [];
    list.push(rule);
    this.buckets.set(subject, bucket.set(ancestor, list));
    this.scopeKeys.add(ancestor);
  }

  private candidates({ keys, scope }: Lineage<Summary>, element: Element): Rule[] {
    const found: Rule[] = [];
    for (const key of keys) {
      const bucket = this.buckets.get(key);
      if (!bucket) continue;
      for (const ancestor of scope) {
        for (const rule of bucket.get(ancestor) ?? [])
          if (rule.selector.dynamic || rule.selector.test(element)) found.push(rule);
      }
    }
    return found;
  }

  private lineageOf(element: Element): Lineage<Summary> {
    const { path, lineages } = this;
    const { parent } = element;
    let { depth } = this;
    while (depth > 0 && path[depth - 1] !== element && path[depth - 1] !== parent) depth--;
    if (depth > 0 && path[depth - 1] === element) return lineages[depth - 1];
    this.depth = depth;
    const above = depth > 0 ? lineages[depth - 1] : parent ? this.lineageOf(parent) : this.top;
    const signature = this.signatureOf(element, above.children);
    signature.lineage ??= this.descend(above, signature.keys);
    path[this.depth] = element;
    lineages[this.depth++] = signature.lineage;
    return signature.lineage;
  }

  private descend(above: Lineage<Summary>, signature: string): Lineage<Summary> {
    const keys = [...new Set(signature.split("\0"))];
    const added = keys.filter((key) => this.scopeKeys.has(key) && !above.scope.includes(key));
    const scope = added.length > 0 ? above.scope.concat(added) : above.scope;
    return { keys, scope, children: new Signature(), summary: undefined };
  }

  private signatureOf({ name, namespace, attributes }: Element, start: Signature<Summary>): Signature<Summary> {
    let signature = start.with(namespace === "html" ? name : `${name.toLowerCase()}\0 ${name}`);
    for (let at = 0; at < attributes.length; at++) {
      const { name, value } = attributes[at];
      const key = this.keyOfAttribute(name);
      if (key) signature = signature.with(key).with(this.keyIfMentioned(`${key}=${value}`));
      if (name === "id") signature = signature.with(this.keyIfMentioned(`#${value}`));
      else if (name === "class") signature = signature.with(this.keysOfClasses(value));
    }
    return signature;
  }

  private keyIfMentioned(key: string): string {
    return this.mentions.has(key) ? key : "";
  }

  private keyOfAttribute(name: string): string {
    let key = this.attributeKeys.get(name);
    if (key === undefined) {
      key = this.keyIfMentioned(`[${name.toLowerCase()}`);
      this.attributeKeys.set(name, key);
    }
    return key;
  }

  private keysOfClasses(classes: string): string {
    let keys = this.classKeys.get(classes);
    if (keys === undefined) {
      keys = wordsOf(classes)
        .map((name) => `.${name}`)
        .filter((key) => this.mentions.has(key))
        .join("\0");
      this.classKeys.set(classes, keys);
    }
    return keys;
  }
}
