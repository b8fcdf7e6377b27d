// An absolutely positioned box that runs off the sheet goes on at the top of the next page area.
import type { Sp } from "../../core/sp.ts";
import type { BreakBetween } from "../../css/style/layout.ts";
import type { Box } from "../boxes/box.ts";
import { SLACK } from "../layout/edges.ts";
import { type Fragment, HOLDS, type Placed, withChildren } from "../layout/fragment.ts";
import { clipsOverflow } from "../layout/frame.ts";
import type { BreakToken, LayoutContext, Space } from "../layout/protocol.ts";
import { EDGE_TOLERANCE, type PageGeometry } from "./geometry.ts";

export interface Overhang {
  readonly box: Box;
  readonly token: BreakToken | undefined;
  readonly space: Space;
  /** In the area of the next page. */
  readonly x: Sp;
  readonly y: Sp;
}

export class OverhangCutter {
  readonly next: Overhang[] = [];
  private readonly sheetBottom: Sp;

  constructor(
    private readonly context: LayoutContext,
    private readonly page: PageGeometry,
  ) {
    this.sheetBottom = page.style.height - page.top;
  }

  /** What of an overhang goes on this page. */
  place({ box, token, space, x, y }: Overhang): Placed[] {
    const { height } = this.page;
    const setIn = (room: Sp, urgency: "must" | "relaxed") =>
      this.context.layout(box, { ...space, room, urgency, fragmentainer: "page" }, token);
    // What starts with a line or picture that no page can hold stays where it was put.
    const fragment =
      y < height - SLACK
        ? (setIn(height - y, y <= 0 ? "must" : "relaxed") ??
          (setIn(height, "relaxed") ? undefined : setIn(height - y, "must")))
        : undefined;
    if (!fragment) this.next.push({ box, token, space, x, y: Math.max(0, y - height) });
    else if (fragment.next) this.next.push({ box, token: fragment.next, space, x, y: 0 });
    return fragment ? [{ x, y, fragment: this.cut(fragment, x, y) }] : [];
  }

  /** `x` and `y` are the corner of the fragment in the page area. */
  cut(parent: Fragment, x: Sp, y: Sp): Fragment {
    if (!(parent.holds & HOLDS.layers) || hidesOverhang(parent)) return parent;
    const [left, top] = [x + parent.edges.inset.left, y + parent.edges.inset.top];
    const children = parent.children.flatMap((child): Placed[] => {
      const { fragment, space } = child;
      const [childX, childY] = [left + child.x, top + child.y];
      if (space && fragment.box?.style.transform.length === 0 && this.goesOn(fragment.box, fragment, childY)) {
        const here = this.place({ box: fragment.box, token: undefined, space, x: childX, y: childY });
        return here.map((placed) => ({ ...placed, x: child.x, y: child.y }));
      }
      const rest = this.cut(fragment, childX, childY);
      return [rest === fragment ? child : { ...child, fragment: rest }];
    });
    const isSame =
      children.length === parent.children.length && children.every((child, index) => child === parent.children[index]);
    return isSame ? parent : withChildren(parent, children);
  }

  /** Designs for print put boxes into the margin, and hang them over the foot of the sheet by `bottom`. Those stay. */
  private goesOn(box: Box, fragment: Fragment, y: Sp): boolean {
    const { page, sheetBottom } = this;
    const { top, bottom } = box.style;
    if (hasLineBelow(fragment, sheetBottom - y) || this.context.memo(box, hasForcedBreak)) return true;
    const end = sheetBottom + page.style.bleed.bottom;
    if (bottom !== "auto" && top === "auto") return y >= end && fragment.height > 0;
    return (
      y + fragment.height > end + EDGE_TOLERANCE || (top !== "auto" && y >= page.height - SLACK && fragment.height > 0)
    );
  }
}

const isForced = (value: BreakBetween): boolean => !/^(auto|avoid|column)/.test(value);

function hasForcedBreak(context: LayoutContext, { children }: Box): boolean {
  return children.some(
    (child) => isForced(child.style.breakBefore) || isForced(child.style.breakAfter) || hasForcedBreak(context, child),
  );
}

const hidesOverhang = ({ box }: Fragment): boolean =>
  !!box && (clipsOverflow(box.style) || box.style.transform.length > 0);

function hasLineBelow(fragment: Fragment, limit: Sp): boolean {
  if (fragment.line) return fragment.line.height > limit && (limit <= 0 || fragment.children.length === 0);
  if (fragment.box && clipsOverflow(fragment.box.style) && fragment.height <= limit) return false;
  return fragment.children.some(
    (child) => !child.space && hasLineBelow(child.fragment, limit - fragment.edges.inset.top - child.y),
  );
}
