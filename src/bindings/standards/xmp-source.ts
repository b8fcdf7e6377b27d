// Reads XMP that a script gives as XML (ISO 16684-1, 7), so that it can be checked and merged with ours.
import type { Element } from "slimdom";
import {
  NAMESPACES,
  type XmpAddition,
  type XmpProperty,
  type XmpSchema,
  type XmpValue,
} from "../../backend/standards/xmp-schemas.ts";
import type { Environment } from "../../core/environment.ts";
import { BagError } from "../../core/errors.ts";
import { parseXml } from "../../data/xml.ts";
import { Mismatch } from "../../sandbox/types.ts";

const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";
const SYNTAX_NAMESPACES = [NAMESPACES.rdf, XML_NAMESPACE, "http://www.w3.org/2000/xmlns/", null];

/** Takes `rdf:Description` elements, bare properties or a whole packet. The usual prefixes need no declaration. */
export function readXmp(source: string, { budget, log }: Environment): XmpAddition {
  const declarations = Object.entries(NAMESPACES).map(([prefix, name]) => `xmlns:${prefix}="${name}"`);
  const xml = `<rdf:RDF ${declarations.join(" ")}>${source.replace(/^\s*<\?xml\s.*?\?>/s, "")}</rdf:RDF>`;
  const [schemas, properties]: [XmpSchema[], XmpProperty[]] = [[], []];
  const place = log.currentPlace();
  const add = ({ namespaceURI: namespace, prefix, localName: name }: Named, value: XmpValue): void => {
    if (!namespace || !prefix || namespace === NAMESPACES.rdf)
      throw new Mismatch(`"${name}" is no XMP property`, 'A property has a prefix, as in "dc:source".');
    properties.push({ namespace, prefix, name, value, place });
  };
  const visit = (element: Element): void => {
    if (isRdf(element, "RDF") || isRdf(element, "Description") || element.namespaceURI === "adobe:ns:meta/") {
      if (isRdf(element, "Description"))
        for (const own of ownAttributes(element)) add(own, { form: "simple", text: own.value });
      for (const child of element.children) visit(child);
    } else if (element.namespaceURI === NAMESPACES.pdfaExtension) schemas.push(...itemsOf(element).map(schemaOf));
    else add(element, readValue(element));
  };
  try {
    for (const root of parseXml(xml, "additional_xml_metadata", budget).children) visit(root);
  } catch (error) {
    throw error instanceof BagError && error.kind === "file" ? new Mismatch(error.message, error.hint) : error;
  }
  return { schemas, properties };
}

type Named = Pick<Element, "namespaceURI" | "prefix" | "localName">;

const isRdf = (node: Named, name: string): boolean => node.namespaceURI === NAMESPACES.rdf && node.localName === name;
const itemsOf = (property: Element | undefined): Element[] => property?.firstElementChild?.children ?? [];

function ownAttributes({ attributes }: Element): Element["attributes"] {
  return attributes.filter(({ namespaceURI }) => !SYNTAX_NAMESPACES.includes(namespaceURI));
}

function isText(element: Element): boolean {
  const isPlain = element.attributes.every(({ name }) => name === "xml:lang" || name.startsWith("xmlns"));
  return isPlain && element.children.length === 0;
}

function readValue(property: Element): XmpValue {
  if (isText(property)) return { form: "simple", text: property.textContent ?? "" };
  const [array] = property.children;
  const form = array && (["Bag", "Seq", "Alt"] as const).find((name) => isRdf(array, name));
  if (!form || property.children.length > 1 || !array.children.every(isText))
    return { form: "other", xml: property.outerHTML };
  const items = array.children.map((item) => ({
    text: item.textContent ?? "",
    language: item.getAttributeNS(XML_NAMESPACE, "lang") ?? undefined,
  }));
  return { form, items };
}

/** The fields of a structure are attributes or children, of the item or of a description inside it. */
function structureOf(item: Element): { text(name: string): string; child(name: string): Element | undefined } {
  const owner = item.children.find((inner) => isRdf(inner, "Description")) ?? item;
  const child = (name: string): Element | undefined => owner.children.find(({ localName }) => localName === name);
  const text = (name: string): string => {
    const found = ownAttributes(owner).find(({ localName }) => localName === name)?.value ?? child(name)?.textContent;
    if (typeof found === "string") return found.trim();
    throw new Mismatch(
      `an extension schema lacks the field "${name}"`,
      "doc.add_xmp_extension() writes a schema for you.",
    );
  };
  return { text, child };
}

function schemaOf(item: Element): XmpSchema {
  const { text, child } = structureOf(item);
  if (itemsOf(child("valueType")).length > 0) {
    throw new Mismatch("an extension schema defines value types of its own", "Use simple types and arrays of them.");
  }
  const properties = itemsOf(child("property")).map((entry) => {
    const field = structureOf(entry).text;
    const category = field("category");
    if (category !== "internal" && category !== "external")
      throw new Mismatch(`"${category}" is no category`, 'Use "internal" or "external".');
    return { name: field("name"), valueType: field("valueType"), category, description: field("description") };
  });
  return { title: text("schema"), namespace: text("namespaceURI"), prefix: text("prefix"), properties };
}
