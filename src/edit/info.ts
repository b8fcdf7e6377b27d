import type {
  BookmarkInfo,
  PageInfo,
  PdfInfo,
  SignatureInfo,
  TagInfo,
  Target,
} from "../../runtime/types/edit-results.d.ts";
import { isSigned, isWidget } from "../pdf/fields.ts";
import { layersOf } from "../pdf/layers.ts";
import { cornersOf, turnsOf, withInherited } from "../pdf/reader/pages.ts";
import { type Dictionary, dictionaryOf, get, listAt, numberOr, numbers, type Value } from "../pdf/reader/values.ts";
import type { Lock } from "../pdf/security/lock.ts";
import { dateAt, textAt, textOf } from "../pdf/text.ts";
import { attachmentsOf } from "./attachments.ts";
import { claimName, claimsOf } from "./claims.ts";
import { viewOf } from "./content.ts";
import { type Draft, fieldsOf } from "./draft.ts";
import { fontsOf } from "./fonts.ts";
import { describeFields } from "./forms/describe.ts";
import { metadataOf } from "./metadata.ts";
import { type Bookmark, readBookmarks } from "./pages/bookmarks.ts";
import { Destinations, destinationOf, fileOfAction } from "./pages/destinations.ts";
import { labelText, readLabels } from "./pages/labels.ts";
import { permissionsOf } from "./protect.ts";
import { readStructure, type TagNode } from "./tags/structure.ts";
import { areaOf, rounded } from "./text.ts";

/** What lies deeper in the tag tree is listed beside its parent. */
const MAX_TAG_DEPTH = 100;

export function infoOf(draft: Draft): PdfInfo {
  const { catalog, lock } = draft;
  const destinations = new Destinations(draft);
  const claims = claimsOf(draft);
  const describe = ({ entries, children }: Bookmark): BookmarkInfo => ({
    title: textAt(entries, "Title") ?? "",
    ...targetOf(entries, destinations),
    children: children.map(describe),
  });
  const info: PdfInfo = {
    version: draft.version,
    metadata: metadataOf(draft),
    standards: (["archive", "access", "print"] as const)
      .filter((name) => claims[name])
      .map((name) => claimName(claims, name)),
    encryption: lock ? { method: methodName(lock), permissions: permissionsOf(lock) } : null,
    repaired: false,
    pages: pagesOf(draft, destinations),
    bookmarks: readBookmarks(catalog).map(describe),
    destinations: Array.from(destinations.named, ([name, value]) => ({
      name,
      page: destinations.pageOf(value) + 1 || undefined,
    })),
    fields: describeFields(draft),
    signatures: signaturesOf(draft),
    attachments: attachmentsOf(draft).map(({ info }) => info),
    layers: layersOf(catalog).map(({ name, visible, printable }) => ({ name, visible, printable })),
    fonts: fontsOf(draft),
    tags: tagsOf(catalog, destinations),
  };
  // Any of the above may have met the damage.
  return { ...info, repaired: draft.file?.repaired ?? false };
}

function methodName({ streams, key }: Lock): string {
  return streams === "None" ? "none" : `${streams === "V2" ? "RC4" : "AES"}-${8 * key.length}`;
}

function targetOf(owner: Value, destinations: Destinations): Target {
  const destination = destinationOf(owner);
  const action = get(owner, "A");
  if (destination !== null) return { page: destinations.pageOf(destination) + 1 || undefined };
  return { url: textAt(action, "URI"), file: fileOfAction(action) };
}

function pagesOf(draft: Draft, destinations: Destinations): PageInfo[] {
  const labels = readLabels(draft);
  return draft.pages.map((page, index) => {
    const [view, label] = [viewOf(page), labels[index]];
    const all = listAt(page.link, "Annots").map((annotation) => ({
      annotation,
      type: String(get(annotation, "Subtype")),
      area: areaOf(view, cornersOf(get(annotation, "Rect")) ?? [0, 0, 0, 0]),
    }));
    return {
      page: index + 1,
      label: label && labelText(label),
      width: rounded(view.width),
      height: rounded(view.height),
      rotation: 90 * turnsOf(get(withInherited(page), "Rotate")),
      links: all
        .filter(({ type }) => type === "Link")
        .map(({ annotation, area }) => ({ ...area, ...targetOf(annotation, destinations) })),
      annotations: all
        .filter(({ annotation, type }) => !["Link", "Popup", "null"].includes(type) && !isWidget(annotation))
        .map(({ annotation, type, area }) => ({
          type,
          ...area,
          text: textAt(annotation, "Contents"),
          author: textAt(annotation, "T"),
        })),
    };
  });
}

function signaturesOf(draft: Draft): SignatureInfo[] {
  return fieldsOf(draft)
    .filter(isSigned)
    .map(({ name, node }) => {
      const value = get(node, "V");
      const [, , start, length] = numbers(get(value, "ByteRange"));
      const [signer, reason, location] = ["Name", "Reason", "Location"].map((key) => textAt(value, key));
      return {
        field: name,
        signer,
        date: dateAt(value, "M")?.toISOString(),
        reason,
        location,
        latest: start + length === draft.file?.bytes.length,
      };
    });
}

function tagsOf(catalog: Dictionary, { pageIndices }: Destinations): TagInfo[] {
  const top: TagInfo[] = [];
  const homes = new Map<TagNode | undefined, [TagInfo[], depth: number]>();
  for (const node of readStructure(catalog).slice(1)) {
    const [siblings, depth] = homes.get(node.parent) ?? [top, 1];
    const [alt, text, language] = ["Alt", "ActualText", "Lang"].map((key) => textAt(node.element, key));
    const page = numberOr(node.marks[0] && pageIndices.get(dictionaryOf(node.marks[0].page)), -1) + 1 || undefined;
    const tag: TagInfo = { role: textOf(get(node.element, "S")) ?? "", page, alt, text, language, children: [] };
    siblings.push(tag);
    homes.set(node, [depth < MAX_TAG_DEPTH ? tag.children : siblings, depth + 1]);
  }
  return top;
}
