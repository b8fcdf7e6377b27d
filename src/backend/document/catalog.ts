import { type Dict, dateString, textString } from "../../pdf/objects.ts";
import { writeAttachments } from "./attachments.ts";
import type { Document } from "./document.ts";
import { pageLabelTree, writeOutlines } from "./navigation.ts";

export const PRODUCER = "bag";

/** The date of a reproducible document that was given none. */
const FIXED_DATE = Date.UTC(2000, 0, 1);

/** Writes all that follows the pages, and completes the file. `extras` are more entries for the catalog. */
export function writeCatalog(document: Document, extras: Dict): void {
  const { writer, pages, environment } = document;
  const date =
    document.metadata.creationDate ??
    environment.fixedDate ??
    new Date(document.reproducible ? FIXED_DATE : Date.now());
  writer.add({ Type: "Pages", Kids: pages.map((page) => page.ref), Count: pages.length }, document.pageTree);
  const outlines = writeOutlines(document);
  const attachments = writeAttachments(writer, document.attachments, date);
  const destinations = document.destinations.toNameTree(pages[0], environment.log);
  const hasPreferences = Object.keys(document.viewerPreferences).length > 0;
  const catalog = writer.add({
    Type: "Catalog",
    Pages: document.pageTree,
    Lang: textString(document.language),
    Outlines: outlines,
    PageMode: outlines && "UseOutlines",
    PageLabels: pageLabelTree(document.pageLabels),
    Names: (destinations || attachments.tree) && { Dests: destinations, EmbeddedFiles: attachments.tree },
    AF: attachments.tree && attachments.files,
    ViewerPreferences: hasPreferences ? document.viewerPreferences : undefined,
    ...extras,
  });
  writer.finish(catalog, writer.add(infoDict(document, date)));
}

function infoDict({ metadata, infoEntries }: Document, date: Date): Dict {
  const optional = (text: string): Uint8Array | undefined => (text ? textString(text) : undefined);
  return {
    Title: optional(metadata.title),
    Author: optional(metadata.author),
    Subject: optional(metadata.subject),
    Keywords: optional(metadata.keywords),
    Creator: optional(metadata.creator),
    Producer: textString(PRODUCER),
    CreationDate: dateString(date),
    ModDate: dateString(date),
    ...infoEntries,
  };
}
