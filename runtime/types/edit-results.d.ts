// What bag reports of a PDF: the JSON of `bag pdf`, and the results of the Node API and of `bag:edit`.

/** In points, on the page as it is shown. `x` and `y` are its top left corner, from the page's lower left one. */
export interface Area {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Word extends Area {
  text: string;
  font: string;
  size: number;
}

export interface PageText {
  /** From 1. */
  page: number;
  width: number;
  height: number;
  text: string;
  words: Word[];
}

export interface PdfMetadata {
  title?: string;
  author?: string;
  subject?: string;
  keywords?: string;
  creator?: string;
  /** A BCP 47 tag. */
  language?: string;
}

export interface PageInfo {
  /** From 1. */
  page: number;
  label?: string;
  /** As it is shown, in points. */
  width: number;
  height: number;
  rotation: number;
  links: (Area & Target)[];
  /** Other than links and fields. `type` is PDF's name, such as "Highlight". */
  annotations: (Area & { type: string; text?: string; author?: string })[];
}

/** Where a link or a bookmark leads. */
export interface Target {
  page?: number;
  url?: string;
  file?: string;
}

export interface BookmarkInfo extends Target {
  title: string;
  children: BookmarkInfo[];
}

export interface FieldInfo {
  name: string;
  type: "text" | "checkbox" | "radio" | "choice" | "button" | "signature";
  /** As `fill` takes it. */
  value: string | string[] | boolean | null;
  label?: string;
  options?: { value: string; label: string }[];
  /** The most characters. */
  limit?: number;
  /** Of "readonly", "required", "multiline", "password", "comb", "multiple" and "editable". */
  flags: string[];
  widgets: (Area & { page: number })[];
}

export interface FontInfo {
  name: string;
  type: string;
  embedded: boolean;
  subset: boolean;
  /** Whether it says which characters its glyphs stand for. */
  unicode: boolean;
}

export interface TagInfo {
  role: string;
  /** The first page with content of its own. */
  page?: number;
  alt?: string;
  text?: string;
  language?: string;
  children: TagInfo[];
}

export interface AttachmentInfo {
  name: string;
  /** In bytes. */
  size?: number;
  mimetype?: string;
  description?: string;
  relationship?: string;
  /** Of one that an annotation holds. */
  page?: number;
  /** Whether it is the XML of an e-invoice. */
  invoice: boolean;
}

/** As the file states it. Nothing here is verified. */
export interface SignatureInfo {
  field: string;
  signer?: string;
  date?: string;
  reason?: string;
  location?: string;
  /** Whether nothing was added to the file after it. */
  latest: boolean;
}

export interface PdfInfo {
  version: string;
  /** Dates are in the form of ISO 8601. */
  metadata: PdfMetadata & { producer?: string; created?: string; modified?: string; custom: Record<string, string> };
  /** Those that it claims, such as "PDF/A-3b". */
  standards: string[];
  encryption: { method: string; permissions: string[] } | null;
  /** Whether its cross-references were broken. */
  repaired: boolean;
  pages: PageInfo[];
  bookmarks: BookmarkInfo[];
  destinations: { name: string; page?: number }[];
  fields: FieldInfo[];
  signatures: SignatureInfo[];
  attachments: AttachmentInfo[];
  layers: { name: string; visible: boolean; printable: boolean }[];
  fonts: FontInfo[];
  tags: TagInfo[];
}
