// Pours text, tables and boxes onto pages, and ships each page out when it is full.
import type { Document } from "../../backend/document/document.ts";
import type { Page } from "../../backend/document/page.ts";
import { BagError } from "../../core/errors.ts";
import { sumOf } from "../../core/numbers.ts";
import { type Sp, sp } from "../../core/sp.ts";
import type { NoteSource, SpacedGalley } from "../galley.ts";
import type { Galley } from "../pagination/model.ts";
import { fillWithColumnNotes } from "./column-notes.ts";
import { fillColumns, isAtEnd, leastHeight } from "./columns.ts";
import { type Attempt, continueNotes, fillWithNotes, NO_NOTES, type NoteArea, Notes } from "./footnotes.ts";
import type { Cursor, Item, Region } from "./items.ts";
import {
  type FlowPlan,
  type FlowState,
  followPlan,
  heightOfItem,
  lookAheadHeight,
  planPages,
  queuedHeight,
} from "./optimal/planner.ts";
import { AFTER_BREAK, type FlowRules, itemOf, type Placement, pendingAfter } from "./placement.ts";
import { type PageLayout, Sheet } from "./sheet.ts";

type Ending = Galley["end"];

/** Mirrored margins may differ by their rounding. */
const SAME_WIDTH = sp(0.1);
/** With more than these, the page ends, so that a long run of floats stays near its text. */
const MOST_WAITING_FLOATS = 8;

export class Flow {
  private readonly notes = new Notes(() =>
    this.rules.footnotes === "column" ? this.region().width : this.open().width,
  );
  private sheet: Sheet | undefined;
  private lastSheet: Pick<Sheet, "width" | "extra"> = { width: 0, extra: 0 };
  /** The page of which a script has asked what it holds, so that this must not change. */
  private askedSheet: Sheet | undefined;
  private area: NoteArea = NO_NOTES;
  /** What has no place yet. It is set once it is sure to fill the page. */
  private queue: Item[] = [];
  private start: Cursor = { index: 0 };
  private queuedHeight = 0;
  private next = AFTER_BREAK;
  private state: "open" | "busy" | "finished" = "open";

  constructor(
    readonly document: Document,
    private layout: PageLayout,
    readonly rules: FlowRules,
    private readonly newPage: Document["newPage"],
  ) {}

  /** The page on which the content so far ends. */
  page(): Page<Document> {
    return this.run(() => {
      this.fillForAnswer();
      return this.open().page;
    });
  }

  columnWidth(): Sp {
    return this.run(() => this.open().columnWidth(this.layout));
  }

  /** The height that the next item can take in its column, below the margin and the space that wait for it. */
  remaining(): Sp {
    return this.run(() => {
      const { filling, area } = this.fillForAnswer();
      const hasContent = filling.columns.length > 0;
      const { margin, space, startsColumn, afterBreak } = this.next;
      const { count, height } = this.region();
      if (hasContent && startsColumn)
        return Math.max(0, (filling.columns.length < count ? height - area.height : this.open().height) - space);
      const gap = hasContent || this.open().used > 0 ? margin + space : afterBreak ? space : 0;
      return Math.max(0, height - area.height - filling.lastHeight - gap);
    });
  }

  add(set: (width: Sp) => SpacedGalley, placement: Placement): void {
    this.run(() => {
      this.enqueue(set, placement);
      const { height, count } = this.region();
      if (this.isPlanned()) this.fillAhead();
      else if (this.queuedHeight > height * count) this.fillPages("other");
    });
  }

  addSpace(height: Sp): void {
    this.next = { ...this.next, space: this.next.space + height };
  }

  /** The note goes to the foot of the page that gets a marker with the value `key`. */
  addNote(key: string, set: NoteSource): void {
    this.notes.add(key, set);
  }

  breakColumn(): void {
    this.next = { ...AFTER_BREAK, startsColumn: true };
  }

  /** Balances the columns so far, and goes on below them. */
  setColumns(columns: number, gap = this.layout.gap): void {
    this.run(() => this.settle(true, false));
    this.layout = { ...this.layout, columns, gap };
  }

  breakPage(changes: PageLayout, side?: "left" | "right"): void {
    this.run(() => {
      this.endPages();
      this.layout = { ...this.layout, ...changes };
      const isRight = this.document.pages.length % 2 === 0;
      if (side && isRight !== (side === "right")) this.ship(this.open());
    });
    this.next = AFTER_BREAK;
  }

  /** The next page is number 1, for viewers and for whatever reads the document's page labels. */
  restartNumbering(): void {
    const { pageLabels, pages } = this.document;
    const page = pages.length + 1;
    if (pageLabels.at(-1)?.page !== page) pageLabels.push({ page, style: "decimal", start: 1 });
  }

  finish(): void {
    if (this.state === "finished") return;
    this.run(() => this.endPages());
    this.state = "finished";
    if (this.notes.size === 0) return;
    const details = {
      fields: { footnotes: this.notes.size },
      hint: "Add the Text that flow.footnote() gave to the flow.",
    };
    this.document.environment.log.warn("A footnote is missing, because nothing in the flow calls it", details);
  }

  private run<Result>(step: () => Result): Result {
    if (this.state === "finished")
      throw new BagError("script", "This Flow is finished", { hint: "Call finish() last." });
    if (this.state === "busy")
      throw new BagError("script", "A Flow cannot be used by a callback or an iterator that it is running");
    this.state = "busy";
    try {
      return step();
    } finally {
      this.state = "open";
    }
  }

  /** The galley is made here, since a frame that outlived this one would hold on to every row of a long table. */
  private enqueue(set: (width: Sp) => SpacedGalley, placement: Placement): void {
    const spaced = set(this.region().width);
    const sheet = this.open();
    const first = spaced.galley.cut(placement.float ? sheet.height : this.region().height, false);
    const item = itemOf(spaced, first?.rest ? undefined : first, placement, this.next, this.rules);
    if (this.queue.length === 0 && sheet.used > 0) sheet.used += item.space;
    this.queue.push(item);
    this.queuedHeight += this.isPlanned() ? heightOfItem(item) : (item.whole?.height ?? Number.POSITIVE_INFINITY);
    this.next = pendingAfter(item, spaced, placement, this.next);
  }

  private open(): Sheet {
    if (this.sheet) return this.sheet;
    const sheet = new Sheet(this.document, this.layout, this.newPage);
    this.sheet = sheet;
    if (sheet.number % 2 === 1 && !sheet.fitsContent) sheet.extra = this.lastSheet.extra;
    const isMidway = !isAtEnd(this.queue, this.start) || this.area.carried.length > 0;
    if (isMidway && Math.abs(sheet.width - this.lastSheet.width) > SAME_WIDTH) {
      throw new BagError("script", `The text on page ${sheet.number} would change its width`, {
        hint: "Change it with flow.new_page().",
      });
    }
    if (this.rules.footnotes === "page") this.area = continueNotes(this.area.carried, sheet.height);
    return sheet;
  }

  private region(): Region {
    const sheet = this.open();
    const { height, used } = sheet;
    const force = used === 0 && this.area.height === 0;
    const { grid } = this.rules;
    const top = used + (grid ? sheet.gridShift() : 0);
    return {
      count: this.layout.columns ?? 1,
      width: sheet.columnWidth(this.layout),
      height: height - used,
      force,
      grid,
      top,
    };
  }

  private attempt(region: Region): Attempt {
    const fill = this.rules.footnotes === "page" ? fillWithNotes : fillWithColumnNotes;
    return fill(this.queue, this.start, region, this.notes, this.area);
  }

  /** The notes of a page may go on after the text has ended. Those of columns are part of them. */
  private holdsAll({ filling, area }: Attempt): boolean {
    return isAtEnd(this.queue, filling.end) && (this.rules.footnotes === "page" || area.carried.length === 0);
  }

  /**
   * Ships pages until the rest of the queue fits on one, and returns how it would. Unless `isFinal`, floats and notes
   * may still wait for the next, since more text may come for this one. `end` tells what follows the queue.
   */
  private fillPages(end: Ending, isFinal = false): Attempt {
    const holdsQueue = (attempt: Attempt): boolean => {
      const { index, floats = [] } = attempt.filling.end;
      return isFinal ? this.holdsAll(attempt) : index === this.queue.length && floats.length <= MOST_WAITING_FLOATS;
    };
    for (let plan: FlowPlan | undefined; ; ) {
      let attempt = this.attempt(this.region());
      const isPlanned = this.isPlanned() && (!holdsQueue(attempt) || (isFinal && attempt.area.carried.length > 0));
      if (isPlanned && end === "more" && !plan?.pages.length && this.awaitsMore()) return attempt;
      if (isPlanned) [attempt, plan] = this.planned(plan, end) ?? [attempt];
      if (holdsQueue(attempt)) {
        this.queuedHeight = sumOf(attempt.filling.columns.flat(), ({ part }) => part.height);
        return attempt;
      }
      this.commit(attempt, true);
      this.ship(this.open());
    }
  }

  private fillForAnswer(): Attempt {
    const attempt = this.fillPages("other");
    this.askedSheet = this.sheet;
    return attempt;
  }

  private isPlanned(): boolean {
    return this.rules.isOptimal && this.open() !== this.askedSheet && !this.open().fitsContent;
  }

  private lookAheadHeight(): Sp {
    return lookAheadHeight(this.layout.columns ?? 1, this.open().height);
  }

  private fillAhead(): void {
    if (this.queuedHeight >= this.lookAheadHeight()) this.fillPages("more");
  }

  private awaitsMore(): boolean {
    this.queuedHeight = queuedHeight(this.queue);
    return this.queuedHeight < this.lookAheadHeight();
  }

  /** The present page by the plan so far, or else by a new one, and what is left of that. */
  private planned(plan: FlowPlan | undefined, end: Ending): [Attempt, FlowPlan] | undefined {
    const { queue, start, area, notes, rules } = this;
    const sheet = this.open();
    const state: FlowState = {
      queue,
      start,
      area,
      sheet,
      notes,
      notesAreOfPage: rules.footnotes === "page",
      budget: this.document.environment.budget,
      region: this.region(),
      fullHeight: sheet.height,
    };
    const step = (plan && followPlan(state, plan)) ?? followPlan(state, planPages(state, end, rules.spreads));
    if (!step) return undefined;
    [sheet.extra, this.queue] = [step.extra, step.queue];
    return [step.attempt ?? this.attempt(this.region()), step.plan];
  }

  /** Places all of the queue, and leaves the last page open. */
  private settle(balances: boolean, endsPage: boolean): void {
    if (isAtEnd(this.queue, this.start)) return;
    const attempt = this.fillPages(endsPage ? "page" : "other", true);
    this.commit(balances ? this.balanced(attempt) : attempt, endsPage);
  }

  /** Makes the columns of an attempt that holds all as even as the rules for breaks allow. */
  private balanced(attempt: Attempt): Attempt {
    let best = attempt;
    const region = this.region();
    if (region.count === 1) return best;
    leastHeight(attempt.filling.height, (height) => {
      const lower = { ...region, height, force: false };
      const trial =
        this.rules.footnotes === "column"
          ? this.attempt(lower)
          : { ...attempt, filling: fillColumns(this.queue, this.start, lower) };
      if (this.holdsAll(trial) && trial.filling.height <= height) best = trial;
      return best === trial;
    });
    return best;
  }

  private endPages(): void {
    this.settle(this.rules.balances, true);
    while (this.sheet || this.area.carried.length > 0) this.ship(this.open());
  }

  private commit({ filling, area, keys }: Attempt, endsPage: boolean): void {
    this.open().placeColumns(filling, this.layout, endsPage ? area.height : undefined);
    this.queue = this.queue.slice(filling.end.index);
    const { rest, floats } = filling.end;
    this.start = { index: 0, rest, floats };
    // The start of a table holds on to all its rows.
    if (rest) this.queue[0] = { ...this.queue[0], galley: rest, whole: undefined };
    this.queuedHeight = 0;
    this.area = area;
    this.notes.forget(keys);
  }

  private ship(sheet: Sheet): void {
    sheet.ship(this.area);
    this.lastSheet = { width: sheet.width, extra: sheet.extra };
    this.sheet = undefined;
  }
}
