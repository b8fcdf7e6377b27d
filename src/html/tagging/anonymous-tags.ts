// The tags of what has no element: the boxes that CSS adds, and pseudo-elements.
import { ARTIFACT, appendTag, isDescribed, type Role, type Tag } from "../../backend/structure.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { Box } from "../boxes/box.ts";
import { CONTAINERS, type Opened, roleAround, type Scope, type TagSurroundings } from "./element-tags.ts";
import { spokenContent } from "./generated-content.ts";
import { isOrHoldsBlock } from "./line-pieces.ts";

/** Text that `hasSiblings` stands between blocks, and is a paragraph. */
export function openAnonymous(box: Box, scope: Scope, hasSiblings: boolean, { placeAt }: TagSurroundings): Opened {
  const holdsText = box.inlines && !box.inlines.some(isOrHoldsBlock) && !CONTAINERS.has(roleAround(scope.tag));
  const role = box.style.float === "footnote" ? "Note" : hasSiblings && holdsText ? "P" : undefined;
  const own = box.kind === "replaced" && !isDescribed(scope.tag) ? ARTIFACT : generatedTag(box.style, scope, role);
  if (own !== ARTIFACT && box.line > 0) own.place = placeAt(box.line);
  return { ...scope, own, tag: own, link: undefined, label: undefined };
}

/** Generated content with other words for speech is a Span or, if it is a picture, a Figure. */
export function generatedTag(style: ComputedStyle, { tag, element }: Scope, role?: Role): Tag {
  const alt = spokenContent(style, element)?.trim();
  if (alt === undefined) return appendTag(tag, role);
  const isPicture = typeof style.content !== "string" && style.content.some(({ kind }) => kind === "image");
  return alt ? appendTag(tag, isPicture ? "Figure" : "Span", { alt }) : ARTIFACT;
}
