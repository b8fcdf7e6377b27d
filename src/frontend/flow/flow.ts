// Pours text, tables and boxes onto pages, and ships each page out when it is full.
import type { Document } from "../../backend/document/document.ts";
import type { Page } from "../../backend/document/page.ts";
import { BagError } from "../../core/errors.ts";
import { sumOf } from "../../core/numbers.ts";
import { type Sp, sp } from "../../core/sp.ts";
import type { Galley, SpacedGalley } from "../galley.ts";
import { balance, type Cursor, type Filling, type Item, type Region } from "./columns.ts";
import { type Attempt, continueNotes, fillWithNotes, NO_NOTES, type NoteArea, Notes } from "./footnotes.ts";
import { type PageLayout, Sheet, setUpPage } from "./sheet.ts";

export interface Placement {
  /** In the place of a text's margins. */
  readonly spaceBefore?: Sp;
  readonly spaceAfter?: Sp;
  readonly keepWithNext?: boolean;
  readonly keepTogether?: boolean;
  readonly align?: Item["align"];
  readonly onPlace?: Item["onPlace"];
}

/** What an item takes over from the calls before it. */
const AFTER_BREAK = { margin: 0, space: 0, keep: false, startsColumn: false, afterBreak: true };
/** Mirrored margins may differ by their rounding. */
const SAME_WIDTH = sp(0.1);

export class Flow {
  private readonly notes = new Notes();
  private sheet: Sheet | undefined;
  private lastWidth: Sp = 0;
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
    /** Whether the columns of a last page end at one height. */
    private readonly balances: boolean,
    private readonly newPage: Document["newPage"],
  ) {}

  /** The page on which the content so far ends. */
  page(): Page<Document> {
    return this.run(() => {
      this.fillPages();
      return this.open().page;
    });
  }

  columnWidth(): Sp {
    return this.run(() => this.open().columnWidth(this.layout));
  }

  /** The height that the next item can take in its column, below the margin and the space that wait for it. */
  remaining(): Sp {
    return this.run(() => {
      const { filling, area } = this.fillPages();
      const last = filling.columns.at(-1)?.at(-1);
      const { margin, space, startsColumn, afterBreak } = this.next;
      const { count, height } = this.region();
      if (last && startsColumn)
        return Math.max(0, (filling.columns.length < count ? height - area.height : this.open().height) - space);
      const gap = last || this.open().used > 0 ? margin + space : afterBreak ? space : 0;
      return Math.max(0, height - area.height - (last ? last.top + last.part.height : 0) - gap);
    });
  }

  add(set: (width: Sp) => SpacedGalley, placement: Placement): void {
    this.run(() => {
      this.enqueue(set, placement);
      const { height, count } = this.region();
      if (this.queuedHeight > height * count) this.fillPages();
    });
  }

  addSpace(height: Sp): void {
    this.next = { ...this.next, space: this.next.space + height };
  }

  /** The note goes to the foot of the page that gets a marker with the value `key`. */
  addNote(key: string, set: (width: Sp) => Galley): void {
    this.notes.add(key, () => set(this.open().width));
  }

  breakColumn(): void {
    this.next = { ...AFTER_BREAK, startsColumn: true };
  }

  /** Balances the columns so far, and goes on below them. */
  setColumns(columns: number, gap = this.layout.gap): void {
    this.run(() => this.settle(true));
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
    const { galley, margins } = set(this.open().columnWidth(this.layout));
    const first = galley.cut(this.region().height, false);
    const { margin, space, keep, startsColumn, afterBreak } = this.next;
    const { keepWithNext = false, keepTogether = keepWithNext, align = 0, onPlace } = placement;
    const gap = Math.max(margin, placement.spaceBefore ?? margins?.top ?? 0) + space;
    const whole = first?.rest ? undefined : first;
    const spaceAtTop = afterBreak ? space : 0;
    if (this.queue.length === 0 && this.open().used > 0) this.open().used += gap;
    this.queue.push({
      galley,
      whole,
      space: gap,
      spaceAtTop,
      startsColumn,
      keepsWithPrevious: keep,
      keepsTogether: keepTogether,
      align,
      onPlace,
    });
    this.queuedHeight += whole?.height ?? Number.POSITIVE_INFINITY;
    const after = placement.spaceAfter ?? margins?.bottom ?? 0;
    this.next = { margin: after, space: 0, keep: keepWithNext, startsColumn: false, afterBreak: false };
  }

  private open(): Sheet {
    if (this.sheet) return this.sheet;
    const margin = this.layout.margin?.(this.document.pages.length + 1);
    const sheet = new Sheet(this.newPage((page) => setUpPage(page, this.layout, margin)));
    this.sheet = sheet;
    const isMidway = this.queue.length > 0 || this.area.carried.length > 0;
    if (isMidway && Math.abs(sheet.width - this.lastWidth) > SAME_WIDTH) {
      throw new BagError("script", `The text on page ${sheet.page.number} would change its width`, {
        hint: "Change it with flow.new_page().",
      });
    }
    this.area = continueNotes(this.area.carried, sheet.height);
    return sheet;
  }

  private region(): Region {
    const { height, used } = this.open();
    return { count: this.layout.columns ?? 1, height: height - used, force: used === 0 && this.area.height === 0 };
  }

  /** Ships pages until the rest of the queue fits on one, and returns how it would. */
  private fillPages(): Attempt {
    for (;;) {
      const attempt = fillWithNotes(this.queue, this.start, this.region(), this.notes, this.area);
      if (attempt.filling.end.index === this.queue.length) {
        this.queuedHeight = sumOf(attempt.filling.columns.flat(), ({ part }) => part.height);
        return attempt;
      }
      this.commit(attempt, attempt.filling);
      this.ship(this.open());
    }
  }

  /** Places all of the queue, and leaves the last page open. */
  private settle(balances: boolean): void {
    if (this.queue.length === 0) return;
    const attempt = this.fillPages();
    const { filling } = attempt;
    this.commit(attempt, balances ? balance(this.queue, this.start, this.region(), filling) : filling);
  }

  private endPages(): void {
    this.settle(this.balances);
    while (this.sheet || this.area.carried.length > 0) this.ship(this.open());
  }

  private commit({ area, keys }: Attempt, filling: Filling): void {
    this.open().placeColumns(filling, this.layout);
    this.queue = this.queue.slice(filling.end.index);
    const { rest } = filling.end;
    this.start = { index: 0, rest };
    // The start of a table holds on to all its rows.
    if (rest) this.queue[0] = { ...this.queue[0], galley: rest, whole: undefined };
    this.queuedHeight = 0;
    this.area = area;
    this.notes.forget(keys);
  }

  private ship(sheet: Sheet): void {
    sheet.placeNotes(this.area);
    sheet.page.shipout();
    this.lastWidth = sheet.width;
    this.sheet = undefined;
  }
}
