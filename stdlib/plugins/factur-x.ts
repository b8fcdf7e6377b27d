// Factur-X and ZUGFeRD 2: a PDF/A-3 file that carries its invoice as XML, and says so in its metadata.
import type { Document } from "bag:frontend";
import type { FacturX, FacturXOptions, Profile } from "bag:plugins/factur-x";
import xml from "bag:xml";
import { checkOptions } from "../shared/check-options.ts";

const ARCHIVE = "PDF/A-3b";
const STANDARD = "urn:un:unece:uncefact:data:standard";
const NAMESPACES = {
  rsm: `${STANDARD}:CrossIndustryInvoice:100`,
  ram: `${STANDARD}:ReusableAggregateBusinessInformationEntity:100`,
  udt: `${STANDARD}:UnqualifiedDataType:100`,
  qdt: `${STANDARD}:QualifiedDataType:100`,
};
const GUIDELINE = "rsm:ExchangedDocumentContext/ram:GuidelineSpecifiedDocumentContextParameter/ram:ID";

/** By the identifier of the guideline. The first that matches holds. */
const PROFILES: readonly [RegExp, Profile][] = [
  [/^urn:factur-x\.eu:1p0:minimum$/, "MINIMUM"],
  [/^urn:factur-x\.eu:1p0:basicwl$/, "BASIC WL"],
  [/urn:factur-x\.eu:1p0:basic$/, "BASIC"],
  [/:1p0:extended(-ctc-fr)?$/, "EXTENDED"],
  [/:xrechnung_\d+\.\d+/, "XRECHNUNG"],
  [/^urn:cen\.eu:en16931:2017(#compliant#(?!urn:zugferd).*)?$/, "EN 16931"],
];

const PROPERTIES = {
  DocumentFileName: "The name of the attached XML file",
  DocumentType: "The kind of document",
  Version: "The version of the standard that the XML follows",
  ConformanceLevel: "The profile of the XML",
};

export default function facturX(doc: Document, source: string | Uint8Array, options: FacturXOptions = {}): FacturX {
  if (!(doc instanceof Object && "attach_file" in doc)) {
    throw new TypeError('factur-x needs a Document and the XML: facturX(doc, "invoice.xml")');
  }
  checkOptions("factur-x", options, ["relationship", "description", "modified"]);
  const { invoice, content } = read(source);
  const guideline = invoice.eval(GUIDELINE).string.trim();
  const profile = profileOf(guideline);
  const name = profile === "XRECHNUNG" ? "xrechnung.xml" : "factur-x.xml";
  const { relationship = relationshipOf(profile), description = "Factur-X invoice", modified } = options;
  const allowed = relationshipOf(profile) === "Data" ? ["Data"] : ["Alternative", "Source", "Data"];
  if (!allowed.includes(relationship)) {
    throw new RangeError(`factur-x: the relationship of the profile ${profile} must be ${allowed.join(" or ")}`);
  }
  requireArchive(doc);
  doc.attach_file({ ...content, name, mimetype: "text/xml", relationship, description, modified });
  doc.add_xmp_extension({
    schema: "Factur-X PDFA Extension Schema",
    namespace_uri: "urn:factur-x:pdfa:CrossIndustryDocument:invoice:1p0#",
    prefix: "fx",
    properties: Object.entries(PROPERTIES).map(([property, text]) => ({ name: property, description: text })),
    values: {
      DocumentFileName: name,
      DocumentType: "INVOICE",
      Version: /:xrechnung_(\d+\.\d+)/.exec(guideline)?.[1] ?? "1.0",
      ConformanceLevel: profile,
    },
  });
  doc.before_finish(() => assertOneInvoice(doc));
  return { profile, name, invoice };
}

/** A file is attached byte for byte. A string is stored as UTF-8, so it must not declare another encoding. */
function read(source: string | Uint8Array): {
  invoice: FacturX["invoice"];
  content: { filename: string } | { data: string | Uint8Array };
} {
  if (typeof source !== "string" && !(source instanceof Uint8Array)) {
    throw new TypeError("factur-x: give the XML as a file name, a string or bytes");
  }
  const isFile = typeof source === "string" && !source.trimStart().startsWith("<");
  const text =
    typeof source === "string"
      ? source.trimStart().replace(/^(<\?xml[^>]*?encoding\s*=\s*["'])[^"']*/, "$1UTF-8")
      : new TextDecoder().decode(source);
  const invoice = (isFile ? xml.open(source) : xml.parse(text)).root();
  for (const [prefix, name] of Object.entries(NAMESPACES)) invoice.set_namespace(prefix, name);
  if (!invoice.eval("self::rsm:CrossIndustryInvoice").bool) {
    const found = invoice.eval("name()").string;
    throw new Error(
      `factur-x: the XML is no Cross Industry Invoice, its root is <${found}>. UBL and ZUGFeRD 1 cannot be attached.`,
    );
  }
  return { invoice, content: isFile ? { filename: source } : { data: typeof source === "string" ? text : source } };
}

function profileOf(guideline: string): Profile {
  const found = PROFILES.find(([pattern]) => pattern.test(guideline));
  if (found) return found[1];
  const cause = guideline
    ? `"${guideline}" is no profile of Factur-X or of ZUGFeRD 2.1 and later`
    : "the XML names no profile";
  throw new Error(`factur-x: ${cause}. Set ${GUIDELINE}, for example to urn:cen.eu:en16931:2017.`);
}

/** The two small profiles hold less than the page shows. */
function relationshipOf(profile: Profile): "Data" | "Alternative" {
  return profile === "MINIMUM" || profile === "BASIC WL" ? "Data" : "Alternative";
}

function requireArchive(doc: Document): void {
  if (doc.format === "PDF") doc.format = ARCHIVE;
  else if (doc.format === "PDF/UA") doc.format = `${ARCHIVE},PDF/UA`;
  assertArchive(doc);
}

function assertArchive({ format }: Document): void {
  if (format.startsWith("PDF/A-3")) return;
  throw new Error(
    `factur-x: an e-invoice must be PDF/A-3, and the format is ${format}. Use "${ARCHIVE}" or "${ARCHIVE},PDF/UA".`,
  );
}

function assertOneInvoice(doc: Document): void {
  assertArchive(doc);
  const invoices = [...doc.attachments].filter(({ name }) => name === "factur-x.xml" || name === "xrechnung.xml");
  if (invoices.length > 1) throw new Error("factur-x: a PDF holds one invoice. Make a document for each.");
}
