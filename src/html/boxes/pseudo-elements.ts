// The boxes of `::before`, `::after` and `::marker` (https://drafts.csswg.org/css-pseudo-4/#treelike).
import type { Element } from "../../css/dom.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { GeneratedContent } from "../tagging/generated-content.ts";
import type { Box, InlineItem } from "./box.ts";
import { type ContentScope, type Gathered, plainText } from "./generated.ts";
import { hasHangingBefore, listMarker } from "./list-marker.ts";
import { addBox, addInline, containerBox } from "./principal.ts";
import type { Build } from "./state.ts";

/** What the property `content` gives. */
export function generate({ generator }: Build, style: ComputedStyle, scope: ContentScope): InlineItem[] {
  return typeof style.content === "string" ? [] : generator.items(style.content, style, scope);
}

export function addPseudo(
  build: Build,
  element: Element,
  pseudo: "before" | "after",
  parent: ComputedStyle,
  out: InlineItem[],
  depth: number,
  gathered: Gathered | undefined,
): void {
  const { styler, counters } = build;
  if (pseudo === "before" && hasHangingBefore(styler, element, parent)) return;
  const style = styler.pseudoStyleOf(element, pseudo, parent);
  if (!style) return;
  counters.apply(style, depth);
  const inside: InlineItem[] = [];
  const marker = style.isListItem ? addMarker(build, undefined, style, inside, depth + 1) : undefined;
  const items = generate(build, style, { element, counters });
  const { document } = build.around;
  if (document.hasTags) {
    document.part(GeneratedContent).record(element, pseudo, style, plainText(items));
    build.notesElements ||= element !== build.folded;
  }
  if (style.display === "inline" || style.display === "contents")
    addInline(build, out, element, style, inside.concat(items), true);
  else addBox(build, out, containerBox(build, undefined, style, inside.concat(items), marker, element.line));
  counters.leave(depth);
  if (!gathered) return;
  gathered[pseudo] = plainText(items);
  if (pseudo === "before") gathered.counters = counters.snapshot();
}

/** Returns the marker if it hangs outside. */
export function addMarker(
  build: Build,
  element: Element | undefined,
  item: ComputedStyle,
  out: InlineItem[],
  depth: number,
  gathered?: Gathered,
): Box | undefined {
  const marker = listMarker(build, element, item, depth);
  if (gathered && marker) gathered.marker = plainText([marker]);
  if (marker?.kind !== "span") return marker;
  out.push(marker);
  return undefined;
}
