// Finds the marks in the fragments of a page.
import { ARTIFACT } from "../../backend/structure.ts";
import type { Sp } from "../../core/sp.ts";
import type { Mark } from "../boxes/box.ts";
import { type Fragment, HOLDS } from "../layout/fragment.ts";

export interface FoundMark {
  readonly mark: Mark;
  readonly x: Sp;
  /** The top and the bottom of the line that it stands in. Outside a line, both are where it is. */
  readonly top: Sp;
  readonly bottom: Sp;
  /** The top of the paragraph that it stands in. */
  readonly blockTop: Sp;
  /** Whether no line or picture comes before it. */
  readonly startsPage: boolean;
}

/** In the order of the document, with positions from the corner of the fragment. */
export function findMarks(root: Fragment): FoundMark[] {
  const found: FoundMark[] = [];
  let startsPage = true;
  let blockTop: Sp = 0;
  const visit = (
    fragment: Fragment,
    x: Sp,
    y: Sp,
    outerLine: readonly [top: Sp, bottom: Sp] | undefined,
    isRepeat: boolean,
  ): void => {
    if (fragment.holds & HOLDS.marks) {
      const line = outerLine ?? (fragment.line && ([y, y + fragment.height] as const));
      if (!line) blockTop = y;
      const repeats = isRepeat || fragment.tag === ARTIFACT;
      for (const mark of fragment.marks ?? []) {
        if (!repeats || mark.kind === "reference")
          found.push({ mark, x, top: line?.[0] ?? y, bottom: line?.[1] ?? y, blockTop, startsPage });
      }
      const { inset } = fragment.edges;
      for (const child of fragment.children)
        visit(child.fragment, x + inset.left + child.x, y + inset.top + child.y, line, repeats);
    }
    startsPage &&= fragment.height === 0;
  };
  visit(root, 0, 0, undefined, false);
  return found;
}
