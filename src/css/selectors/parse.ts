import { attributeOf } from "../dom.ts";
import { isForeign } from "../properties/foreign.ts";
import type { PseudoElement } from "../style/computed-style.ts";
import { isBlock, isDelim, isKeyword, splitAt, type Token } from "../syntax/tokens.ts";
import { hasClass, parseAttribute } from "./attributes.ts";
import { allOf, anyOf, type Combinator, type Compound, complexTest, relativeTest } from "./match.ts";
import { directionTest, languageTest, NEVER, neverOnPaper, nthTest, stateTest } from "./pseudo-classes.ts";
import type { Test } from "./siblings.ts";

/** Counted with `&` written out, since nested lists multiply. */
export const MAX_SIMPLE_SELECTORS = 2000;

const ID = 2 ** 24;
const CLASS = 2 ** 12;
const TYPE = 1;

const PSEUDO_ELEMENTS: readonly PseudoElement[] = [
  "before",
  "after",
  "first-letter",
  "first-line",
  "marker",
  "footnote-call",
  "footnote-marker",
];
/** The first four may be written with one colon. */
const LEGACY_PSEUDO_ELEMENTS: readonly string[] = PSEUDO_ELEMENTS.slice(0, 4);
const PAPERLESS_PSEUDO_ELEMENT =
  /^(?:selection|placeholder|backdrop|file-selector-button|cue|highlight|target-text|spelling-error|grammar-error|part|slotted|details-content|checkmark|picker.*|scroll-.*|view-transition.*)$/;

export interface Selector {
  compounds: Compound[];
  specificity: number;
  pseudo: PseudoElement | undefined;
  /** Whether it can match at all: `a:hover` cannot. */
  possible: boolean;
  /** Whether the match depends on more than the keys of the element and its ancestors. */
  dynamic: boolean;
  /** All keys that it looks at. */
  mentions: string[];
  size: number;
  test: Test;
  /** Inside `@scope`: whether an element is the root that is being tried. */
  scope: Test | undefined;
}

/** The selectors of the enclosing style rule, which `&` stands for. */
type Parents = readonly Selector[] | undefined;

const isRoot: Test = (element) => element.parent === undefined;
const isNesting = (token: Token): boolean => isDelim(token, "&") || token.items.some(isNesting);
const namesScope = (tokens: readonly Token[]): boolean =>
  tokens.some((token, at) => (isKeyword(token, "scope") && isDelim(tokens[at - 1], ":")) || namesScope(token.items));

function combinatorOf(token: Token | undefined): Combinator | undefined {
  return token?.type === "delim" && (token.text === ">" || token.text === "+" || token.text === "~")
    ? token.text
    : undefined;
}

/** Reads one complex selector: https://drafts.csswg.org/selectors-4/#grammar */
class SelectorParser {
  private position = 0;
  private keys: string[] = [];
  private readonly selector: Selector = {
    compounds: [],
    specificity: 0,
    pseudo: undefined,
    possible: true,
    dynamic: false,
    mentions: [],
    size: 0,
    test: NEVER,
    scope: undefined,
  };

  constructor(
    private readonly tokens: readonly Token[],
    private readonly parents: Parents,
  ) {
    this.selector.scope = parents?.[0]?.scope;
  }

  /** A nested selector without `&` starts at its parent. */
  parse(mode: "plain" | "nested" | "relative"): Selector | undefined {
    const { selector, tokens } = this;
    const leads = combinatorOf(tokens[0]) !== undefined;
    if (tokens.length === 0 || (leads && mode === "plain")) return undefined;
    const isPlaced = tokens.some(isNesting) || (this.parents?.[0]?.test === selector.scope && namesScope(tokens));
    if (mode === "nested" && (leads || !isPlaced)) {
      selector.compounds.push({ combinator: " ", test: this.nesting(), keys: this.keys });
    }
    while (this.position < tokens.length) {
      const compound = selector.pseudo ? undefined : this.compound();
      if (!compound || selector.size > MAX_SIMPLE_SELECTORS) return undefined;
      selector.compounds.push(compound);
    }
    selector.test = mode === "relative" ? relativeTest(selector.compounds) : complexTest(selector.compounds);
    return selector;
  }

  private compound(): Compound | undefined {
    const written = combinatorOf(this.tokens[this.position]);
    if (written) this.position++;
    if (written === "+" || written === "~") this.selector.dynamic = true;
    this.keys = [];
    const tests: Test[] = [];
    for (let token = this.tokens[this.position]; token; token = this.tokens[this.position]) {
      if (tests.length > 0 && (token.spaced || combinatorOf(token))) break;
      const test = this.simple(tests.length === 0);
      if (!test) return undefined;
      tests.push(test);
      this.selector.size++;
    }
    return tests.length > 0 ? { combinator: written ?? " ", test: allOf(tests), keys: this.keys } : undefined;
  }

  private simple(first: boolean): Test | undefined {
    // Namespace prefixes are read and ignored: the names of HTML and SVG hardly overlap.
    if (first && isDelim(this.tokens[this.position + 1], "|")) this.position += 2;
    const token: Token | undefined = this.tokens[this.position++];
    if (isDelim(token, ":")) return this.pseudo();
    if (!token || this.selector.pseudo) return undefined;
    if (isDelim(token, "&")) return this.nesting();
    if (isDelim(token, "*")) return first ? () => true : undefined;
    if (token.type === "ident" && first) {
      return this.keyed(
        token.key,
        TYPE,
        (element) => element.name === (element.namespace === "html" ? token.key : token.text),
      );
    }
    if (token.type === "hash")
      return this.keyed(`#${token.text}`, ID, (element) => attributeOf(element, "id") === token.text);
    if (isBlock(token, "[")) return this.attribute(token.items);
    const name = isDelim(token, ".") ? this.adjacent() : undefined;
    return name?.type === "ident"
      ? this.keyed(`.${name.text}`, CLASS, (element) => hasClass(element, name.text))
      : undefined;
  }

  private adjacent(): Token | undefined {
    const token: Token | undefined = this.tokens[this.position++];
    return token?.spaced ? undefined : token;
  }

  private keyed(key: string, specificity: number, test: Test): Test {
    this.keys.push(key);
    this.selector.mentions.push(key);
    this.selector.specificity += specificity;
    return test;
  }

  private attribute(items: readonly Token[]): Test | undefined {
    const attribute = parseAttribute(items);
    if (!attribute) return undefined;
    this.selector.dynamic ||= attribute.dynamic;
    this.selector.specificity += CLASS;
    for (const key of attribute.keys) this.keyed(key, 0, attribute.test);
    return attribute.test;
  }

  private nesting(): Test {
    return this.parents ? this.alternatives(this.parents) : isRoot;
  }

  private impossible(): Test {
    this.selector.possible = false;
    return NEVER;
  }

  private pseudo(): Test | undefined {
    const token = this.adjacent();
    if (isDelim(token, ":")) return this.pseudoElement(this.adjacent());
    if (token?.type !== "ident" && token?.type !== "function") return undefined;
    if (LEGACY_PSEUDO_ELEMENTS.includes(token.key)) return this.pseudoElement(token);
    if (token.type === "function" && /^(?:is|where|matches|not|has)$/.test(token.key)) return this.logical(token);
    this.selector.specificity += CLASS;
    if (neverOnPaper(token.key)) return this.impossible();
    if (this.selector.pseudo) return undefined;
    if (token.key === "root" || (token.key === "scope" && !this.selector.scope)) return isRoot;
    this.selector.dynamic = true;
    if (token.key === "scope") return this.selector.scope;
    if (token.type === "ident") return stateTest(token.key);
    if (token.key === "lang") return languageTest(token.items);
    if (token.key === "dir") return directionTest(token.items);
    return /^nth-(?:last-)?(?:child|of-type)$/.test(token.key) ? this.nth(token) : undefined;
  }

  private pseudoElement(token: Token | undefined): Test | undefined {
    if (token?.type !== "ident" && token?.type !== "function") return undefined;
    if (PAPERLESS_PSEUDO_ELEMENT.test(token.key) || isForeign(token.key)) {
      // Such an element has states and parts of its own, as a scroll bar has `:horizontal`.
      this.position = this.tokens.length;
      return this.impossible();
    }
    const pseudo = PSEUDO_ELEMENTS.find((name) => name === token.key);
    if (!pseudo || this.selector.pseudo) return undefined;
    this.selector.pseudo = pseudo;
    this.selector.specificity += TYPE;
    return () => true;
  }

  private logical({ key, items }: Token): Test | undefined {
    const parsed = this.list(items, key === "has" ? "relative" : "plain");
    const list = parsed.filter((selector) => selector !== undefined);
    if (key !== "has" && key !== "not") return this.alternatives(list, key === "where");
    if (list.length < parsed.length) return undefined;
    const test = this.include(list, false);
    if (key === "has") this.selector.dynamic = true;
    return key === "has" ? test : (element) => !test(element);
  }

  private nth({ key, items }: Token): Test | undefined {
    const cut = items.findIndex((token) => isKeyword(token, "of"));
    if (cut < 0) return nthTest(key, items, undefined);
    const list = this.list(items.slice(cut + 1), "plain");
    if (!list.every((selector) => selector !== undefined)) return undefined;
    return nthTest(key, items.slice(0, cut), this.include(list, false));
  }

  private list(items: readonly Token[], mode: "plain" | "relative"): (Selector | undefined)[] {
    return splitAt(items, ",").map((part) => new SelectorParser(part, this.parents).parse(mode));
  }

  /** `:is()`. Where there is just one choice, its keys serve the index. */
  private alternatives(list: readonly Selector[], weightless = false): Test {
    if (list.length === 1) this.keys.push(...(list[0].compounds.at(-1)?.keys ?? []));
    if (!list.some((selector) => selector.possible)) this.selector.possible = false;
    return this.include(list, weightless);
  }

  private include(list: readonly Selector[], weightless: boolean): Test {
    const { selector } = this;
    let highest = 0;
    for (const inner of list) {
      highest = Math.max(highest, inner.specificity);
      selector.dynamic ||= inner.dynamic;
      selector.size += inner.size;
      if (selector.size <= MAX_SIMPLE_SELECTORS) selector.mentions.push(...inner.mentions);
    }
    if (!weightless) selector.specificity += highest;
    return anyOf(list.filter((inner) => !inner.pseudo).map((inner) => inner.test));
  }
}

/** The selectors of a style rule, or `undefined` if any of them is invalid. */
export function parseSelectors(tokens: readonly Token[], parents?: Parents): Selector[] | undefined {
  const list = splitAt(tokens, ",").map((part) =>
    new SelectorParser(part, parents).parse(parents ? "nested" : "plain"),
  );
  return list.every((selector) => selector !== undefined) ? list : undefined;
}

/** What the rules inside `@scope` are nested in: `:where(:scope)`. */
export function scopeSelector(test: Test): Selector {
  const compounds: Compound[] = [{ combinator: " ", test, keys: [] }];
  return {
    compounds,
    specificity: 0,
    pseudo: undefined,
    possible: true,
    dynamic: true,
    mentions: [],
    size: 1,
    test,
    scope: test,
  };
}
