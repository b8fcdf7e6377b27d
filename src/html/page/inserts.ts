// Footnotes and page floats (https://drafts.csswg.org/css-gcpm-3/#footnotes and https://drafts.csswg.org/css-page-floats-3/).
import type { Sp } from "../../core/sp.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { inWholeLines } from "../../frontend/baseline-grid.ts";
import { type Box, createBox, type InlineItem } from "../boxes/box.ts";
import { createSpan } from "../boxes/contents.ts";
import { placeBlock } from "../layout/block-child.ts";
import { type Edges, edgesOf, horizontal, SLACK, vertical } from "../layout/edges.ts";
import { NO_FLOATS } from "../layout/exclusions.ts";
import { createFragment, type Placed } from "../layout/fragment.ts";
import { gridOf } from "../layout/line-grid.ts";
import type { BreakToken, ContentArea, LayoutContext, Urgency } from "../layout/protocol.ts";
import { styleHeights } from "../layout/sizing.ts";
import type { PageGeometry } from "./geometry.ts";

export interface Insert {
  readonly kind: "footnote" | "top" | "bottom";
  readonly box: Box;
  /** Set if it began on an earlier page. */
  readonly token: BreakToken | undefined;
}

/** Boxes one below the other, with the larger of two margins between them. */
interface Pile {
  readonly children: readonly Placed[];
  readonly bottom: Sp;
  readonly margin: Sp;
}

const EMPTY: Pile = { children: [], bottom: 0, margin: 0 };

/** The box as a block of its own. */
export function inFlow(context: LayoutContext, box: Box): Box {
  const { display } = box.style;
  const style = context.styler.derive(box.style, {
    float: "none",
    position: "static",
    display: display === "block" ? "flow-root" : display,
  });
  return { ...box, style };
}

/** The inserts that a page has taken so far, and those that must wait. It is immutable, so that adding one can be tried. */
export class Inserts {
  readonly waiting: readonly Insert[] = [];
  private readonly piles: Readonly<Record<Insert["kind"], Pile>> = { top: EMPTY, bottom: EMPTY, footnote: EMPTY };
  /** The notes at the end of the pile that share one paragraph, and the pile before them. */
  private readonly run: { readonly notes: readonly Box[]; readonly before: Pile } | undefined;
  private readonly noteStyle: ComputedStyle;
  private readonly noteEdges: Edges;

  constructor(
    private readonly context: LayoutContext,
    private readonly page: PageGeometry,
  ) {
    this.noteStyle = page.style.footnoteArea;
    this.noteEdges = edgesOf(this.noteStyle, page.width);
  }

  get topHeight(): Sp {
    return this.piles.top.bottom + this.piles.top.margin;
  }

  get height(): Sp {
    return this.topHeight + this.piles.bottom.bottom + this.notesHeight;
  }

  get isEmpty(): boolean {
    return Object.values(this.piles).every((pile) => pile === EMPTY);
  }

  private get notesHeight(): Sp {
    const { footnote } = this.piles;
    return footnote === EMPTY ? 0 : footnote.bottom + vertical(this.noteEdges.inset) + vertical(this.noteEdges.margin);
  }

  /** Takes the insert, or the start of a footnote, if all together then take no more than `limit`. Otherwise it waits. */
  with(insert: Insert, limit: Sp, urgency: Urgency): Inserts {
    const { kind } = insert;
    // Notes keep their order, and so do the floats of a side.
    if (this.waiting.some((other) => other.kind === kind)) return this.changed({ waiting: [...this.waiting, insert] });
    const joined = kind === "footnote" ? this.joined(insert, limit) : undefined;
    if (joined) return joined;
    const pile = this.stacked(this.piles[kind], insert, limit - this.height, urgency);
    const token = pile?.children.at(-1)?.fragment.next;
    if (!pile || (token && kind !== "footnote" && urgency !== "must"))
      return this.changed({ waiting: [...this.waiting, insert] });
    const startsRun = kind === "footnote" && !insert.token && !token && this.runsIn(insert.box);
    const taken = this.changed({
      piles: { ...this.piles, [kind]: pile },
      waiting: token ? [...this.waiting, { ...insert, token }] : this.waiting,
      run:
        kind !== "footnote" ? this.run : startsRun ? { notes: [insert.box], before: this.piles.footnote } : undefined,
    });
    // A grid adds to the height of floats at the top.
    const isTooTall = kind === "top" && urgency !== "must" && taken.height > limit + SLACK;
    return isTooTall ? this.changed({ waiting: [...this.waiting, insert] }) : taken;
  }

  /** From the top left corner of the page area. */
  place(): { above: Placed[]; below: Placed[] } {
    const { top, bottom, footnote } = this.piles;
    const { margin, inset } = this.noteEdges;
    const notesTop = this.page.height - this.notesHeight;
    const below = bottom.children.map((child) => ({ ...child, y: child.y + notesTop - bottom.bottom }));
    if (footnote !== EMPTY) {
      const area = createBox("block", this.noteStyle, undefined, 0);
      const [width, height] = [this.page.width - horizontal(margin), footnote.bottom + vertical(inset)];
      const fragment = createFragment(area, width, height, footnote.children, { edges: this.noteEdges });
      below.push({ x: margin.left, y: notesTop + margin.top, fragment });
    }
    return { above: [...top.children], below };
  }

  private changed(changes: object): Inserts {
    return Object.assign(Object.create(Inserts.prototype), this, changes);
  }

  /** https://drafts.csswg.org/css-gcpm-3/#footnote-display */
  private runsIn(note: Box): boolean {
    const { footnoteDisplay } = note.style;
    if (footnoteDisplay === "block" || !note.inlines) return false;
    return footnoteDisplay === "inline" || this.context.contentWidths(note).max < this.page.width / 2;
  }

  private joined({ box, token }: Insert, limit: Sp): Inserts | undefined {
    const { run, context } = this;
    if (!run || token || !this.runsIn(box)) return undefined;
    const notes = [...run.notes, box];
    const inlines = notes.flatMap((note): InlineItem[] => [
      { kind: "marks", marks: note.marks ?? [] },
      {
        ...createSpan(context.styler.derive(note.style, { display: "inline", float: "none" }), [
          ...(note.inlines ?? []),
        ]),
        tag: note.tag,
      },
      "\u2003",
    ]);
    const paragraph = {
      ...createBox("block", context.styler.anonymousStyle(box.style, "block"), undefined, box.line),
      inlines,
    };
    const without = this.changed({ piles: { ...this.piles, footnote: run.before } });
    const pile = without.stacked(
      run.before,
      { kind: "footnote", box: paragraph, token },
      limit - without.height,
      "strict",
    );
    if (!pile || pile.children.at(-1)?.fragment.next) return undefined;
    return this.changed({ piles: { ...this.piles, footnote: pile }, run: { notes, before: run.before } });
  }

  private stacked(pile: Pile, { kind, box, token }: Insert, free: Sp, urgency: Urgency): Pile | undefined {
    const { context, page, noteEdges, noteStyle } = this;
    const isNote = kind === "footnote";
    const width = page.width - (isNote ? horizontal(noteEdges.inset) + horizontal(noteEdges.margin) : 0);
    const frame = isNote && pile === EMPTY ? vertical(noteEdges.inset) + vertical(noteEdges.margin) : 0;
    const { margin } = edgesOf(box.style, width);
    // Margins at the edges of the page area are dropped.
    const top = pile.bottom + (pile === EMPTY && kind !== "bottom" ? 0 : Math.max(pile.margin, margin.top));
    const reach = kind === "top" ? pile.bottom + pile.margin + free - margin.bottom : pile.bottom + free - frame;
    const end = isNote ? Math.min(reach, styleHeights(noteStyle, page.height, noteEdges).max) : reach;
    const area: ContentArea = {
      width,
      height: page.height,
      minHeight: 0,
      maxHeight: Infinity,
      consumed: 0,
      room: end,
      urgency,
      fragmentainer: "page",
      floats: undefined,
    };
    const floats = { list: NO_FLOATS, x: 0, y: 0, width };
    const placed = placeBlock(
      { context, area, style: noteStyle },
      context.memo(box, inFlow),
      token,
      floats,
      top,
      end,
      urgency,
    );
    if (!placed) return undefined;
    const bottom = top + placed.fragment.height;
    // The text below floats at the top stays on the grid.
    const basis = kind === "top" ? context.page.gridBasis?.() : undefined;
    const below = inWholeLines(basis && gridOf(context, basis.style), bottom + margin.bottom) - bottom;
    return { children: [...pile.children, placed], bottom, margin: below };
  }
}
