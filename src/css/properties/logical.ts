import { lines } from "./border.ts";
import { type Shorthand, type Shorthands, twoValues } from "./definition.ts";

/** The physical property in horizontal text that runs left to right, and right to left. */
export type Mapping = readonly [ltr: string, rtl: string];

const SIDES: Readonly<Record<string, Mapping>> = {
  "block-start": ["top", "top"],
  "block-end": ["bottom", "bottom"],
  "inline-start": ["left", "right"],
  "inline-end": ["right", "left"],
};

const CORNERS: Readonly<Record<string, Mapping>> = {
  "start-start": ["top-left", "top-right"],
  "start-end": ["top-right", "top-left"],
  "end-start": ["bottom-left", "bottom-right"],
  "end-end": ["bottom-right", "bottom-left"],
};

const SIZES: Readonly<Record<string, Mapping>> = {
  "inline-size": ["width", "width"],
  "block-size": ["height", "height"],
};

const SIDE_PATTERNS = ["margin-*", "padding-*", "inset-*", "border-*-width", "border-*-style", "border-*-color"];

/** https://drafts.csswg.org/css-logical-1/ */
export function logicalLonghands(): Map<string, Mapping> {
  const mappings = new Map<string, Mapping>();
  const add = (pattern: string, table: Readonly<Record<string, Mapping>>): void => {
    const physical = pattern === "inset-*" ? "*" : pattern;
    for (const [logical, [ltr, rtl]] of Object.entries(table)) {
      mappings.set(pattern.replace("*", logical), [physical.replace("*", ltr), physical.replace("*", rtl)]);
    }
  };
  for (const pattern of SIDE_PATTERNS) add(pattern, SIDES);
  for (const pattern of ["*", "min-*", "max-*", "contain-intrinsic-*"]) add(pattern, SIZES);
  add("border-*-radius", CORNERS);
  return mappings;
}

export function logicalShorthands(): Shorthands {
  const shorthands: Record<string, Shorthand> = {};
  for (const axis of ["block", "inline"]) {
    const [start, end] = [`${axis}-start`, `${axis}-end`];
    for (const pattern of SIDE_PATTERNS) {
      shorthands[pattern.replace("*", axis)] = twoValues(pattern.replace("*", start), pattern.replace("*", end));
    }
    shorthands[`border-${start}`] = lines(`border-${start}`);
    shorthands[`border-${end}`] = lines(`border-${end}`);
    shorthands[`border-${axis}`] = lines(`border-${start}`, `border-${end}`);
  }
  return shorthands;
}
