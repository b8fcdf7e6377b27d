// The data of a run, as XML.
import type { Element } from "slimdom";
import type { Environment } from "../core/environment.ts";
import { BagError } from "../core/errors.ts";
import { readData } from "../data/read-data.ts";
import { MAX_XML_DEPTH, slimdom } from "../data/xml.ts";
import { stringOf } from "../data/xpath/values.ts";
import type { Sources } from "./language/source.ts";
import type { LayoutOptions } from "./options.ts";

const xmlName = (key: string): string =>
  key
    .trim()
    .replace(/[^\p{L}\p{N}_.-]+/gu, "_")
    .replace(/^(?![\p{L}_])/u, "_");

/** Texts and numbers become attributes, objects become elements, and an array repeats its element. */
function fill(element: Element, value: unknown, depth = 0): void {
  if (depth > MAX_XML_DEPTH)
    throw new BagError("limit", `The data is nested more than ${MAX_XML_DEPTH} deep`, { hint: "Flatten it." });
  const isPlain = (part: unknown): part is string | number | boolean | Date =>
    typeof part !== "object" || part instanceof Date;
  const add = (name: string, part: unknown): void => {
    const child = element.ownerDocument?.createElementNS(null, name);
    if (child) fill(element.appendChild(child), part, depth + 1);
  };
  if (value === null || value === undefined) return;
  if (isPlain(value)) element.append(stringOf(value));
  else if (Array.isArray(value)) for (const item of value) add("record", item);
  else {
    for (const [key, part] of Object.entries(value)) {
      if (part === null || part === undefined) continue;
      if (isPlain(part)) element.setAttribute(xmlName(key), stringOf(part));
      else for (const item of Array.isArray(part) ? part : [part]) add(xmlName(key), item);
    }
  }
}

export function dataRoot(data: LayoutOptions["data"], sources: Sources, environment: Environment): Element {
  let value = data && ("file" in data ? readData(data, environment, (file) => sources.read(file)) : data.value);
  if (typeof value === "string" && value.trimStart().startsWith("<")) value = sources.parse(value, "the data");
  const { Document } = slimdom();
  if (value instanceof Document && value.documentElement) return value.documentElement;
  const document = new Document();
  const root = document.appendChild(document.createElementNS(null, "data"));
  fill(root, value);
  return root;
}
