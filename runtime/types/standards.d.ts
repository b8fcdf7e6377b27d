declare module "bag:frontend" {
  // biome-ignore format: a line for each kind of role
  export type Role =
    | "Part" | "Art" | "Sect" | "Div" | "Aside" | "BlockQuote" | "Caption" | "TOC" | "TOCI" | "Index"
    | "P" | "H1" | "H2" | "H3" | "H4" | "H5" | "H6"
    | "L" | "LI" | "Lbl" | "LBody"
    | "Table" | "THead" | "TBody" | "TFoot" | "TR" | "TH" | "TD"
    | "Span" | "Em" | "Strong" | "Quote" | "Code" | "Link" | "Reference" | "Note" | "BibEntry"
    | "Figure" | "Formula";

  /** What a text, an image or a table is in a tagged PDF. Other documents ignore these. */
  export interface TagSettings {
    /** "Artifact" keeps it out of the reading order. */
    role?: Role | "Artifact";
    /** A structure element, or its id. */
    parent?: StructureElement | string;
    /** A description. On an image, "" marks decoration. */
    alt?: string;
    /** The exact text that the content stands for. */
    actual_text?: string;
  }

  export interface StructureElement {
    readonly role: Role | "Document";
  }

  export interface StructureElementOptions extends Omit<TagSettings, "role"> {
    /** "Document" without a parent is the root, which has the id "doc". */
    role: Role | "Document";
    id?: string;
    /** Its place among its parent's children, from 1. */
    position?: number | "top";
    language?: Language | string;
    /** For the roles TH and TD. */
    colspan?: number;
    rowspan?: number;
  }

  /** The output intent of a document. */
  export interface ColorProfile {
    /** The name of the printing condition, such as "FOGRA39". It starts as the profile's own description. */
    identifier: string;
    /** Where the identifier is defined, such as "http://www.color.org". */
    registry: string;
    info: string;
    condition: string;
    /** 1, 3 or 4. The profile decides it, so any other number is an error. */
    colors: number;
  }

  type XmpValue = string | number | boolean | Date;

  export interface XmpExtension {
    /** What the schema is called. */
    schema: string;
    namespace_uri: string;
    prefix: string;
    properties: {
      name: string;
      /** "Text" unless set. Also "Integer", "Real", "Boolean", "Date", "URI", "Lang Alt", "bag Text", "seq Date" … */
      value_type?: string;
      /** "external" unless set. */
      category?: "external" | "internal";
      description?: string;
    }[];
    values?: Record<string, XmpValue | XmpValue[]>;
  }

  export interface Document {
    /**
     * "PDF", "PDF/A-2b", "PDF/A-2u", "PDF/A-2a", "PDF/A-3b", "PDF/A-3u", "PDF/A-3a", "PDF/UA", "PDF/UA-2", "PDF/X-3",
     * "PDF/X-4", or a PDF/A with PDF/UA, as in "PDF/A-3b,PDF/UA". Set it first. `--format` overrides it.
     */
    format: string;
    /** Converts colours and bitmaps to the output intent or to grey. Set it before the first page. */
    convert_colors: "none" | "intent" | "gray";
    /** Writes tags without claiming a standard. Set it before any text is formatted. */
    tagged: boolean;
    /** More XMP, as `rdf:Description` elements. */
    additional_xml_metadata: string;
    /** Reads an ICC profile and makes it the output intent. */
    load_colorprofile(filename: string | Uint8Array): ColorProfile;
    /** Adds XMP properties, with the description of their schema that PDF/A asks for. */
    add_xmp_extension(options: XmpExtension): void;
    /** Declares an element that content can name as its `parent`. */
    structure_element(options: StructureElementOptions): StructureElement;
  }
}

declare module "bag:plugins/factur-x" {
  import type { Document } from "bag:frontend";
  import type xml from "bag:xml";

  export type Profile = "MINIMUM" | "BASIC WL" | "BASIC" | "EN 16931" | "EXTENDED" | "XRECHNUNG";

  export interface FacturXOptions {
    /** "Data" for MINIMUM and BASIC WL, and otherwise "Alternative" unless set. */
    relationship?: "Alternative" | "Source" | "Data";
    description?: string;
    modified?: Date | string;
  }

  export interface FacturX {
    readonly profile: Profile;
    /** The name of the attachment. */
    readonly name: string;
    /** The XML's root element, with the prefixes rsm, ram, udt and qdt bound. */
    readonly invoice: ReturnType<typeof xml.parse>;
  }

  /** Makes the document a PDF/A-3b e-invoice. `source` is the XML: a file name, a string or bytes. */
  export default function facturX(doc: Document, source: string | Uint8Array, options?: FacturXOptions): FacturX;
}
