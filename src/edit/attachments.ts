// The files that a PDF holds (ISO 32000-1, 7.11.4).

import type { AttachmentInfo } from "../../runtime/types/edit-results.d.ts";
import { type Attachment, writeAttachments } from "../backend/document/attachments.ts";
import { BagError } from "../core/errors.ts";
import { suggestName } from "../core/suggest.ts";
import { paintApart } from "../frontend/annotations/supply.ts";
import type { Ref } from "../pdf/objects.ts";
import { decode } from "../pdf/reader/filters.ts";
import { changed, get, listAt, resolve, Stream, type Value } from "../pdf/reader/values.ts";
import { textAt } from "../pdf/text.ts";
import { nameTreeOf, readNameTree } from "../pdf/trees.ts";
import { claimsOf, withdraw } from "./claims.ts";
import type { Draft } from "./draft.ts";
import { numberedFile, UniqueNames } from "./unique-names.ts";

/** The names that Factur-X, ZUGFeRD and XRechnung prescribe. */
const INVOICE_NAMES = /^(factur-x|zugferd-invoice|xrechnung)\.xml$/i;

export interface AttachedFile {
  readonly info: AttachmentInfo;
  read(): Buffer;
}

function namedFiles({ catalog }: Draft): Map<string, Value> {
  return readNameTree(get(get(catalog, "Names"), "EmbeddedFiles"));
}

export function attachmentsOf(draft: Draft): AttachedFile[] {
  const { invoice } = claimsOf(draft);
  const found = [
    ...Array.from(namedFiles(draft), ([key, file]) => ({ key, file, page: undefined })),
    ...listAt(draft.catalog, "AF").map((file) => ({ key: "", file, page: undefined })),
    ...draft.pages.flatMap(({ link }, index) =>
      listAt(link, "Annots").map((annotation) => ({ key: "", file: get(annotation, "FS"), page: index + 1 })),
    ),
  ];
  const seen = new Set<Value>();
  return found.flatMap(({ key, file, page }): AttachedFile[] => {
    const stream = get(get(file, "EF"), "UF") ?? get(get(file, "EF"), "F");
    if (!(stream instanceof Stream) || seen.has(resolve(file))) return [];
    seen.add(resolve(file));
    const name = textAt(file, "UF") || textAt(file, "F") || key || "attachment";
    const size = get(get(stream, "Params"), "Size");
    const info = {
      name,
      size: typeof size === "number" ? size : undefined,
      mimetype: textAt(stream, "Subtype"),
      description: textAt(file, "Desc"),
      relationship: textAt(file, "AFRelationship"),
      page,
      invoice: name === invoice || INVOICE_NAMES.test(name),
    };
    return [{ info, read: () => decode(stream) }];
  });
}

export function attachmentNamed(draft: Draft, name: string): AttachedFile {
  const all = attachmentsOf(draft);
  const found = all.find(({ info }) => info.name.normalize() === name.normalize());
  if (found) return found;
  const hint =
    all.length > 0
      ? suggestName(
          name,
          all.map(({ info }) => info.name),
        )
      : "It has none at all.";
  throw new BagError("file", `${draft.name} has no attachment "${name}"`, { hint });
}

export function invoiceOf(draft: Draft): AttachedFile {
  const found = attachmentsOf(draft).find(({ info }) => info.invoice);
  if (found) return found;
  throw new BagError("file", `${draft.name} is not an e-invoice`, {
    hint: "It holds no factur-x.xml, zugferd-invoice.xml or xrechnung.xml.",
  });
}

export function attach(draft: Draft, attachments: readonly Attachment[]): void {
  const { catalog, environment } = draft;
  const entries = namedFiles(draft);
  const names = new UniqueNames(numberedFile);
  names.claimAll([...entries.keys(), ...attachmentsOf(draft).map(({ info }) => info.name)]);
  const added = attachments.map((attachment) => {
    const name = names.claim(attachment.name);
    if (name !== attachment.name)
      environment.log.warn(`${draft.name} holds a file ${attachment.name} already, so this one is ${name}`);
    return { ...attachment, name, description: attachment.description ?? name };
  });
  let refs: Ref[] = [];
  const { file } = paintApart(environment, draft.name, ({ writer, format }) => {
    refs = writeAttachments(writer, added, format, environment.fixedDate ?? new Date()).files;
  });
  const links = refs.map(({ id }) => file.reference(id));
  for (const [index, { name }] of added.entries()) entries.set(name, links[index]);
  catalog.set("Names", changed(catalog.get("Names"), { EmbeddedFiles: nameTreeOf(entries) }));
  catalog.set("AF", [...listAt(catalog, "AF"), ...links]);
  reviewAttachments(draft);
}

export function reviewAttachments(draft: Draft): void {
  if (!claimsOf(draft).archive?.startsWith("3")) withdraw(draft, "archive", "only PDF/A-3 takes any attachment");
  withdraw(draft, "print", "it allows no attachments");
}
