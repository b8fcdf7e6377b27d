// Embedded files (ISO 32000-1, 7.11.4), which are also the document's associated files (ISO 19005-3).

import { extname } from "node:path";
import type { Place } from "../../core/errors.ts";
import { nameTree } from "../../pdf/name-tree.ts";
import { type Dict, dateString, type Ref, textString } from "../../pdf/objects.ts";
import type { PdfWriter } from "../../pdf/writer.ts";
import type { Format } from "../standards/format.ts";

export const RELATIONSHIPS = ["Source", "Data", "Alternative", "Supplement", "Unspecified"] as const;

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  ".csv": "text/csv",
  ".html": "text/html",
  ".jpeg": "image/jpeg",
  ".jpg": "image/jpeg",
  ".json": "application/json",
  ".md": "text/markdown",
  ".pdf": "application/pdf",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".txt": "text/plain",
  ".xml": "text/xml",
  ".zip": "application/zip",
};

export function mediaTypeOf(name: string): string | undefined {
  return MEDIA_TYPES[extname(name).toLowerCase()];
}

export interface Attachment {
  /** The name that readers show. */
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly mediaType?: string;
  readonly description?: string;
  readonly relationship?: (typeof RELATIONSHIPS)[number];
  readonly modified?: Date;
  readonly place?: Place;
}

export function writeAttachments(
  writer: PdfWriter,
  attachments: readonly Attachment[],
  format: Format,
  date: Date,
): { tree: Dict | undefined; files: Ref[] } {
  const keys = new Set<string>();
  const entries = attachments.map(({ name, bytes, mediaType, description, relationship, modified }): [string, Ref] => {
    const parameters = { Size: bytes.length, ModDate: dateString(modified ?? date) };
    const stream = writer.addStream(
      { Type: "EmbeddedFile", Subtype: mediaType || "application/octet-stream", Params: parameters },
      bytes,
    );
    let key = name;
    for (let copy = 2; keys.has(key); copy++) key = `${name} (${copy})`;
    keys.add(key);
    const specification = writer.add({
      Type: "Filespec",
      F: textString(name.replace(/[^\x20-\x7e]/gu, "_")),
      UF: textString(name),
      Desc: description || format.access ? textString(description || name) : undefined,
      AFRelationship: relationship ?? "Unspecified",
      EF: { F: stream, UF: stream },
    });
    return [key, specification];
  });
  return { tree: nameTree(entries), files: entries.map(([, ref]) => ref) };
}
