// Writes the structure tree (ISO 32000-1, 14.7.2), with the namespaces of ISO 32000-2, 14.8.6 for PDF/UA-2.

import { nameTree } from "../../pdf/name-tree.ts";
import { byteString, type Dict, type PdfValue, Raw, Ref, serialize, textString } from "../../pdf/objects.ts";
import { writeAttachments } from "../document/attachments.ts";
import type { Document } from "../document/document.ts";
import type { Page } from "../document/page.ts";
import { corners } from "../paint/matrix.ts";
import { type Role, replacementOf } from "../structure.ts";
import { type Element, isElement, type Mark, roleOf } from "./tree.ts";

/** Roles that came with PDF 2.0, and their nearest in PDF 1.7. */
const ROLE_MAP = { Em: "Span", Strong: "Span", Aside: "Sect" } satisfies Partial<Record<Role, Role>>;
/** PDF 2.0 leaves these in the namespace of 1.7. */
const OLD_ROLES = new Set(["Art", "BlockQuote", "TOC", "TOCI", "Index", "Quote", "Reference", "BibEntry", "Code"]);
const NAMESPACES = ["http://iso.org/pdf2/ssn", "http://iso.org/pdf/ssn"];

/** The language of a tagged document that states none (BCP 47, 4.1). */
export const UNDETERMINED = "und";

/** Every element must have its `ref` already. */
export function writeStructure(document: Document): Ref {
  return new StructureWriter(document).write();
}

class StructureWriter {
  private readonly namespaces: Ref[] | undefined;
  private readonly formulas = new Map<string, Ref>();
  private readonly ids: [id: string, element: PdfValue][] = [];

  constructor(private readonly document: Document) {
    if (document.format.access !== 2) return;
    this.namespaces = NAMESPACES.map((name) => document.writer.add({ Type: "Namespace", NS: byteString(name) }));
  }

  write(): Ref {
    const { writer, structure, statedLanguage = UNDETERMINED } = this.document;
    const ref = writer.reserve();
    this.writeElement(structure.root, ref, statedLanguage);
    const owners = (marks: Mark[]): Ref => writer.add(new Raw(`[${marks.map(ownerOf).join(" ")}]`));
    const Nums = structure.parentTree.flatMap((entry, key) => [
      key,
      Array.isArray(entry) ? owners(entry) : (entry.owner ?? null),
    ]);
    const root = {
      Type: "StructTreeRoot",
      K: structure.root.ref,
      ParentTree: writer.add({ Nums }),
      ParentTreeNextKey: structure.parentTree.length,
      IDTree: nameTree(this.ids),
      Namespaces: this.namespaces,
      RoleMap: this.namespaces ? undefined : ROLE_MAP,
    };
    return writer.add(root, ref);
  }

  /** A book has an element for each paragraph and a table one for each cell, so the usual entries are plain text. */
  private writeElement(element: Element, parent: Ref, outerLanguage: string): void {
    const { role = "Span", ref = parent, tag } = element;
    const { language = outerLanguage } = tag;
    let page: Page | undefined;
    let kids = "";
    for (const kid of element.kids) {
      if (isElement(kid)) {
        this.writeElement(kid, ref, language);
        kids += `${kid.ref?.id} 0 R `;
        continue;
      }
      kid.owner = ref;
      page ??= kid.page;
      kids += `${markText(kid, page)} `;
    }
    const namespace = this.namespaces?.[OLD_ROLES.has(role) ? 1 : 0];
    const type = namespace ? `${role === "Note" ? "FENote" : role}/NS ${namespace.id} 0 R` : role;
    const details = this.details(element, language === outerLanguage ? undefined : language);
    const onPage = page ? `/Pg ${page.ref.id} 0 R` : "";
    const body = `<</Type/StructElem/S/${type}/P ${parent.id} 0 R${onPage}/K[${kids}]${details}>>`;
    this.document.writer.add(new Raw(body), ref);
  }

  private details(element: Element, language: string | undefined): string {
    const { role, tag, related, ref = null } = element;
    const attributes = this.attributes(element);
    const id = role === "Note" || element.isNamedHeader ? idOf(element) : undefined;
    if (id) this.ids.push([id, ref]);
    if (!(attributes ?? id ?? related ?? language ?? tag.alt ?? tag.actualText ?? tag.expansion ?? tag.mathml))
      return "";
    const text = (value: string | undefined): PdfValue | undefined => (value ? textString(value) : undefined);
    const entries = {
      A: attributes,
      ID: text(id),
      Ref: this.namespaces && related?.map((other) => other.ref ?? null),
      Lang: text(language),
      Alt: text(tag.alt),
      ActualText: text(this.document.format.level === "A" ? replacementOf(tag) : tag.actualText),
      E: text(tag.expansion),
      AF: this.namespaces && tag.mathml && [this.fileOf(tag.mathml())],
    };
    this.document.preflight?.checkValue(entries, tag.place);
    return serialize(entries).slice(2, -2);
  }

  /** Equal formulas share one (ISO 14289-2, 8.2.5.29). */
  private fileOf(mathml: string): Ref {
    const { writer, format, environment } = this.document;
    const date = environment.fixedDate ?? new Date();
    const name = `formula-${this.formulas.size + 1}.xml`;
    const file = {
      name,
      bytes: Buffer.from(mathml),
      mediaType: "application/mathml+xml",
      relationship: "Supplement",
    } as const;
    const ref = this.formulas.get(mathml) ?? writeAttachments(writer, [file], format, date).files[0];
    this.formulas.set(mathml, ref);
    return ref;
  }

  private attributes({ role, tag, area, kids, headers }: Element): Dict | undefined {
    if (role === "TH" || role === "TD") {
      const { colspan = 1, rowspan = 1, scope } = tag;
      if (colspan === 1 && rowspan === 1 && !scope && !headers) return undefined;
      const [ColSpan, RowSpan] = [colspan, rowspan].map((span) => (span > 1 ? span : undefined));
      const Headers = headers?.map((header) => textString(idOf(header)));
      return { O: "Table", Scope: role === "TH" ? scope : undefined, ColSpan, RowSpan, Headers };
    }
    if (role === "L") {
      const hasLabels = kids.some((item) => isElement(item) && item.kids.some((kid) => roleOf(kid) === "Lbl"));
      return { O: "List", ListNumbering: this.numbering(hasLabels ? (tag.numbering ?? "Unordered") : "None") };
    }
    if (role === "Note" && this.namespaces) return { O: "FENote", NoteType: "Footnote" };
    return area && { O: "Layout", BBox: corners(area).map((value) => Math.round(value * 100) / 100) };
  }

  private numbering(name: string): string {
    return this.namespaces || !["Unordered", "Ordered", "Description"].includes(name) ? name : "None";
  }
}

const idOf = ({ role, ref }: Element): string => `${role?.toLowerCase()}-${ref?.id}`;
const ownerOf = ({ owner }: Mark): string => (owner ? `${owner.id} 0 R` : "null");

function markText({ page, item, form }: Mark, elementPage: Page): string {
  if (item instanceof Ref) return `<</Type/OBJR/Pg ${page.ref.id} 0 R/Obj ${item.id} 0 R>>`;
  if (page === elementPage && !form) return String(item);
  return `<</Type/MCR/Pg ${page.ref.id} 0 R${form ? `/Stm ${form.id} 0 R` : ""}/MCID ${item}>>`;
}
