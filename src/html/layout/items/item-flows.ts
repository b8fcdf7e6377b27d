// The items of a flex or grid container in one fragmentainer. Each is a flow of its own, which breaks beside the others.
import type { Sp } from "../../../core/sp.ts";
import type { Box } from "../../boxes/box.ts";
import { SLACK } from "../edges.ts";
import { holdsForcedBreak } from "../forced-breaks.ts";
import { type Fragment, isCut, type Placed, stretchFragment } from "../fragment.ts";
import type { BreakToken, ContentArea, LayoutContext, Urgency } from "../protocol.ts";
import { type PlannedItem, reachOf, wholeFragment } from "./plan.ts";

/** An item that goes on after `token`, or that has yet to start, `offset` below the top of the next fragmentainer. */
export interface OpenItem {
  readonly box: Box;
  readonly token: BreakToken | undefined;
  readonly offset: Sp;
}

/** An item in this fragmentainer. Without a fragment, it waits for the next. */
export interface Entry {
  readonly item: PlannedItem;
  readonly y: Sp;
  fragment: Fragment | undefined;
}

/** Whether more of the item itself is to come, and not just what overflows it. */
export const goesOn = ({ fragment }: Entry): boolean => !fragment || isCut(fragment);

const reaches = new WeakMap<Fragment, Sp>();

function plannedReach(fragment: Fragment): Sp {
  const reach = reaches.get(fragment) ?? reachOf(fragment);
  reaches.set(fragment, reach);
  return reach;
}

/** An item that held its content in one piece still does when breaks push that down. */
const grows = (item: PlannedItem, planned: Fragment): boolean =>
  item.box.style.height === "auto" &&
  item.box.style.maxHeight === "none" &&
  plannedReach(planned) <= planned.height + SLACK;

export class ItemFlows {
  /** In the order in which they were started. */
  readonly entries: Entry[] = [];
  private readonly entryOf = new Map<PlannedItem, Entry>();
  private readonly open: ReadonlyMap<Box, OpenItem>;

  constructor(
    readonly context: LayoutContext,
    private readonly area: ContentArea,
    open: readonly OpenItem[],
  ) {
    this.open = new Map(open.map((item) => [item.box, item]));
  }

  isOpen({ box }: PlannedItem): boolean {
    return this.open.has(box);
  }

  add(entry: Entry): void {
    this.entries.push(entry);
    this.entryOf.set(entry.item, entry);
  }

  /** Those of the items that have a height here, or wait. */
  entriesOf(items: readonly PlannedItem[]): Entry[] {
    return items.flatMap((item) => (this.tokenOf(item)?.isOverflow ? [] : (this.entryOf.get(item) ?? [])));
  }

  /** `least` is the height that it is stretched to here. */
  layout(item: PlannedItem, y: Sp, urgency: Urgency, least?: Sp): Fragment | undefined {
    const { context, area } = this;
    const token = this.tokenOf(item);
    const room = area.room - y;
    const planned = wholeFragment(context, item);
    const isAsPlanned =
      !token &&
      least === undefined &&
      (area.fragmentainer === "column" ? reachOf(planned, true) : plannedReach(planned)) <= room + SLACK;
    if (isAsPlanned && !holdsForcedBreak(context, item.box)) return planned;
    if (room < 0 && urgency !== "must") return undefined;
    const stretch = { grows: grows(item, planned), least: least === undefined ? 0 : (token?.consumed ?? 0) + least };
    // The space in which an item was measured may ignore its `height`, as a basis of its content does too.
    const { height, flexBasis } = item.box.style;
    const keepsHeight = height !== "auto" && (flexBasis === "auto" || area.height !== undefined);
    const isFixed = item.space.forcedHeight === "content" && keepsHeight;
    const forcedHeight = isFixed ? item.fragment.height : item.space.forcedHeight;
    const space = { ...item.space, room, urgency, fragmentainer: area.fragmentainer, forcedHeight, stretch };
    return context.layout(item.standIn ?? item.box, space, token);
  }

  /** Makes a stretched item reach `end`, or with `Infinity`, go on with its row though its content has ended. */
  stretch(entry: Entry, end: Sp): void {
    const { item, y, fragment } = entry;
    if (!fragment || !item.stretches || isCut(fragment) || end - y <= fragment.height) return;
    if (this.tokenOf(item)?.isOverflow) return;
    const stretched = this.layout(item, y, "must", end - y) ?? fragment;
    entry.fragment = end - y > stretched.height && end < Infinity ? stretchFragment(stretched, end - y) : stretched;
  }

  /** What goes on in the next fragmentainer. */
  rest(): OpenItem[] {
    const open = new Map(this.open);
    for (const { item, y, fragment } of this.entries) {
      const { box } = item;
      if (!fragment) open.set(box, { box, token: this.tokenOf(item), offset: Math.max(0, y - this.area.room) });
      else if (fragment.next) open.set(box, { box, token: fragment.next, offset: 0 });
      else open.delete(box);
    }
    return [...open.values()];
  }

  placed(): { item: PlannedItem; placed: Placed }[] {
    return this.entries.flatMap(({ item, y, fragment }) =>
      fragment ? { item, placed: { x: item.x, y, fragment } } : [],
    );
  }

  private tokenOf({ box }: PlannedItem): BreakToken | undefined {
    return this.open.get(box)?.token;
  }
}
