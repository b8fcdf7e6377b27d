// `@scope` (https://drafts.csswg.org/css-cascade-6/#scoped-styles).

import type { Element } from "../dom.ts";
import { anyOf } from "../selectors/match.ts";
import { parseSelectors, type Selector, scopeSelector } from "../selectors/parse.ts";
import { NEVER } from "../selectors/pseudo-classes.ts";
import { remembered, type Test } from "../selectors/siblings.ts";
import { isBlock, isKeyword, type Token } from "../syntax/tokens.ts";
import type { Scope } from "./scope.ts";

export class Scoping {
  /** The root that `:scope` stands for while a selector is tested. */
  private root: Element | undefined;
  readonly selector = scopeSelector((element) => element === this.root);
  /** Where the scope ends. */
  isLimit: Test = NEVER;
  private readonly rootsAt: (element: Element) => readonly Element[] = remembered((element) => {
    const above = element.parent ? this.rootsAt(element.parent) : [];
    const starts = this.outer ? this.outer.distance(element, this.isRoot) !== undefined : this.isRoot(element);
    const isInOuter = !this.outer || this.outer.rootsAt(element).length > 0;
    return isInOuter
      ? (starts ? [element, ...above] : above).filter((root) => !this.holds(root, this.isLimit, element))
      : [];
  });

  constructor(
    private readonly isRoot: Test,
    private readonly outer: Scoping | undefined,
  ) {}

  /** How many steps up the nearest root is under which the element passes the test. */
  distance(element: Element, test: Test): number | undefined {
    const root = this.rootsAt(element).find((root) => this.holds(root, test, element));
    let steps = 0;
    for (let at: Element | undefined = element; root && at && at !== root; at = at.parent) steps++;
    return root && steps;
  }

  private holds(root: Element, test: Test, element: Element): boolean {
    this.root = root;
    return test(element);
  }
}

/** `(root) to (limit)`, either of which may be left out. */
export function readScoping(
  prelude: readonly Token[],
  { selectors, scoping: outer, source }: Scope,
): Scoping | undefined {
  const start = isBlock(prelude[0], "(") ? prelude[0] : undefined;
  const [to, end, extra] = prelude.slice(start ? 1 : 0);
  if (to && (!isKeyword(to, "to") || !isBlock(end, "(") || extra)) return undefined;
  const testOf = (token: Token, parents: readonly Selector[] | undefined): Test | undefined => {
    const list = parseSelectors(token.items, parents);
    return list && anyOf(list.map(({ test }) => test));
  };
  const isOwner: Test = (element) => (source.owner ? element === source.owner : !element.parent);
  const isRoot = start ? testOf(start, selectors) : isOwner;
  const scoping = isRoot && new Scoping(isRoot, outer);
  const isLimit = end && scoping ? testOf(end, [scoping.selector]) : NEVER;
  if (!scoping || !isLimit) return undefined;
  scoping.isLimit = isLimit;
  return scoping;
}
