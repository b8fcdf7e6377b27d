// Takes the spanners out of the content of a multi-column container (https://drafts.csswg.org/css-multicol-1/#column-span).
// Each leaves a slot, at which the flow breaks. So its ancestors share their height and edges among their pieces.
import { hasSizeContainment } from "../../../css/style/containment.ts";
import { containsFixed } from "../../../css/style/effects.ts";
import { type Box, createBox, isInFlow, isOutOfFlow } from "../../boxes/box.ts";
import { isIndependent } from "../margins.ts";
import type { LayoutContext } from "../protocol.ts";

export interface SpannerSlot extends Box {
  /** An anonymous block around the spanners that follow each other here. */
  readonly spanners: Box & { readonly children: Box[] };
  /** Among those of the container, from 1. */
  readonly number: number;
  /** The nearest content on either side, for the rules of breaking. */
  readonly before: Box | undefined;
  after: Box | undefined;
}

export const isSpannerSlot = (box: Box): box is SpannerSlot => box.style.columnSpan === "all" && "spanners" in box;

interface SlotAncestor extends Box {
  /** The number of the last slot in it. */
  readonly slotsToEnd: number;
}

/** Whether a spanner inside the box is still to come. What follows the box must wait for that, so it cannot end yet. */
export function awaitsSpanner({ column }: LayoutContext, box: Box): boolean {
  const passed = (column?.passed as SpannerSlot | undefined)?.number ?? 0;
  return "slotsToEnd" in box && (box as SlotAncestor).slotsToEnd > passed;
}

export interface ColumnContent {
  /** An anonymous block around all that goes through the columns. */
  readonly flow: Box;
  readonly slots: readonly SpannerSlot[];
}

/** Whether a spanner inside the box can leave it. */
const letsOut = (box: Box): boolean =>
  isInFlow(box) && !isIndependent(box) && !containsFixed(box.style) && !hasSizeContainment(box.style);

/** A break token names its slot, and may be used in a later pass, so every pass must get the same boxes. */
const contents = new WeakMap<Box, ColumnContent>();

export function columnContentOf(context: LayoutContext, container: Box): ColumnContent {
  const content = contents.get(container) ?? takeSpanners(context, container);
  contents.set(container, content);
  return content;
}

function takeSpanners({ styler }: LayoutContext, container: Box): ColumnContent {
  const slots: SpannerSlot[] = [];
  const anonymous = <Children extends readonly Box[]>(parent: Box, children: Children, changes = {}) => {
    const style = styler.derive(styler.anonymousStyle(parent.style, "flow-root"), changes);
    return { ...createBox("block", style, undefined, parent.line), children, extras: { isWrapper: true } };
  };
  let previous: Box | undefined;
  /** The last slot, while nothing has come after it. In rows of a given height, each spanner finds its own row. */
  let open: SpannerSlot | undefined;
  const joins = container.style.columnHeight === "auto";

  const addContent = (box: Box): void => {
    const last = slots.at(-1);
    if (last) last.after ??= box;
    [previous, open] = [box, undefined];
  };
  const addSpanner = (box: Box, parent: Box, opacity: number): Box[] => {
    const own = isIndependent(box) ? box : { ...box, style: styler.derive(box.style, { display: "flow-root" }) };
    const spanner = opacity === 1 ? own : anonymous(parent, [own], { display: "block", opacity });
    if (open && joins) {
      open.spanners.children.push(spanner);
      return [];
    }
    const spanners = anonymous(container, [spanner]);
    open = {
      ...anonymous(parent, [], { columnSpan: "all" }),
      spanners,
      number: slots.length + 1,
      before: previous,
      after: undefined,
    };
    slots.push(open);
    previous = box;
    return [open];
  };
  const withSlots = (parent: Box, opacity: number): Box[] =>
    parent.children.flatMap((child) => {
      if (spans(child)) return addSpanner(child, parent, opacity);
      if (!holdsSpanner(child)) {
        if (!isOutOfFlow(child)) addContent(child);
        return child;
      }
      open = undefined;
      const children = withSlots(child, opacity * child.style.opacity);
      open = undefined;
      const ancestor: SlotAncestor = { ...child, children, slotsToEnd: slots.length };
      return ancestor;
    });
  return { flow: anonymous(container, withSlots(container, 1)), slots };
}

const spans = (box: Box): boolean => box.style.columnSpan === "all" && isInFlow(box);

const holdsSpanner = (box: Box): boolean =>
  box.children.length > 0 && letsOut(box) && box.children.some((child) => spans(child) || holdsSpanner(child));
