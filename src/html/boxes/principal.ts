// Makes the box or the span of an element or a pseudo-element whose content is known, and adds it to its parent's.
import type { Element } from "../../css/dom.ts";
import { hasMask } from "../../css/style/background.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { holdsMath } from "../math/boxes.ts";
import { type Box, createBox, type InlineItem, type Mark } from "./box.ts";
import { addMarks, addSpan, createSpan, fillBox, kindOf, withTables } from "./contents.ts";
import { linkOf } from "./marks.ts";
import { shapePictureOf } from "./shape-picture.ts";
import { fixedBoxesWithin } from "./span-blocks.ts";
import type { Build } from "./state.ts";

export function containerBox(
  build: Build,
  element: Element | undefined,
  style: ComputedStyle,
  items: InlineItem[],
  marker?: Box,
  line = element?.line ?? 0,
): Box {
  const box = createBox(holdsMath(element, style) ? "math" : kindOf(style), style, element, line);
  fillBox(build.styler, box, items);
  if (marker) box.extras = { marker };
  build.lastText = "";
  return box;
}

export function addBox(build: Build, out: InlineItem[], box: Box, marks?: readonly Mark[]): void {
  const { element, style } = box;
  const link = element && linkOf(element, build.around);
  if (link) box.extras = { ...box.extras, link };
  const shapePicture = style.float === "none" ? undefined : shapePictureOf(build.around.document, style);
  if (shapePicture) box.extras = { ...box.extras, shapePicture };
  if (marks) addMarks(box, marks);
  // https://drafts.csswg.org/css-transforms-1/#containing-block-for-all-descendants
  if (style.position === "fixed" && !build.isContained) build.fixed.push(box);
  out.push(box);
}

export function addInline(
  build: Build,
  out: InlineItem[],
  element: Element,
  style: ComputedStyle,
  items: InlineItem[],
  isPseudo = false,
): void {
  const { styler, around } = build;
  const owner = isPseudo ? undefined : element;
  if (style.display === "contents") {
    addWithoutBox(build, out, owner, style, items);
    return;
  }
  if (hasMask(style) || style.clipPath !== "none" || style.mixBlendMode !== "normal" || style.filter.length > 0) {
    const message = `An inline <${element.name}> is printed without its mask, clip path, filter or blend mode`;
    const hint = "Give it display: inline-block.";
    around.document.environment.log.warn(message, { place: around.placeAt(element.line), hint });
  }
  const content = withTables(styler, style, element.line, items);
  const start = out.length;
  addSpan(styler, out, createSpan(style, content, owner, owner && linkOf(owner, around)));
  if (style.filter.length === 0) return;
  const contained = new Set(fixedBoxesWithin(out.slice(start)));
  build.fixed = build.fixed.filter((box) => !contained.has(box));
}

/** Under `display: contents`, only text needs a span, to carry what it inherits. */
function addWithoutBox(
  { styler, around }: Build,
  out: InlineItem[],
  element: Element | undefined,
  style: ComputedStyle,
  items: readonly InlineItem[],
): void {
  const inherited = styler.anonymousStyle(style, "inline");
  // Tags need to know whose text it is, generated or not.
  const owner = around.document.hasTags ? element : undefined;
  for (const item of items) {
    const isText = typeof item === "string" ? item !== " " : owner && item.kind === "span" && !item.element;
    out.push(isText ? createSpan(inherited, [item], owner) : item);
  }
}
