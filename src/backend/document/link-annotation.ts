// Link annotations (ISO 32000-1, 12.5.6.5).
import { sp, toPt } from "../../core/sp.ts";
import { byteString, type Ref, textString } from "../../pdf/objects.ts";
import { toRgb } from "../paint/color.ts";
import { corners, type Rect } from "../paint/matrix.ts";
import { ARTIFACT, newTag, type Tag } from "../structure.ts";
import type { Element, StructureTree } from "../tagging/tree.ts";
import type { Document } from "./document.ts";
import type { Link } from "./links.ts";
import type { Page } from "./page.ts";

/** A URI action holds 7-bit ASCII. */
export function uriString(url: string): Uint8Array {
  const encode = (text: string): string =>
    [...Buffer.from(text)].map((byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`).join("");
  const ascii = /[^\x21-\x7e]/.test(url) && URL.canParse(url) ? new URL(url).href : url;
  return byteString(ascii.replace(/[^\x21-\x7e]+/g, encode));
}

const PRINT_FLAG = 4;

/** `context` is the tag of the content in which the link lies. PDF/X allows no annotation on the printed area. */
export function writeLink(page: Page<Document>, area: Rect, link: Link, context: Tag | undefined): Ref | undefined {
  const { document } = page;
  const { target, place, tag, attachment, border } = link;
  // A link and its element must say the same (ISO 14289-2, 8.9.4.2).
  const description = tag?.alt || link.description;
  if (document.format.print) {
    document.environment.log.warn(`${document.format.name} allows no links, so they are left out`, { place });
    return undefined;
  }
  const name = target.startsWith("#") ? target.slice(1) : undefined;
  const ref = document.writer.reserve();
  const annotation = {
    Type: "Annot",
    Subtype: "Link",
    Rect: corners(area).map((value) => Math.round(value * 100) / 100),
    Border: [0, 0, document.showHyperlinks ? toPt(border?.width ?? sp(1)) : 0],
    C: border?.color && toRgb(border.color).components,
    F: PRINT_FLAG,
    Dest: name === undefined ? undefined : document.destinations.refer(name, place),
    A: attachment
      ? {
          S: "GoToE",
          T: { R: "C", N: textString(target) },
          D: attachment.destination ? textString(attachment.destination) : [attachment.page - 1, "Fit"],
        }
      : name === undefined
        ? { S: "URI", URI: uriString(target) }
        : undefined,
    Contents: description || document.tagged ? textString(description || target || "Link") : undefined,
    StructParent: document.tagged ? document.structure.parentTree.length : undefined,
  };
  if (document.tagged) {
    const mark = { page, item: ref, form: undefined, target: name, owner: undefined };
    document.structure.parentTree.push(mark);
    linkElement(document.structure, link, context).kids.push(mark);
  }
  return document.writer.add(annotation, ref);
}

/** Every link annotation belongs to a Link element, even one in an artifact (ISO 14289-1, 7.18.5). */
function linkElement(structure: StructureTree, { tag, place }: Link, context: Tag | undefined): Element {
  if (context === ARTIFACT || tag === ARTIFACT) return structure.elementOf(newTag("Link", { place }), undefined);
  return structure.elementOf(tag ?? newTag("Link", { place }), context);
}
