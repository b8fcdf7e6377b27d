// What is left of JSX once its components have been called. It crosses from the sandbox as a flat list of strings,
// which QuickJS joins in a tenth of the time that it takes to write them as JSON.

/** Each step is one of these marks, and then its operands. */
export const STEP = {
  /** A name. The files are numbered in this order, and come first. */
  file: "F",
  /** A tag, the number of its file or "", and its line. Its attributes follow, then its children and `close`. */
  open: "<",
  /** A name and a string. */
  attribute: "=",
  /** A name, and any other value as JSON. */
  jsonAttribute: "{",
  close: ">",
  text: "T",
  html: "H",
  /** Names a value that cannot be shown. */
  unfit: "!",
} as const;

/** It stands before each string. If one of them holds it, the list crosses as JSON. */
export const SEPARATOR = "\x1f";

export function stepsOf(tree: string): string[] {
  return tree[0] === "[" ? JSON.parse(tree).map(String) : tree.split(SEPARATOR).slice(1);
}
