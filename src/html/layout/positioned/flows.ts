// Sets the part of each absolutely positioned box that belongs in one fragment of its containing block.
import type { Rect } from "../../../backend/paint/matrix.ts";
import type { Sp } from "../../../core/sp.ts";
import type { ComputedStyle } from "../../../css/style/computed-style.ts";
import { type Box, createBox } from "../../boxes/box.ts";
import { placeAbsolute, replacePlaceholders, type StaticPosition } from "../absolute.ts";
import { SLACK } from "../edges.ts";
import { holdsForcedBreak } from "../forced-breaks.ts";
import { createFragment, type Fragment, HOLDS, isCut, markFragment, type Placed, withChildren } from "../fragment.ts";
import { clipsOverflow } from "../frame.ts";
import { hasRelativeHeight } from "../height-dependent.ts";
import { reachOf } from "../items/plan.ts";
import { type BreakToken, type LayoutContext, type Room, type Space, UNBROKEN } from "../protocol.ts";
import type { Descendants, Position } from "./descendants.ts";
import { inEarlierColumns } from "./earlier-columns.ts";
import type { Survey } from "./survey.ts";

/** A box whose place has been worked out, and that has more to show. */
interface Flow {
  /** In one piece, at its joined position in `block`. */
  readonly whole: Placed;
  readonly block: Rect;
  readonly token: BreakToken | undefined;
}

export interface Progress {
  readonly flows: ReadonlyMap<Box, Flow | "done">;
  /** The boxes whose placeholders have gone by. */
  readonly passed: ReadonlySet<Box>;
}

export interface Surroundings {
  readonly context: LayoutContext;
  readonly space: Space;
  readonly position: Position;
  /** The fragment of the containing block, with placeholders. */
  readonly own: Fragment;
  /** The joined position of its content's top, and how much further that of the next fragment is. */
  readonly above: Sp;
  readonly step: Sp;
  /** Whether nothing may break. */
  readonly isWhole: boolean;
}

/** Whether the place or the size of a box depends on the height of its containing block. */
export const feelsHeight = (style: ComputedStyle): boolean =>
  style.bottom !== "auto" || typeof style.top === "object" || hasRelativeHeight(style);

export class AbsoluteFlows {
  private readonly flows: Map<Box, Flow | "done">;
  private readonly passed: Set<Box>;
  isDone = true;

  constructor(
    private readonly around: Surroundings,
    private readonly survey: Survey,
    private readonly descendants: Descendants | undefined,
    earlier: Progress | undefined,
  ) {
    this.flows = new Map(earlier?.flows);
    this.passed = new Set(earlier?.passed);
  }

  get progress(): Progress {
    return { flows: this.flows, passed: this.passed };
  }

  /** `here` are the boxes whose placeholders the fragment holds. `undefined` if a box cannot go on as strictly as asked. */
  place(here: ReadonlySet<Box>): Fragment | undefined {
    const inPlace = new Map<Box, Placed>();
    const [early, late]: Placed[][] = [[], []];
    for (const [box, position] of this.survey.found) {
      if (this.flows.get(box) === "done") continue;
      const placed = this.advance(position, here.has(box));
      if (placed === "refused") return undefined;
      if (!placed) continue;
      if (here.has(box)) inPlace.set(box, placed);
      else
        (this.passed.has(box) && !this.descendants?.get(box)?.isInLayer ? early : late).push(this.veiled(box, placed));
    }
    for (const box of here) this.passed.add(box);
    const fragment = replacePlaceholders(this.around.own, ({ box }) =>
      here.has(box) ? (inPlace.get(box) ?? { x: 0, y: 0, fragment: markFragment(undefined) }) : undefined,
    );
    return early.length + late.length === 0
      ? fragment
      : withChildren(fragment, [...early, ...fragment.children, ...late]);
  }

  /** What of a box goes into this fragment, if anything does. */
  private advance(position: StaticPosition, standsHere: boolean): Placed | undefined | "refused" {
    const { context, space, own, above, isWhole } = this.around;
    const { box } = position;
    const flow = this.flowOf(position);
    if (!own.isFirst) return this.piece(box, flow, flow.token ? 0 : Math.max(0, flow.whole.y - above), standsHere);
    const isClipped = own.box !== undefined && clipsOverflow(own.box.style);
    const room = space.room - own.edges.inset.top;
    const back =
      space.fragmentainer === "column" && !isWhole && !isClipped && inEarlierColumns(context, box, flow.whole, room);
    if (!back) return this.piece(box, flow, flow.whole.y, standsHere);
    const last = back.token ? this.piece(box, { ...flow, token: back.token }, back.top, standsHere) : undefined;
    if (last === "refused") return last;
    const fragment = createFragment(undefined, 0, 0, last ? [...back.pieces, last] : back.pieces);
    return back.token ? { x: 0, y: 0, fragment } : this.finish(box, { x: 0, y: 0, fragment });
  }

  /** The piece that starts at `y`. */
  private piece(box: Box, flow: Flow, y: Sp, standsHere: boolean): Placed | undefined | "refused" {
    const { context, space, own, step, isWhole } = this.around;
    const { whole, token } = flow;
    const room = space.room - own.edges.inset.top - y;
    const isLast = !isCut(own);
    // On the last page of its containing block, a box may reach into the margin. The page sees to what runs off the sheet.
    const staysWhole = isWhole || (isLast && own.box && clipsOverflow(own.box.style));
    if (!token && (staysWhole || (isLast && space.fragmentainer === "page"))) return this.finish(box, { ...whole, y });
    const endsEarly = !isLast && (space.room === Infinity || own.next?.forced?.spanner);
    if (!token && endsEarly && y >= step && !standsHere) return this.carry(box, flow);
    const mayReachBack =
      space.fragmentainer === "column" && whole.fragment.children.some(({ fragment }) => fragment.holds & HOLDS.layers);
    if (!token && !mayReachBack && reachOf(whole.fragment, true) <= room + SLACK && !holdsForcedBreak(context, box))
      return this.finish(box, { x: whole.x, y, fragment: whole.fragment });
    const isAtTop = y <= 0 && (!own.isFirst || token !== undefined || space.urgency === "must");
    if (room <= 0 && !isAtTop) return this.carry(box, flow);
    const urgency = token && space.urgency === "strict" ? "strict" : isAtTop ? "must" : "relaxed";
    const within: Room = staysWhole ? UNBROKEN : { room, urgency, fragmentainer: space.fragmentainer };
    const fragment = whole.space && context.layout(box, { ...whole.space, ...within }, token);
    if (!fragment) return token ? "refused" : this.carry(box, flow);
    const placed = { x: whole.x, y, fragment: this.withInnerFixed(fragment, whole.x, y, flow.block) };
    if (!fragment.next) return this.finish(box, placed);
    this.carry(box, { ...flow, token: fragment.next });
    return placed;
  }

  private finish(box: Box, placed: Placed): Placed {
    this.flows.set(box, "done");
    return placed;
  }

  private carry(box: Box, flow: Flow): undefined {
    this.flows.set(box, flow);
    this.isDone = false;
    return undefined;
  }

  /** A box is placed anew if its containing block has turned out to be of another size. */
  private flowOf(position: StaticPosition): Flow {
    const { box, alignment } = position;
    const [block, origin] = this.survey.placesOf(position, this.descendants?.get(box));
    const earlier = this.flows.get(box) as Flow | undefined;
    if (earlier?.block.width === block.width && (!feelsHeight(box.style) || earlier.block.height === block.height))
      return earlier;
    const { context, own } = this.around;
    const placed = placeAbsolute(context, box, block, origin, alignment, own.box?.style.direction);
    const whole = { ...placed, fragment: this.withInnerFixed(placed.fragment, placed.x, placed.y, block) };
    return { whole, block, token: earlier?.token };
  }

  /** A fixed box inside a fixed one has the same containing block. */
  private withInnerFixed(fragment: Fragment, x: Sp, y: Sp, outer: Rect): Fragment {
    if (this.around.position !== "fixed") return fragment;
    const { inset } = fragment.edges;
    const block = { ...outer, x: outer.x - x - inset.left, y: outer.y - y - inset.top };
    return replacePlaceholders(fragment, ({ box, origin, alignment }) => {
      const placed = placeAbsolute(this.around.context, box, block, origin, alignment);
      return { ...placed, fragment: this.withInnerFixed(placed.fragment, placed.x, placed.y, block) };
    });
  }

  /** Away from its placeholder, a box is not inside the fragments of the ancestors that make it translucent. */
  private veiled(box: Box, placed: Placed): Placed {
    const opacity = this.descendants?.get(box)?.opacity ?? 1;
    if (opacity === 1) return placed;
    const { styler } = this.around.context;
    const style = styler.derive(styler.anonymousStyle(box.style, "block"), { opacity });
    return { x: 0, y: 0, fragment: createFragment(createBox("block", style, undefined, box.line), 0, 0, [placed]) };
  }
}
