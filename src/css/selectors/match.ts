import type { Element } from "../dom.ts";
import { childElements, indexOf, remembered, siblingFinder, type Test } from "./siblings.ts";

export type Combinator = " " | ">" | "+" | "~";

export interface Compound {
  /** How it is joined to the compound on its left. */
  readonly combinator: Combinator;
  readonly test: Test;
  /** What a matching element must have: `td`, `.total`, `#sum`, `[href` or `[role=note`. */
  readonly keys: readonly string[];
}

/** "exhausted" says that no ancestor can match either, which keeps `div div div a` from backtracking. */
type Outcome = "matched" | "failed" | "exhausted";
type Step = (element: Element) => Outcome;

const LEFTWARDS: Readonly<Record<Combinator, (left: Step) => Step>> = {
  " ": (left) => (element) => {
    for (let ancestor = element.parent; ancestor; ancestor = ancestor.parent) {
      const outcome = left(ancestor);
      if (outcome !== "failed") return outcome;
    }
    return "exhausted";
  },
  ">": (left) => (element) => (element.parent ? left(element.parent) : "exhausted"),
  "+": (left) => {
    const previousOf = siblingFinder(-1);
    return (element) => {
      const previous = previousOf(element);
      return previous ? left(previous) : "failed";
    };
  },
  "~": (left) => {
    const firstMatchIn = remembered((parent) => childElements(parent).findIndex((child) => left(child) === "matched"));
    return (element) => {
      const first = element.parent ? firstMatchIn(element.parent) : -1;
      return first >= 0 && first < indexOf(element) ? "matched" : "failed";
    };
  },
};

/** The test of a complex selector, which works from right to left. */
export function complexTest(compounds: readonly Compound[]): Test {
  if (compounds.length === 1) return compounds[0].test;
  let step: Step = (element) => (compounds[0].test(element) ? "matched" : "failed");
  for (const { combinator, test } of compounds.slice(1)) {
    const left = LEFTWARDS[combinator](step);
    step = (element) => (test(element) ? left(element) : "failed");
  }
  return (element) => step(element) === "matched";
}

const hasChild = (element: Element, test: Test): boolean =>
  element.children.some((child) => child.kind === "element" && test(child));

const RIGHTWARDS: Readonly<Record<Combinator, (right: Test) => Test>> = {
  " ": (right) => {
    const below: Test = remembered((element) =>
      hasChild(element, (child) => right(child) || (child.children.length > 0 && below(child))),
    );
    return below;
  },
  ">": (right) => remembered((element) => hasChild(element, right)),
  "+": (right) => {
    const nextOf = siblingFinder(1);
    return (element) => {
      const next = nextOf(element);
      return next !== undefined && right(next);
    };
  },
  "~": (right) => {
    const lastMatchIn = remembered((parent) => childElements(parent).findLastIndex(right));
    return (element) => element.parent !== undefined && lastMatchIn(element.parent) > indexOf(element);
  },
};

/** The test of a relative selector in `:has()`, which works from left to right. */
export function relativeTest(compounds: readonly Compound[]): Test {
  return compounds.reduceRight<Test>(
    (rest, { combinator, test }) => RIGHTWARDS[combinator]((element) => test(element) && rest(element)),
    () => true,
  );
}

export function allOf(tests: readonly Test[]): Test {
  return tests.length === 1 ? tests[0] : (element) => tests.every((test) => test(element));
}

export function anyOf(tests: readonly Test[]): Test {
  return tests.length === 1 ? tests[0] : (element) => tests.some((test) => test(element));
}
