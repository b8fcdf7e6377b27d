// The title, author and so on, which a file holds twice: in its information dictionary and as XMP.

import type { PdfInfo, PdfMetadata } from "../../runtime/types/edit-results.d.ts";
import { NAMESPACES } from "../backend/standards/xmp-schemas.ts";
import { BagError } from "../core/errors.ts";
import { dateString, textString } from "../pdf/objects.ts";
import { assign, changed, dictionaryOf, indirect } from "../pdf/reader/values.ts";
import { dateAt, textAt } from "../pdf/text.ts";
import { withdraw } from "./claims.ts";
import type { Draft } from "./draft.ts";
import { changeXmp, readXmp, type XmpEntry } from "./xmp.ts";

const { dc, pdf, xmp } = NAMESPACES;

const ENTRIES = {
  title: { key: "Title", namespace: dc, name: "dc:title", form: "Alt" },
  author: { key: "Author", namespace: dc, name: "dc:creator", form: "Seq" },
  subject: { key: "Subject", namespace: dc, name: "dc:description", form: "Alt" },
  keywords: { key: "Keywords", namespace: pdf, name: "pdf:Keywords" },
  creator: { key: "Creator", namespace: xmp, name: "xmp:CreatorTool" },
} as const;

const KNOWN_KEYS = new Set([
  ...Object.values(ENTRIES).map(({ key }) => key),
  "Producer",
  "CreationDate",
  "ModDate",
  "Trapped",
]);

export function metadataOf(draft: Draft): PdfInfo["metadata"] {
  const { info, catalog } = draft;
  const fromXmp = readXmp(draft);
  const custom = [...dictionaryOf(info).keys()].filter((key) => !KNOWN_KEYS.has(key));
  const own = Object.entries(ENTRIES).map(([field, entry]) => [field, textAt(info, entry.key) || fromXmp(entry)]);
  return {
    ...Object.fromEntries(own),
    language: textAt(catalog, "Lang"),
    producer: textAt(info, "Producer") ?? fromXmp({ namespace: pdf, name: "pdf:Producer" }),
    created: dateAt(info, "CreationDate")?.toISOString(),
    modified: dateAt(info, "ModDate")?.toISOString(),
    custom: Object.fromEntries(
      custom.flatMap((key) => (textAt(info, key) === undefined ? [] : [[key, textAt(info, key)]])),
    ),
  };
}

/** An empty text removes the entry. */
export function setMetadata(draft: Draft, values: PdfMetadata): void {
  const date = draft.environment.fixedDate ?? new Date();
  const time = date.toISOString().replace(/\.\d+/, "");
  const info = changed(draft.info, { ModDate: dateString(date) });
  const entries: XmpEntry[] = ["xmp:ModifyDate", "xmp:MetadataDate"].map((name) => ({
    namespace: xmp,
    name,
    text: time,
  }));
  for (const [field, entry] of Object.entries(ENTRIES)) {
    // XML has no room for control characters, and the two copies must be alike.
    const text = values[field as keyof typeof ENTRIES]?.replace(
      /[^\t\n -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu,
      "",
    );
    if (text === undefined) continue;
    assign(info, { [entry.key]: text ? textString(text) : null });
    entries.push({ ...entry, text });
  }
  draft.info = indirect(info);
  if (values.language !== undefined)
    assign(draft.catalog, { Lang: values.language ? textString(values.language) : null });
  changeXmp(draft, entries);
  if (values.title?.trim() === "")
    for (const standard of ["access", "print"] as const) withdraw(draft, standard, "it has no title");
  if (values.language === undefined || /^[a-z]{1,8}(-[a-z\d]{1,8})*$/i.test(values.language)) return;
  if (values.language !== "")
    throw new BagError("usage", `"${values.language}" is not a language tag`, {
      hint: 'Write it as in "en" or "de-CH".',
    });
  withdraw(draft, "access", "it has no language");
}
