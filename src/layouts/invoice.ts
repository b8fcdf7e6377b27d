// An electronic invoice (ZUGFeRD, Factur-X) as an attachment, with the metadata that announces it.
import type { InputFile } from "../core/environment.ts";
import { BagError } from "../core/errors.ts";
import { stringOf } from "../data/xpath/values.ts";
import type { Run } from "./run.ts";

const PROPERTIES = {
  DocumentFileName: "The name of the attached XML file",
  DocumentType: "The kind of document",
  Version: "The version of the standard that the XML follows",
  ConformanceLevel: "The profile of the XML",
};

/** By words in the identifier of the guideline. The first that matches holds. */
const LEVELS: readonly [RegExp, string][] = [
  [/minimum/, "MINIMUM"],
  [/basicwl/, "BASIC WL"],
  [/basic/, "BASIC"],
  [/extended/, "EXTENDED"],
  [/xrechnung/, "XRECHNUNG"],
  [/comfort/, "COMFORT"],
  [/en16931/, "EN 16931"],
];

export function attachInvoice(
  { document, setup }: Run,
  file: InputFile,
  given: string | undefined,
  description = "Electronic invoice",
): void {
  const root = setup.sources.read(file).documentElement;
  const guideline = stringOf(root?.getElementsByTagNameNS("*", "GuidelineSpecifiedDocumentContextParameter")[0]).trim();
  const level = LEVELS.find(([pattern]) => pattern.test(guideline))?.[1];
  if (level === undefined)
    throw new BagError("file", `${file.name} names no profile of ZUGFeRD or Factur-X`, {
      hint: "Check its GuidelineSpecifiedDocumentContextParameter.",
    });
  if (document.xmp.has(attachInvoice))
    throw new BagError("script", "A PDF holds one invoice", { hint: "Make a document for each." });
  const isFirstVersion = root?.localName === "CrossIndustryDocument";
  const name =
    given ?? (isFirstVersion ? "ZUGFeRD-invoice.xml" : level === "XRECHNUNG" ? "xrechnung.xml" : "factur-x.xml");
  const relationship = level === "MINIMUM" || level === "BASIC WL" ? "Data" : "Alternative";
  document.attachments.push({ name, bytes: file.bytes, mediaType: "text/xml", description, relationship });

  const [prefix, namespace] = isFirstVersion
    ? ["zf", "urn:ferd:pdfa:CrossIndustryDocument:invoice:1p0#"]
    : ["fx", "urn:factur-x:pdfa:CrossIndustryDocument:invoice:1p0#"];
  const values = {
    DocumentFileName: name,
    DocumentType: "INVOICE",
    Version: /xrechnung_(\d+\.\d+)/.exec(guideline)?.[1] ?? "1.0",
    ConformanceLevel: level,
  };
  const described = Object.entries(PROPERTIES).map(([key, text]) => ({
    name: key,
    valueType: "Text",
    category: "external",
    description: text,
  }));
  document.xmp.set(attachInvoice, {
    schemas: [
      {
        title: `${isFirstVersion ? "ZUGFeRD" : "Factur-X"} PDFA Extension Schema`,
        namespace,
        prefix,
        properties: described,
      },
    ],
    properties: Object.entries(values).map(([key, text]) => ({
      namespace,
      prefix,
      name: key,
      value: { form: "simple", text },
    })),
  });
}
