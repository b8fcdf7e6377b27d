/** An element as the XML parser and the HTML parser both give it. Names are local, and spelt as SVG spells them. */
export interface SourceElement {
  readonly kind: "element";
  readonly name: string;
  readonly attributes: readonly { readonly name: string; readonly value: string }[];
  readonly children: readonly (SourceElement | { readonly kind: "text"; readonly text: string })[];
  /** What the host wants to know again of a `foreignObject`. */
  readonly origin?: unknown;
}

export interface SvgElement {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly parent: SvgElement | undefined;
  readonly children: SvgElement[];
  /** The children with the text between them. */
  readonly content: (SvgElement | string)[];
  readonly source: SourceElement;
}

export interface Tree {
  readonly root: SvgElement;
  byId(id: string): SvgElement | undefined;
  /** An element of another file. Its ids are found from now on, unless this file has the same. */
  adopt(file: string, read: () => SourceElement | undefined, id: string): SvgElement | undefined;
  readonly styleSheets: readonly string[];
}

/** How deep elements may nest, counting those that references bring in. */
export const MAX_DEPTH = 200;

/** Finds an element in the page around an inline SVG. */
export type OuterElements = (id: string) => SourceElement | undefined;

/** `tooDeep` makes the error for a tree past `MAX_DEPTH`. */
export function indexTree(root: SourceElement, tooDeep: () => Error, outer?: OuterElements): Tree {
  const byId = new Map<string, SvgElement>();
  const styleSheets: string[] = [];
  const convert = (source: SourceElement, parent: SvgElement | undefined, depth: number): SvgElement => {
    if (depth > MAX_DEPTH) throw tooDeep();
    const attributes = new Map<string, string>();
    for (const { name, value } of source.attributes) {
      if (!name.endsWith(":href")) attributes.set(name, value);
      else if (!attributes.has("href")) attributes.set("href", value);
    }
    const element: SvgElement = { name: source.name, attributes, parent, children: [], content: [], source };
    const id = attributes.get("id");
    if (id !== undefined && !byId.has(id)) byId.set(id, element);
    for (const child of source.children) {
      const item = child.kind === "text" ? child.text : convert(child, element, depth + 1);
      element.content.push(item);
      if (typeof item !== "string") element.children.push(item);
    }
    if (source.name === "style" && /^(?:text\/css)?$/i.test(attributes.get("type")?.trim() ?? ""))
      styleSheets.push(element.content.filter((item) => typeof item === "string").join(""));
    return element;
  };
  const find = (id: string): SvgElement | undefined => {
    const foreign = byId.has(id) ? undefined : outer?.(id);
    return foreign ? convert(foreign, undefined, 0) : byId.get(id);
  };
  const files = new Map<string, Tree | undefined>();
  const adopt: Tree["adopt"] = (file, read, id) => {
    const other = files.has(file) ? undefined : read();
    if (!files.has(file)) files.set(file, other && indexTree(other, tooDeep));
    return files.get(file)?.byId(id);
  };
  const anywhere = (id: string): SvgElement | undefined =>
    find(id) ?? [...files.values()].map((tree) => tree?.byId(id)).find(Boolean);
  return { root: convert(root, undefined, 0), byId: anywhere, adopt, styleSheets };
}
