// What is left of JSX once its components have been called. It crosses from the sandbox as a flat list of strings,
// which QuickJS joins in a tenth of the time that it takes to write them as JSON.

/**
 * Each step is one of these marks, and then its operands. An element opens with its site, which is empty or "LINE FILE",
 * in the place of a mark, and then its tag. Its attributes follow, then its children and `close`.
 */
export const STEP = {
  /** A name and a string. */
  attribute: "=",
  /** A name, and any other value as JSON. */
  jsonAttribute: "{",
  close: ">",
  text: "T",
  /** A text, after which its element closes. */
  lastText: "L",
  html: "H",
  /** Names a value that cannot be shown. */
  unfit: "!",
} as const;

/** It stands before each string. If one of them holds it, the list crosses as JSON. */
export const SEPARATOR = "\x1f";

export function stepsOf(tree: string): string[] {
  return tree[0] === "[" ? JSON.parse(tree).map(String) : tree.split(SEPARATOR).slice(1);
}
