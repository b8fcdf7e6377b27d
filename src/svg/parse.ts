// From the bytes of an SVG or SVGZ file to its elements.

import { gunzipSync } from "node:zlib";
import type { Log } from "../core/environment.ts";
import { BagError } from "../core/errors.ts";
import { lazyLibrary } from "../core/library.ts";
import { decodeFile, xmlEncoding } from "../data/decode.ts";
import { damaged, type PictureSource, tooLarge, unsupported } from "../image/picture.ts";
import type { SourceElement } from "./tree.ts";

const saxes = lazyLibrary<typeof import("saxes")>("saxes");

export const MAX_BYTES = 64 * 2 ** 20;
const SVG_NAMESPACE = "http://www.w3.org/2000/svg";
const SIMPLIFY = "Simplify the drawing, or convert it to PDF.";

type OpenElement = SourceElement & { readonly children: SourceElement["children"][number][] };

export function parseSvgFile(source: PictureSource, log: Log, encoding?: string): SourceElement {
  const bytes = source.bytes[0] === 0x1f ? unzip(source) : source.bytes;
  if (bytes.length > MAX_BYTES) throw pastLimit(source);
  return parseSvgText(decodeFile({ name: source.name, bytes, encoding }, log, xmlEncoding(bytes)), source);
}

function pastLimit(source: PictureSource): BagError {
  return tooLarge(source, `it unpacks to more than ${MAX_BYTES / 2 ** 20} MB`, SIMPLIFY);
}

function unzip(source: PictureSource): Buffer {
  try {
    return gunzipSync(source.bytes, { maxOutputLength: MAX_BYTES });
  } catch (error) {
    throw error instanceof RangeError ? pastLimit(source) : damaged(source, "its gzip data is cut off or corrupt");
  }
}

export function parseSvgText(text: string, source: PictureSource): SourceElement {
  const parser = new (saxes().SaxesParser)();
  const top: OpenElement = { kind: "element", name: "", attributes: [], children: [] };
  const open = [top];
  let prefix = "";
  const append = (child: SourceElement["children"][number]): unknown => open[open.length - 1].children.push(child);
  parser.on("doctype", (doctype) => defineEntities(parser.ENTITIES, doctype, source));
  parser.on("opentag", ({ name, attributes }) => {
    source.budget.check();
    if (open.length === 1) prefix = namespacePrefix(attributes);
    const element: OpenElement = {
      kind: "element",
      name: name.startsWith(prefix) ? name.slice(prefix.length) : name,
      attributes: Object.entries(attributes).map(([key, value]) => ({ name: key, value })),
      children: [],
    };
    append(element);
    open.push(element);
  });
  parser.on("closetag", () => open.pop());
  parser.on("text", (content) => append({ kind: "text", text: content }));
  parser.on("cdata", (content) => append({ kind: "text", text: content }));
  // XML allows nothing before its declaration, but templates often leave a line break there.
  const markup = text.trimStart();
  const skippedLines = text.slice(0, text.length - markup.length).split("\n").length - 1;
  parser.on("error", ({ message }) => {
    const cause = message.replace(/^\d+:\d+: |\.$/g, "");
    throw new BagError(
      "file",
      `The image ${source.name} is not well-formed XML: ${cause} in line ${parser.line + skippedLines}`,
      {
        place: source.place,
        hint: "Correct that line, or export the file again.",
      },
    );
  });
  parser.write(withMarkupEntities(markup, source)).close();
  const root = top.children.find((child) => child.kind === "element");
  if (root?.name === "svg") return root;
  throw unsupported(source, `it is XML that starts with <${root?.name}>`, "An SVG starts with <svg>.");
}

function namespacePrefix(attributes: Record<string, string>): string {
  const binding = Object.keys(attributes).find(
    (name) => name.startsWith("xmlns:") && attributes[name] === SVG_NAMESPACE,
  );
  return binding === undefined ? "" : `${binding.slice("xmlns:".length)}:`;
}

/** Illustrator names namespaces and styles with entities. Those that stand for a file stay undefined; none nests. */
function defineEntities(entities: Record<string, string>, doctype: string, source: PictureSource): void {
  let expanded = 0;
  for (const [, name, double, single] of doctype.matchAll(/<!ENTITY\s+([\w.:-]+)\s+(?:"([^"<]*)"|'([^'<]*)')/g)) {
    const value = double ?? single;
    const get = (): string => {
      expanded += value.length;
      if (expanded > MAX_BYTES) throw pastLimit(source);
      return value;
    };
    if (!(name in entities)) Object.defineProperty(entities, name, { get });
  }
}

/** An entity that stands for elements is put in before parsing, since the parser takes all entities for text. */
function withMarkupEntities(markup: string, source: PictureSource): string {
  const end = markup.startsWith("<svg") ? -1 : markup.indexOf("]>");
  const declared = [...markup.slice(0, end + 1).matchAll(/<!ENTITY\s+([\w.:-]+)\s+(?:"([^"]*)"|'([^']*)')/g)];
  const values = new Map(declared.map(([, name, double, single]) => [name, double ?? single]));
  if (![...values.values()].some((value) => value.includes("<"))) return markup;
  let size = markup.length;
  const body = markup.slice(end).replace(/&([\w.:-]+);/g, (reference, name) => {
    const value = values.get(name);
    size += value?.length ?? 0;
    if (size > MAX_BYTES) throw pastLimit(source);
    return value?.includes("<") ? value : reference;
  });
  return markup.slice(0, end) + body;
}
