// The document's XMP packet (ISO 32000-1, 14.3.2). It is made from the same values as the info dictionary.
import { escapeXml } from "../../core/xml-escape.ts";
import type { Document } from "../document/document.ts";
import {
  hasType,
  NAMESPACES,
  parseValueType,
  VALUE_TYPES_HINT,
  valueTypeOf,
  type XmpProperty,
  type XmpSchema,
  type XmpValue,
} from "./xmp-schemas.ts";

export const PRINT_VERSIONS = { 3: "PDF/X-3:2003", 4: "PDF/X-4" } as const;

/** PDF/A does not know the property that claims PDF/UA, so a file that is both describes it. */
const ACCESS_SCHEMA: XmpSchema = {
  title: "PDF/UA identification",
  namespace: NAMESPACES.pdfuaid,
  prefix: "pdfuaid",
  properties: [{ name: "part", valueType: "Integer", category: "internal", description: "The part of ISO 14289" }],
};

export function xmpPacket(document: Document, producer: string, date: Date): Uint8Array {
  const { format, xmp } = document;
  const additions = [...xmp.values()];
  const schemas = mergeSchemas(additions.flatMap((addition) => addition.schemas));
  const added = additions.flatMap((addition) => addition.properties);
  if (format.archive) checkAdditions(document, added, schemas);
  if (format.archive && format.access) schemas.push(ACCESS_SCHEMA);
  const descriptions = new Map<string, string[]>();
  for (const property of withoutRepeats(document, [...ownProperties(document, producer, date), ...added])) {
    const declaration = `xmlns:${property.prefix}="${escapeXml(property.namespace)}"`;
    descriptions.set(declaration, [...(descriptions.get(declaration) ?? []), propertyXml(property)]);
  }
  if (schemas.length > 0) descriptions.set(EXTENSION_NAMESPACES, extensionXml(schemas));
  const lines = [
    '<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>',
    `<x:xmpmeta xmlns:x="adobe:ns:meta/">\n<rdf:RDF xmlns:rdf="${NAMESPACES.rdf}">`,
    ...[...descriptions].flatMap(([names, body]) => [
      `<rdf:Description rdf:about="" ${names}>`,
      ...body,
      "</rdf:Description>",
    ]),
    '</rdf:RDF>\n</x:xmpmeta>\n<?xpacket end="w"?>',
  ];
  return Buffer.from(lines.join("\n"));
}

function ownProperties(document: Document, producer: string, date: Date): XmpProperty[] {
  const { archive, level, access, print } = document.format;
  const { title, author, subject, keywords, creator } = document.metadata;
  const time = date.toISOString().replace(/\.\d+/, "");
  const translated = (text: string): XmpValue | undefined =>
    text ? { form: "Alt", items: [{ text, language: "x-default" }] } : undefined;
  const id = print && `uuid:${documentId(document, time)}`;
  const values: Partial<Record<keyof typeof NAMESPACES, Record<string, XmpValue | string | number | undefined>>> = {
    dc: {
      format: "application/pdf",
      title: translated(title),
      creator: author && { form: "Seq", items: [{ text: author }] },
      description: translated(subject),
    },
    xmp: { CreateDate: time, ModifyDate: time, MetadataDate: time, CreatorTool: creator },
    pdf: { Producer: producer, Keywords: keywords, Trapped: print && "False" },
    xmpMM: { DocumentID: id, InstanceID: id, VersionID: print && 1, RenditionClass: print && "default" },
    pdfaid: { part: archive, conformance: level },
    pdfuaid: { part: access, rev: access === 2 ? 2024 : undefined },
    pdfxid: { GTS_PDFXVersion: print && PRINT_VERSIONS[print] },
  };
  return Object.entries(values).flatMap(([prefix, entries]) =>
    Object.entries(entries).flatMap(([name, given]): XmpProperty[] => {
      const value: XmpValue = typeof given === "object" ? given : { form: "simple", text: String(given) };
      return given ? [{ namespace: NAMESPACES[prefix as keyof typeof NAMESPACES], prefix, name, value }] : [];
    }),
  );
}

function documentId({ reproducible, metadata, writer }: Document, time: string): string {
  const crypto = process.getBuiltinModule("node:crypto");
  if (!reproducible) return crypto.randomUUID();
  const digits = crypto.hash("sha256", `${metadata.title} ${time} ${writer.size}`);
  return digits.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, "$1-$2-8$3-8$4-$5");
}

/** XMP allows each property once, and ours must match the info dictionary. */
function withoutRepeats({ environment }: Document, properties: readonly XmpProperty[]): XmpProperty[] {
  const first = new Map<string, XmpProperty>();
  for (const property of properties) {
    const { namespace, prefix, name, place } = property;
    if (!first.has(namespace + name)) first.set(namespace + name, property);
    else {
      const hint = "Remove it. Set the title, author and so on through the document's attributes.";
      environment.log.warn(`The XMP property ${prefix}:${name} is set already, so this one is left out`, {
        place,
        hint,
      });
    }
  }
  return [...first.values()];
}

/** One schema for each namespace, with each property once. */
function mergeSchemas(schemas: readonly XmpSchema[]): XmpSchema[] {
  const merged = new Map<string, XmpSchema>();
  for (const schema of schemas) {
    const all = [...(merged.get(schema.namespace)?.properties ?? []), ...schema.properties];
    merged.set(schema.namespace, { ...schema, properties: [...new Map(all.map((one) => [one.name, one])).values()] });
  }
  return [...merged.values()];
}

function checkAdditions(
  { preflight, origin }: Document,
  added: readonly XmpProperty[],
  schemas: readonly XmpSchema[],
): void {
  for (const { prefix, properties } of schemas) {
    for (const { name, valueType } of properties.filter((property) => !parseValueType(property.valueType))) {
      preflight?.report(
        `The XMP property ${prefix}:${name} has the value type "${valueType}"`,
        VALUE_TYPES_HINT,
        origin,
      );
    }
  }
  for (const property of added) {
    const { prefix, name, value, place } = property;
    const type = valueTypeOf(property, schemas);
    if (type === undefined) {
      const hint = "PDF/A needs one for it. Describe and set it with doc.add_xmp_extension().";
      preflight?.report(`The XMP property ${prefix}:${name} has no schema`, hint, place);
    } else if (parseValueType(type) && !hasType(value, type)) {
      preflight?.report(`The value of the XMP property ${prefix}:${name} is no ${type}`, "Correct it.", place);
    }
  }
}

function propertyXml({ prefix, name, value }: XmpProperty): string {
  if (value.form === "other") return value.xml;
  if (value.form === "simple") return element(`${prefix}:${name}`, escapeXml(value.text));
  const items = value.items.map(
    ({ text, language }) =>
      `<rdf:li${language ? ` xml:lang="${escapeXml(language)}"` : ""}>${escapeXml(text)}</rdf:li>`,
  );
  return element(`${prefix}:${name}`, element(`rdf:${value.form}`, items.join("")));
}

const element = (name: string, content: string): string => `<${name}>${content}</${name}>`;

const EXTENSION_NAMESPACES = `xmlns:pdfaExtension="${NAMESPACES.pdfaExtension}" xmlns:pdfaSchema="${NAMESPACES.pdfaSchema}" xmlns:pdfaProperty="${NAMESPACES.pdfaProperty}"`;

function extensionXml(schemas: readonly XmpSchema[]): string[] {
  const resource = (prefix: string, fields: Record<string, string>, more = ""): string => {
    const xml = Object.entries(fields).map(([name, text]) => element(`${prefix}:${name}`, escapeXml(text)));
    return `\n<rdf:li rdf:parseType="Resource">${xml.join("")}${more}</rdf:li>`;
  };
  const items = schemas.map(({ title, namespace, prefix, properties }) => {
    const described = element("rdf:Seq", properties.map((property) => resource("pdfaProperty", property)).join(""));
    return resource(
      "pdfaSchema",
      { schema: title, namespaceURI: namespace, prefix },
      element("pdfaSchema:property", described),
    );
  });
  return [element("pdfaExtension:schemas", element("rdf:Bag", items.join("")))];
}
