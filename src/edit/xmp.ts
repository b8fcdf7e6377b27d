// Reads and changes the XMP packet of a draft (ISO 32000-1, 14.3.2).
import type { Element } from "slimdom";
import { BagError } from "../core/errors.ts";
import { lazyLibrary } from "../core/library.ts";
import { once } from "../core/once.ts";
import { decodeText } from "../data/decode.ts";
import { parseXml } from "../data/xml.ts";
import { decode } from "../pdf/reader/filters.ts";
import { dictionary, get, Stream } from "../pdf/reader/values.ts";
import type { Draft } from "./draft.ts";

const slimdom = lazyLibrary<typeof import("slimdom")>("slimdom");
const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
const XML = "http://www.w3.org/XML/1998/namespace";

export interface XmpEntry {
  readonly namespace: string;
  /** With its prefix. */
  readonly name: string;
  /** Empty removes it. */
  readonly text: string;
  readonly form?: "Alt" | "Seq";
}

export function xmpOf({ catalog }: Draft): string {
  const stream = get(catalog, "Metadata");
  return stream instanceof Stream ? decodeText(decode(stream)) : "";
}

/** A simple property, as an element or an attribute. It is for those whose prefix a standard fixes. */
export function xmpValue(packet: string, name: string): string | undefined {
  const match = new RegExp(`<${name}(?:\\s[^>]{0,200})?>([^<]*)<|\\s${name}\\s*=\\s*["']([^"']*)`).exec(packet);
  return (match?.[1] ?? match?.[2])?.trim();
}

/** A function that gives the text of a property. The packet is parsed only if it is called. */
export function readXmp(draft: Draft): (entry: Omit<XmpEntry, "text">) => string | undefined {
  const descriptions = once(() => descriptionsOf(draft));
  return ({ namespace, name, form }) => {
    const [, local] = name.split(":");
    const texts = descriptions().flatMap((description) => {
      const [element] = description.getElementsByTagNameNS(namespace, local);
      const holders = element && form ? element.getElementsByTagNameNS(RDF, "li") : [element];
      return holders.map((holder) => holder?.textContent ?? description.getAttributeNS(namespace, local) ?? "");
    });
    return (
      texts
        .filter(Boolean)
        .slice(0, form === "Seq" ? undefined : 1)
        .join(", ") || undefined
    );
  };
}

/** Removes the properties that `drops` chooses by namespace, and sets `entries`. A draft without a packet gets none. */
export function changeXmp(
  draft: Draft,
  entries: readonly XmpEntry[],
  drops = (_namespace: string): boolean => false,
): void {
  const descriptions = descriptionsOf(draft);
  if (descriptions.length === 0) return void draft.catalog.delete("Metadata");
  const goes = ({ namespaceURI, localName }: { namespaceURI: string | null; localName: string }): boolean =>
    drops(namespaceURI ?? "") ||
    entries.some(({ namespace, name }) => namespace === namespaceURI && name.endsWith(`:${localName}`));
  for (const description of descriptions) {
    for (const child of description.children.filter(goes)) child.remove();
    for (const attribute of description.attributes.filter(goes)) description.removeAttributeNode(attribute);
  }
  const [first] = descriptions;
  for (const entry of entries) if (entry.text) first.append(elementOf(first, entry));
  const root = first.ownerDocument?.documentElement ?? first;
  const packet = `<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>\n${slimdom().serializeToWellFormedString(root)}\n<?xpacket end="w"?>`;
  draft.catalog.set("Metadata", new Stream(dictionary({ Type: "Metadata", Subtype: "XML" }), Buffer.from(packet)));
}

function descriptionsOf(draft: Draft): Element[] {
  const packet = xmpOf(draft).replace(/<\?xpacket end[\s\S]*|\0+$/, "");
  if (packet === "") return [];
  try {
    const [rdf] = parseXml(packet, draft.name, draft.environment.budget).getElementsByTagNameNS(RDF, "RDF");
    return rdf?.children.filter(({ localName }) => localName === "Description") ?? [];
  } catch (error) {
    if (!(error instanceof BagError) || error.kind !== "file") throw error;
    draft.environment.log.warn(`The XMP metadata of ${draft.name} is not well-formed, so it is passed over`);
    return [];
  }
}

function elementOf({ ownerDocument }: Element, { namespace, name, text, form }: XmpEntry): Element {
  const document = ownerDocument as NonNullable<typeof ownerDocument>;
  const element = document.createElementNS(namespace, name);
  const holder = form
    ? element
        .appendChild(document.createElementNS(RDF, `rdf:${form}`))
        .appendChild(document.createElementNS(RDF, "rdf:li"))
    : element;
  if (form === "Alt") holder.setAttributeNS(XML, "xml:lang", "x-default");
  holder.append(text);
  return element;
}
