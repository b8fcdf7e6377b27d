import { type Dict, dateString, textString } from "../../pdf/objects.ts";
import { checkDocument } from "../standards/document-rules.ts";
import { outputIntentOf, writeOutputIntent } from "../standards/output-intent.ts";
import { PRINT_VERSIONS, xmpPacket } from "../standards/xmp.ts";
import { finishStructure } from "../tagging/finish.ts";
import { writeAttachments } from "./attachments.ts";
import type { Document } from "./document.ts";
import { pageLabelTree, writeOutlines } from "./navigation.ts";

const PRODUCER = "bag";

/** The date of a reproducible document that was given none. */
const FIXED_DATE = Date.UTC(2000, 0, 1);

/** Writes all that follows the pages, and completes the file. `extras` are more entries for the catalog. */
export function writeCatalog(document: Document, extras: Dict): void {
  const { writer, pages, environment, format, preflight } = document;
  const date =
    document.metadata.creationDate ??
    environment.fixedDate ??
    new Date(document.reproducible ? FIXED_DATE : Date.now());
  writer.add({ Type: "Pages", Kids: pages.map((page) => page.ref), Count: pages.length }, document.pageTree);
  const structure = document.tagged ? finishStructure(document) : {};
  const outlines = writeOutlines(document);
  const attachments = writeAttachments(writer, document.attachments, format, date);
  const destinations = document.destinations.toNameTree(document);
  const preferences = { ...document.viewerPreferences, ...(format.access && { DisplayDocTitle: true }) };
  const intent = outputIntentOf(format, document.colorProfile);
  const xmp = preflight || document.xmp.size > 0 ? xmpPacket(document, PRODUCER, date) : undefined;
  const catalog = writer.add({
    Type: "Catalog",
    Pages: document.pageTree,
    Lang: document.statedLanguage === undefined ? undefined : textString(document.statedLanguage),
    Outlines: outlines,
    PageMode: outlines && "UseOutlines",
    PageLabels: pageLabelTree(document.pageLabels),
    Names: (destinations || attachments.tree) && { Dests: destinations, EmbeddedFiles: attachments.tree },
    AF: attachments.tree && attachments.files,
    ViewerPreferences: Object.keys(preferences).length > 0 ? preferences : undefined,
    // Programs that know nothing of PDF look for the packet, so it stays uncompressed.
    Metadata: xmp && writer.addStream({ Type: "Metadata", Subtype: "XML", Filter: undefined }, xmp),
    OutputIntents: intent && [writeOutputIntent(writer, format, intent)],
    ...structure,
    ...extras,
  });
  const info = writer.add(infoDict(document, date));
  if (preflight) checkDocument(document, preflight, intent);
  preflight?.conclude();
  writer.finish(catalog, info);
}

function infoDict({ metadata, infoEntries, format: { print } }: Document, date: Date): Dict {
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
    Trapped: print && "False",
    GTS_PDFXVersion: print && textString(PRINT_VERSIONS[print]),
    ...infoEntries,
  };
}
