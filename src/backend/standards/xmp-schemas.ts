// The schemas of XMP metadata. In PDF/A, each property is predefined or described in the file (ISO 19005-2, 6.6.2.3).
import type { Place } from "../../core/errors.ts";

export const NAMESPACES = {
  rdf: "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
  dc: "http://purl.org/dc/elements/1.1/",
  xmp: "http://ns.adobe.com/xap/1.0/",
  xmpRights: "http://ns.adobe.com/xap/1.0/rights/",
  xmpMM: "http://ns.adobe.com/xap/1.0/mm/",
  pdf: "http://ns.adobe.com/pdf/1.3/",
  photoshop: "http://ns.adobe.com/photoshop/1.0/",
  pdfaid: "http://www.aiim.org/pdfa/ns/id/",
  pdfuaid: "http://www.aiim.org/pdfua/ns/id/",
  pdfxid: "http://www.npes.org/pdfx/ns/id/",
  pdfaExtension: "http://www.aiim.org/pdfa/ns/extension/",
  pdfaSchema: "http://www.aiim.org/pdfa/ns/schema#",
  pdfaProperty: "http://www.aiim.org/pdfa/ns/property#",
} as const;

/** A property in one of these claims conformance, which only `format` may do. */
export const CLAIMS: readonly string[] = [NAMESPACES.pdfaid, NAMESPACES.pdfuaid, NAMESPACES.pdfxid];

/** Text, an array of texts, or anything else that was given as XML. */
export type XmpValue =
  | { readonly form: "simple"; readonly text: string }
  | {
      readonly form: "Bag" | "Seq" | "Alt";
      readonly items: readonly { readonly text: string; readonly language?: string }[];
    }
  | { readonly form: "other"; readonly xml: string };

export interface XmpProperty {
  readonly namespace: string;
  readonly prefix: string;
  readonly name: string;
  readonly value: XmpValue;
  readonly place?: Place;
}

export interface XmpSchema {
  readonly title: string;
  readonly namespace: string;
  readonly prefix: string;
  readonly properties: readonly {
    readonly name: string;
    readonly valueType: string;
    readonly category: string;
    readonly description: string;
  }[];
}

/** What a script adds to the metadata. */
export interface XmpAddition {
  readonly schemas: readonly XmpSchema[];
  readonly properties: readonly XmpProperty[];
}

/** The predefined properties that we can check, by prefix and then by value type. */
const PREDEFINED: Partial<Record<keyof typeof NAMESPACES, Record<string, string>>> = {
  dc: {
    Text: "coverage format identifier source",
    "Lang Alt": "description rights title",
    "bag Text": "contributor language publisher relation subject type",
    "seq Text": "creator",
    "seq Date": "date",
  },
  xmp: { Text: "BaseURL CreatorTool Label Nickname", "bag Text": "Identifier", Real: "Rating" },
  xmpRights: { Text: "Certificate WebStatement", Boolean: "Marked", "bag Text": "Owner", "Lang Alt": "UsageTerms" },
  xmpMM: { Text: "DocumentID InstanceID RenditionClass RenditionParams VersionID" },
  pdf: { Text: "Keywords PDFVersion" },
  photoshop: {
    Text: "AuthorsPosition CaptionWriter Category City Country Credit Headline Instructions Source State",
    Date: "DateCreated",
    Integer: "Urgency",
  },
};

const TEXT_TYPES = "Text URI URL AgentName ProperName Locale MIMEType RenditionClass XPath".split(" ");
const PATTERNS = new Map<string, RegExp>([
  ...TEXT_TYPES.map((name): [string, RegExp] => [name.toLowerCase(), /^/]),
  ["mimetype", /^[-\w+.]+\/[-\w+.]+$/],
  ["boolean", /^(True|False)$/],
  ["integer", /^[+-]?\d+$/],
  ["real", /^[+-]?(\d+\.?\d*|\.\d+)$/],
  ["date", /^\d{4}(-(0[1-9]|1[0-2])(-(0[1-9]|[12]\d|3[01])(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)?)?)?)?$/],
]);

export const VALUE_TYPES_HINT =
  'Use Text, Integer, Real, Boolean, Date, URI, URL or Lang Alt, or an array such as "bag Text" or "seq Date".';

interface ValueType {
  readonly form: Exclude<XmpValue["form"], "other">;
  readonly pattern: RegExp;
  readonly needsLanguage: boolean;
}

/** Reads "Text", "seq Date", "Closed Choice of Integer" or "Lang Alt". */
export function parseValueType(name: string): ValueType | undefined {
  const plain = name.toLowerCase().replace(/(open |closed )?choice of /, "");
  if (plain === "lang alt") return { form: "Alt", pattern: /^/, needsLanguage: true };
  const [, array, item] = /^(?:(bag|seq|alt) )?(.*)$/s.exec(plain) ?? [];
  const pattern = PATTERNS.get(item);
  const form = (["Bag", "Seq", "Alt"] as const).find((known) => known.toLowerCase() === array) ?? "simple";
  return pattern && { form, pattern, needsLanguage: false };
}

export function hasType(value: XmpValue, typeName: string): boolean {
  const type = parseValueType(typeName);
  if (value.form === "other" || value.form !== type?.form) return false;
  if (value.form === "simple") return type.pattern.test(value.text);
  return value.items.every(({ text, language }) => type.pattern.test(text) && (language || !type.needsLanguage));
}

/** The value type of a property, if it is predefined or one of `schemas` describes it. */
export function valueTypeOf({ namespace, name }: XmpProperty, schemas: readonly XmpSchema[]): string | undefined {
  const prefix = (Object.keys(PREDEFINED) as (keyof typeof NAMESPACES)[]).find((key) => NAMESPACES[key] === namespace);
  const known = Object.entries((prefix && PREDEFINED[prefix]) ?? {}).find(([, names]) =>
    names.split(" ").includes(name),
  );
  const described = schemas.filter((schema) => schema.namespace === namespace).flatMap(({ properties }) => properties);
  return known?.[0] ?? described.find((property) => property.name === name)?.valueType;
}
