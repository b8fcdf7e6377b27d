// Tab stops.

import { runWidth } from "../../backend/node/create.ts";
import type { Sp } from "../../core/sp.ts";
import { keepsEndSpaces } from "./characters.ts";
import { LATIN } from "./resolved-style.ts";
import type { Atom } from "./shape.ts";
import type { PlacedSpan } from "./spans.ts";
import type { ParagraphStyle, TabStop } from "./text.ts";

const SPACES_PER_TAB = 8;

export function spaceWidthOf({ format }: Atom): Sp {
  return runWidth(format.shaper.shape(" "), format.glyphStyle);
}

/** Whether the atom is white space that may reach out of the end of its line. */
export function hangs({ kind, span }: Atom, { tabStops }: ParagraphStyle): boolean {
  return kind === "space" || (kind === "tab" && tabStops.length === 0 && !keepsEndSpaces(span.source.style));
}

function blockSpaceOf({ resolved }: PlacedSpan): Sp {
  const { shaper, glyphStyle } = resolved.formatOf(resolved.stack.fontFor("\u00a0"), LATIN);
  return runWidth(shaper.shape(" "), glyphStyle) + resolved.style.wordSpacing;
}

/** How wide the tab at `index` is when it starts `x` from the paragraph's start edge, and the stop it goes to. */
export function resolveTab(
  atoms: readonly Atom[],
  index: number,
  x: Sp,
  style: ParagraphStyle,
): { width: Sp; stop?: TabStop } {
  const space = spaceWidthOf(atoms[index]);
  let stop: TabStop | undefined;
  for (const other of style.tabStops)
    if (other.position > x && other.position < (stop?.position ?? Infinity)) stop = other;
  if (stop)
    return {
      width: Math.max(stop.align === "left" ? 0 : space, stop.position - x - widthBeforeStop(atoms, index, stop)),
      stop,
    };
  let { span: root } = atoms[index];
  const { tabSize = style.tabInterval } = root.source.style;
  while (root.parent) root = root.parent;
  const spaces = typeof tabSize === "object" ? tabSize.spaces * blockSpaceOf(root) : SPACES_PER_TAB * space;
  const interval = typeof tabSize === "number" ? tabSize : Math.round(spaces);
  // As in CSS, a stop that is nearer than half a space is passed over.
  return { width: interval > 0 ? Math.ceil((x + space / 2) / interval) * interval - x : 0 };
}

/** How much of the text after a tab lies before its stop. */
function widthBeforeStop(atoms: readonly Atom[], index: number, { align, character = "." }: TabStop): Sp {
  if (align === "left") return 0;
  let width = 0;
  for (
    let next = index + 1;
    next < atoms.length && atoms[next].kind !== "tab" && atoms[next].kind !== "newline";
    next++
  ) {
    const { word, format } = atoms[next];
    const at = align === "decimal" && word ? word.text.indexOf(character) : -1;
    if (word && at >= 0)
      return width + atoms[next].width - runWidth(format.shaper.shape(word.text.slice(at)), format.glyphStyle);
    width += atoms[next].width;
  }
  return align === "center" ? Math.round(width / 2) : width;
}
