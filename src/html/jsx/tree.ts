// What is left of JSX once its components have been called. It crosses from the sandbox as JSON.

/** `file` is an index into the tree's file names, or -1. */
export type JsxElement = [tag: string, props: Record<string, unknown> | 0, file: number, line: number, ...JsxNode[]];

export type JsxNode =
  | string
  | JsxElement
  | { readonly html: string }
  /** What a promise gave. */
  | { readonly later: JsxNode[] }
  /** Names a value that cannot be shown. */
  | { readonly unfit: string };

export type JsxTree = [files: string[], nodes: JsxNode[]];
