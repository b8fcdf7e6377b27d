// Shares a page between the flow and the footnotes and floats that it calls. The flow is laid out in all the room, and
// again in less if its calls need some, so no formatting context has to know about them.
import type { Sp } from "../../core/sp.ts";
import type { Box } from "../boxes/box.ts";
import { placeBlock } from "../layout/block-child.ts";
import { edgesOf, SLACK } from "../layout/edges.ts";
import { NO_FLOATS } from "../layout/exclusions.ts";
import { createFragment, type Placed } from "../layout/fragment.ts";
import type { BreakToken, ContentArea, LayoutContext, Urgency } from "../layout/protocol.ts";
import { type FoundMark, findMarks } from "./found.ts";
import type { PageGeometry } from "./geometry.ts";
import { type Insert, Inserts } from "./inserts.ts";

export interface Flow {
  readonly box: Box;
  readonly token: BreakToken | undefined;
}

export interface FilledPage {
  readonly children: Placed[];
  /** What goes on to the next page. */
  readonly flow: Flow | undefined;
  readonly waiting: readonly Insert[];
  /** The flow's part of the children, before it makes way for the floats at the top. */
  readonly body: Placed | undefined;
  readonly insertsHeight: Sp;
}

export interface FillOptions {
  /** Whether percentages can refer to the page's height. */
  readonly hasHeight?: boolean;
  /** The most that the flow may take. */
  readonly room?: Sp;
  /** Whether the flow keeps all its room, so that the inserts that it calls may have to wait. */
  readonly leavesInsertsTheRest?: boolean;
}

interface Call extends FoundMark {
  readonly insert: Insert;
}

interface Attempt {
  readonly body: Placed | undefined;
  readonly bottom: Sp;
  readonly calls: readonly Call[];
}

const NO_ATTEMPT: Attempt = { body: undefined, bottom: 0, calls: [] };

/** In columns and tables, less room moves the calls, so the share may have to be found again. */
const MAX_ROUNDS = 4;
/** How many more lines the flow may take from a split footnote so that the line of its call can stay. */
const MAX_EXTRA_LINES = 4;

export function fillPage(
  context: LayoutContext,
  page: PageGeometry,
  flow: Flow | undefined,
  waiting: readonly Insert[],
  options: FillOptions = {},
): FilledPage {
  let carried = new Inserts(context, page);
  for (const insert of waiting) carried = carried.with(insert, page.height, carried.isEmpty ? "must" : "strict");
  const filler = new PageFiller(context, page, flow, carried, waiting.length > 0, options);
  const { body, bottom, calls } = filler.settle();
  const inserts = calls.reduce((taken, { insert }) => taken.with(insert, page.height - bottom, "relaxed"), carried);
  const { above, below } = inserts.place();
  const nested = callsIn([...above, ...below]).map(({ insert }) => insert);
  return {
    children: [...above, ...(body ? [{ ...body, y: body.y + inserts.topHeight }] : []), ...below],
    flow: flow && body ? body.fragment.next && { box: flow.box, token: body.fragment.next } : flow,
    waiting: [...inserts.waiting, ...nested],
    body,
    insertsHeight: inserts.height,
  };
}

export function callsIn(children: readonly Placed[]): Call[] {
  const marks = findMarks(createFragment(undefined, 0, 0, children));
  return marks.flatMap((found) => {
    const { mark } = found;
    // A column may have placed the note, which starts with its anchor.
    const isOfColumn = mark.kind === "footnote" && mark.box.style.floatReference === "column";
    if (isOfColumn && marks.some((other) => other.mark === mark.box.marks?.[0])) return [];
    const isInsert = mark.kind === "footnote" || mark.kind === "top" || mark.kind === "bottom";
    return isInsert ? [{ ...found, insert: { kind: mark.kind, box: mark.box, token: undefined } }] : [];
  });
}

/** Without a `pageY`, lines keep to no grid. */
export function placeFlow(
  context: LayoutContext,
  { box, token }: Flow,
  width: Sp,
  height: Sp | undefined,
  room: Sp,
  urgency: Urgency,
  pageY: Sp | undefined,
): Placed | undefined {
  const area: ContentArea = {
    width,
    height,
    minHeight: 0,
    maxHeight: Infinity,
    consumed: 0,
    room,
    urgency,
    fragmentainer: "page",
    floats: undefined,
    pageY,
  };
  const top = token ? 0 : edgesOf(box.style, width).margin.top;
  const floats = { list: NO_FLOATS, x: 0, y: 0, width };
  return placeBlock({ context, area, style: box.style }, box, token, floats, top, room, urgency);
}

class PageFiller {
  constructor(
    private readonly context: LayoutContext,
    private readonly page: PageGeometry,
    private readonly flow: Flow | undefined,
    private readonly carried: Inserts,
    /** Whether something else makes progress on this page, so that the flow need not. */
    private readonly mayWait: boolean,
    private readonly options: FillOptions,
  ) {}

  settle(): Attempt {
    let attempt = this.attempt(Math.min(this.options.room ?? Infinity, this.page.height - this.carried.height));
    if (this.options.leavesInsertsTheRest) return attempt;
    for (let round = 0; round < MAX_ROUNDS && attempt.calls.length > 0; round++) {
      const { room, split } = this.share(attempt.calls);
      if (room >= attempt.bottom - SLACK) break;
      attempt = split ? this.attemptKeeping(split, room, attempt.bottom) : this.attempt(room);
    }
    return attempt;
  }

  private attempt(room: Sp): Attempt {
    const { context, page, flow } = this;
    if (!flow) return NO_ATTEMPT;
    const height = this.options.hasHeight === false ? undefined : page.height;
    const body = placeFlow(context, flow, page.width, height, room, this.mayWait ? "relaxed" : "must", 0);
    const bottom = body ? body.y + body.fragment.height : 0;
    // A broken float goes on whatever the room, which would put it on top of the notes.
    if (!body || (this.mayWait && bottom > room + SLACK)) return NO_ATTEMPT;
    return { body, bottom, calls: callsIn([body]) };
  }

  /** `orphans`, `widows` or `avoid` may move the line of a call away, and leave a hole where its note would have been. */
  private attemptKeeping(call: Call, least: Sp, most: Sp): Attempt {
    const step = Math.max(call.bottom - call.top, SLACK);
    for (let lines = 0; lines <= MAX_EXTRA_LINES && least + lines * step < most; lines++) {
      const attempt = this.attempt(least + lines * step);
      if (attempt.calls.some(({ insert }) => insert.box === call.insert.box)) return attempt;
    }
    return this.attempt(least);
  }

  /** The room for the flow with which each note starts on the page of its call. */
  private share(calls: readonly Call[]): { room: Sp; split?: Call } {
    const { height } = this.page;
    let inserts = this.carried;
    let lastNoted: Sp = 0;
    for (const call of calls) {
      const next = inserts.with(call.insert, height - call.bottom, "strict");
      const waits = next.waiting.length > inserts.waiting.length;
      if (waits && call.insert.kind === "footnote") {
        if (next.height > inserts.height) return { room: height - next.height, split: call };
        // The line goes to the next page with its note, unless it is the first or has called a note that is here.
        const moves = call.top >= lastNoted && (!call.startsPage || this.mayWait);
        const takesBlock = call.insert.box.style.footnotePolicy === "block" && call.blockTop > lastNoted;
        const cut = (takesBlock ? call.blockTop : call.top) + SLACK;
        return { room: Math.min(height - inserts.height, moves ? cut : call.bottom) };
      }
      if (!waits) lastNoted = call.bottom;
      inserts = next;
    }
    return { room: height - inserts.height };
  }
}
