// A footnote, its marker and its call (https://drafts.csswg.org/css-gcpm-3/#footnotes).
import type { Element } from "../../css/dom.ts";
import type { ComputedStyle, PseudoElement } from "../../css/style/computed-style.ts";
import type { Styler } from "../../css/styler-types.ts";
import { type Box, createBox, type InlineItem, type InlineSpan } from "./box.ts";
import { addMarks, createSpan, firstLineBox } from "./contents.ts";
import type { Counters, CounterValues } from "./counters.ts";
import { containerBox } from "./principal.ts";
import { generate } from "./pseudo-elements.ts";
import type { Build } from "./state.ts";

export const isFootnote = ({ float, position, display }: ComputedStyle): boolean =>
  float === "footnote" && (position === "static" || position === "relative") && display !== "contents";

/** The call, which holds the note. `buildNote` gives the element's own box. */
export function footnoteCall(
  build: Build,
  element: Element,
  style: ComputedStyle,
  parent: ComputedStyle,
  depth: number,
  buildNote: () => Box,
): InlineSpan {
  const { styler, lastText } = build;
  if (!style.counterIncrement.some(({ name }) => name === "footnote")) build.counters.step("footnote", 1, depth);
  build.notes.add(element);
  build.notesElements = true;
  const anchor = build.marks.newAnchor("footnote");
  const scope = { element, counters: countersAtStart(build.counters, style, depth), footnote: anchor };
  const note = asNote(styler, buildNote());
  build.lastText = lastText;
  const pseudo = (name: PseudoElement, under: ComputedStyle): [ComputedStyle, InlineItem[]] => {
    const own = styler.pseudoStyleOf(element, name, under) ?? under;
    return [own, generate(build, own, scope)];
  };
  const label = createSpan(...pseudo("footnote-marker", style));
  const holder = firstLineBox(note);
  if (holder) holder.inlines = [label, ...(holder.inlines ?? [])];
  else
    note.children = [containerBox(build, undefined, styler.anonymousStyle(style, "block"), [label]), ...note.children];
  addMarks(note, [{ kind: "anchor", name: anchor }]);
  // The call belongs to the text around it, whatever size the note is set in.
  const [callStyle, call] = pseudo("footnote-call", parent);
  return createSpan(callStyle, [...call, note], undefined, { target: `#${anchor}` });
}

/** A picture or a table gets a block around it, which can hold the note's number. */
function asNote(styler: Styler, box: Box): Box {
  if (box.kind === "block") return box;
  const style = styler.derive(styler.anonymousStyle(box.style, "block"), { float: "footnote" });
  const inner = { ...box, style: styler.derive(box.style, { float: "none" }) };
  return createBox("block", style, undefined, box.line, [inner]);
}

function countersAtStart(counters: Counters, style: ComputedStyle, depth: number): CounterValues {
  const step = style.counterIncrement.find(({ name }) => name === "footnote")?.value ?? 0;
  const value = (counters.get("footnote")?.value ?? 0) + step;
  return new Map([...counters.snapshot(), ["footnote", { value, depth, outer: undefined }]]);
}
