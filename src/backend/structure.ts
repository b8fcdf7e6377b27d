// What nodes say about their meaning. A tag belongs to no document: painting makes elements of it (`tagging/tree.ts`).
import type { Place } from "../core/errors.ts";

// biome-ignore format: a line for each kind of structure type (ISO 32000-1, 14.8.4)
export const ROLES = [
  "Document", "Part", "Art", "Sect", "Div", "Aside", "BlockQuote", "Caption", "TOC", "TOCI", "Index",
  "P", "H1", "H2", "H3", "H4", "H5", "H6",
  "L", "LI", "Lbl", "LBody",
  "Table", "THead", "TBody", "TFoot", "TR", "TH", "TD",
  "Span", "Em", "Strong", "Quote", "Code", "Link", "Reference", "Note", "BibEntry",
  "Figure", "Formula", "Artifact",
] as const;

/** The last two hold a form field or another annotation, and scripts cannot give them. */
export type Role = (typeof ROLES)[number] | "Form" | "Annot";

/** The roles that can stand in certain others only. */
export const PARENT_ROLES: Partial<Record<Role, readonly (Role | undefined)[]>> = {
  THead: ["Table"],
  TBody: ["Table"],
  TFoot: ["Table"],
  TR: ["Table", "THead", "TBody", "TFoot"],
  TH: ["TR"],
  TD: ["TR"],
  LI: ["L"],
  LBody: ["LI"],
  TOCI: ["TOC"],
};

export interface TagDetails {
  alt?: string;
  actualText?: string;
  /** Of a formula, as XML. PDF/UA-2 attaches it. */
  mathml?: () => string;
  /** What an abbreviation stands for. */
  expansion?: string;
  language?: string;
  /** Of a table cell. */
  colspan?: number;
  rowspan?: number;
  scope?: "Row" | "Column";
  /** The name of a header cell within its table, and the names of a cell's headers. */
  cellId?: string;
  headers?: readonly string[];
  /** Of a list: a `ListNumbering`, such as "Decimal". */
  numbering?: string;
  /** The note that a reference calls. */
  refersTo?: Tag;
  /** What messages call it, such as "The image logo.png". */
  name?: string;
  place?: Place;
  /** For a tag without a parent: the element to join, or its id, in place of the one in which it is painted. */
  within?: Tag | string;
  /** Counts the elements that a script has declared. Among themselves, they keep that order. */
  serial?: number;
  /** The place among its siblings that a script asks for, from 1. */
  position?: number;
}

/** A tag with no role is a slot: it holds a place in the reading order, and its content counts as its parent's. */
export interface Tag extends TagDetails {
  readonly role: Role | undefined;
  readonly parent: Tag | undefined;
  /** Its place in `parent.children`, which is the reading order, in whatever order they are painted. */
  readonly index: number;
  readonly children: Tag[];
}

/** Content under this tag is no part of the reading order. It overrides the tags of nodes inside. */
export const ARTIFACT: Tag = { role: "Artifact", parent: undefined, index: -1, children: [] };

/** Stands for the root of whichever document is painted. It serves as `within` only. */
export const ROOT: Tag = { role: "Document", parent: undefined, index: -1, children: [] };

/** A tag that joins the element in which it is painted. */
export function newTag(role: Role | undefined, details?: TagDetails): Tag {
  return role === "Artifact" ? ARTIFACT : { role, parent: undefined, index: -1, children: [], ...details };
}

export function appendTag(parent: Tag, role?: Role, details?: TagDetails): Tag {
  if (parent === ARTIFACT || role === "Artifact") return ARTIFACT;
  const tag: Tag = { role, parent, index: parent.children.length, children: [], place: parent.place, ...details };
  parent.children.push(tag);
  return tag;
}

/** Whether the tag, or one around it, has text that is read in place of its content. */
export function isDescribed(tag: Tag | undefined): boolean {
  for (let outer = tag; outer; outer = outer.parent) if (outer.alt || outer.actualText !== undefined) return true;
  return false;
}

/** The characters that stand for the tag's content. Those of an icon are its label. */
export const replacementOf = ({ role, actualText, alt }: Tag): string | undefined =>
  actualText ?? (role === "Span" ? alt : undefined);

export function isReplaced(tag: Tag | undefined): boolean {
  return tag !== undefined && (Boolean(replacementOf(tag)) || isReplaced(tag.parent));
}
