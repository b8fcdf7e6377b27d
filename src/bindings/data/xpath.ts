// Sequences of XML nodes and values, and XPath 3.1 on them.
import type { Bucket, IDomFacade } from "fontoxpath";
import type { Attr, Document, Node } from "slimdom";
import { BagError, messageOf } from "../../core/errors.ts";
import { lazyLibrary } from "../../core/library.ts";

const fontoxpath = lazyLibrary<typeof import("fontoxpath")>("fontoxpath");

const XMLNS = "http://www.w3.org/2000/xmlns/";
const DOCUMENT_NODE = 9;

/** What all results from one document share. */
export interface XPathScope {
  readonly namespaces: Map<string, string>;
  readonly variables: Map<string, unknown>;
}

export class Sequence {
  constructor(
    readonly items: readonly unknown[],
    readonly scope: XPathScope,
  ) {}
}

/** The prefixes of the root element are known from the start, and so is its default namespace. */
export function documentSequence(document: Document): Sequence {
  const declarations = (document.documentElement?.attributes ?? []).filter(
    ({ namespaceURI }: Attr) => namespaceURI === XMLNS,
  );
  const namespaces = new Map(
    declarations.map(({ prefix, localName, value }: Attr) => [prefix ? localName : "", value]),
  );
  return new Sequence([document], { namespaces, variables: new Map() });
}

export function isNode(item: unknown): item is Node {
  return typeof item === "object" && item !== null && "nodeType" in item;
}

export function stringOf(item: unknown): string {
  if (isNode(item))
    return (item.nodeType === DOCUMENT_NODE ? (item as Document).documentElement : item)?.textContent ?? "";
  if (item instanceof Date) return item.toISOString().replace(/T00:00:00\.000Z$|\.000(?=Z)/, "");
  return typeof item === "object"
    ? JSON.stringify(item, (_, value) => (isNode(value) ? stringOf(value) : value))
    : String(item);
}

let facade: IDomFacade | undefined;

/** The library's own facade copies a node's children each time that it compares two of them. */
function sharingFacade(): IDomFacade {
  const { domFacade } = fontoxpath();
  facade ??= Object.assign(Object.create(domFacade) as IDomFacade, {
    getChildNodes: (node: Node, bucket?: Bucket | null) =>
      bucket ? domFacade.getChildNodes(node, bucket) : node.childNodes,
  });
  return facade;
}

/** Evaluates `xpath` for each item of `context` and joins the results. */
export function evaluate(
  context: Sequence,
  xpath: string,
  variables: Readonly<Record<string, unknown>> = {},
): Sequence {
  const { evaluateXPath, createTypedValueFactory } = fontoxpath();
  const domFacade = sharingFacade();
  const { scope } = context;
  const options = {
    namespaceResolver: (prefix: string): string | null => scope.namespaces.get(prefix) || null,
    logger: { trace() {} },
  };
  try {
    const bound = Object.fromEntries(
      [...scope.variables, ...Object.entries(variables)].map(([name, value]) => {
        const items = value instanceof Sequence ? value.items : value;
        return [name, Array.isArray(items) ? createTypedValueFactory("item()*")(items, domFacade) : items];
      }),
    );
    const results = context.items.map((item) =>
      evaluateXPath(xpath, item, domFacade, bound, evaluateXPath.ALL_RESULTS_TYPE, options),
    );
    return new Sequence(results.flat(), scope);
  } catch (error) {
    throw explain(error, xpath);
  }
}

const HINTS: Readonly<Record<string, string>> = {
  XPST0003: "Check its brackets and quotes. Pass data as a variable, never as part of the expression.",
  XPST0008: "Pass the variable as the second argument, or use set_variable.",
  XPST0081: "Declare the prefix with set_namespace(prefix, uri).",
};

function explain(error: unknown, xpath: string): unknown {
  if (error instanceof BagError || error instanceof RangeError) return error;
  const message = messageOf(error);
  const [cause, code] = /\b([A-Z]{4}\d{4})\b[^\n]{0,200}/.exec(message) ?? [message.split("\n")[0], ""];
  return new BagError("script", `The XPath ${JSON.stringify(xpath.slice(0, 200))} failed: ${cause}`, {
    hint: HINTS[code],
  });
}
