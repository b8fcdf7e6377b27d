// Divides inline content for tagging. Lines are painted from left to right, whatever their reading order, so the text
// between two elements needs a slot of its own to keep its place.
import type { Role } from "../../backend/structure.ts";
import { CONTENT, mayHold } from "../../backend/tagging/containment.ts";
import type { Element } from "../../css/dom.ts";
import type { Box, InlineItem, InlineSpan } from "../boxes/box.ts";
import { isBox } from "../boxes/contents.ts";
import { hasDetails } from "./details.ts";
import { CONTAINERS } from "./element-tags.ts";
import { spokenContent } from "./generated-content.ts";
import { hasRole, isBlock } from "./roles.ts";

export type LinePiece =
  /** It gets a tag of its own. */
  | { readonly kind: "structure"; readonly item: Box | InlineSpan }
  /** It shows nothing, so it needs none. */
  | { readonly kind: "unseen"; readonly item: InlineItem }
  /** A gap is the space between two list items or cells in a line. It is neither, and no paragraph of its own. */
  | { readonly kind: "text" | "gap"; readonly items: InlineItem[] };

/** `undefined` if all of it is plain text of `element`, whose content has the role `role`. */
export function linePieces(
  items: readonly InlineItem[],
  element: Element | undefined,
  role: Role | undefined,
): LinePiece[] | undefined {
  const isContainer = CONTAINERS.has(role);
  if (!isContainer && !items.some((item) => hasStructure(item, element))) return undefined;
  const pieces: LinePiece[] = [];
  let [hasBegun, followsBlock] = [false, false];
  for (const item of items) {
    const last = pieces.at(-1);
    if (hasStructure(item, element)) {
      pieces.push({ kind: "structure", item });
      hasBegun ||= !isBox(item) || item.style.display.startsWith("inline");
      followsBlock = isOrHoldsBlock(item);
    } else if (last?.kind === "text") last.items.push(item);
    else if (typeof item === "string" ? item === " " && !hasBegun && !isContainer : item.kind === "marks")
      pieces.push({ kind: "unseen", item });
    else {
      const isSpace = typeof item === "string" && item.trim() === "";
      const takesNoText = isContainer || (followsBlock && !mayHold(role, CONTENT));
      pieces.push({ kind: isSpace && takesNoText ? "gap" : "text", items: [item] });
      hasBegun = true;
    }
  }
  return pieces;
}

function hasStructure(item: InlineItem, outer: Element | undefined): item is Box | InlineSpan {
  if (typeof item === "string" || item.kind !== "span") return isBox(item);
  const { element, link, style, items } = item;
  if (link || (!element && spokenContent(style, undefined) !== undefined)) return true;
  // A parent without a box of its own gets its tag through its children.
  if (element && (element.parent !== outer || hasRole(element) || hasDetails(element))) return true;
  return items.some((inner) => hasStructure(inner, element ?? outer));
}

export const isNote = (item: InlineItem | undefined): item is Box =>
  !!item && isBox(item) && item.style.float === "footnote";

export function isOrHoldsBlock(item: InlineItem): boolean {
  if (typeof item === "string" || (item.kind !== "span" && !isBox(item))) return false;
  if (item.element && isBlock(item.element)) return !isNote(item);
  return item.kind === "span" && item.items.some(isOrHoldsBlock);
}
