// `bag:flow`: pours text, tables and boxes onto pages. Lengths are plain numbers of scaled points.
import bag, { type Dimension, type ScaledPoint } from "bag:bag";
import type { AddOptions, FlowOptions, FootnoteOptions, PageOptions } from "bag:flow";
import frontend, { type Document, type GalleyContent, type Page, type Text, type TextSettings } from "bag:frontend";
import { checkOptions } from "../shared/check-options.ts";
import { balance, type Cursor, cut, type Filling, type Item, type Region, SP_PER_PT } from "./columns.ts";
import { type Attempt, continueNotes, fillWithNotes, NO_NOTES, type NoteArea, Notes } from "./footnotes.ts";
import { ADD_OPTIONS, alignment, columnCount, FLOW_OPTIONS, PAGE_OPTIONS, TAG_OPTIONS, toSp } from "./options.ts";
import { Sheet } from "./sheet.ts";

/** Of the text's size. */
const FOOTNOTE_SCALE = 0.8;

let markCount = 0;

export class Flow {
  readonly #doc: Document;
  readonly #options: FlowOptions;
  readonly #notes: Notes;
  #layout: PageOptions;
  #sheet: Sheet | undefined;
  #lastSheet: Sheet | undefined;
  #area: NoteArea = NO_NOTES;
  #footnoteCount = 0;

  /** What has no place yet. It is set once it is sure to fill the page. */
  #queue: Item[] = [];
  #start: Cursor = { index: 0 };
  #queuedHeight = 0;

  /** What the next item takes over from the calls before it. */
  #next = { margin: 0, space: 0, keep: false, startsColumn: false, afterBreak: true };
  #state: "open" | "busy" | "finished" = "open";

  constructor(doc: Document, options: FlowOptions = {}) {
    if (!(doc instanceof Object && "galley" in doc))
      throw new TypeError("Flow needs a Document: new Flow(doc, options)");
    checkOptions("Flow", options, FLOW_OPTIONS);
    columnCount(options.columns);
    this.#doc = doc;
    this.#options = options;
    this.#layout = options;
    const { font_family, font_size = 12, color, language } = options.style ?? {};
    const size = (FOOTNOTE_SCALE * toSp(font_size)) / SP_PER_PT;
    const defaults = { font_family, font_size: size, color, language, ...options.footnote_style };
    doc.before_finish(() => this.finish());
    this.#notes = new Notes((text) => doc.galley(text, this.#open().width / SP_PER_PT, defaults));
  }

  get page(): Page {
    return this.#run(() => {
      this.#fillPages();
      return this.#open().page;
    });
  }

  get width(): ScaledPoint {
    return bag.sp(this.#run(() => this.#columnWidth()) / SP_PER_PT);
  }

  get remaining(): ScaledPoint {
    const room = this.#run(() => {
      const { filling, area } = this.#fillPages();
      const last = filling.columns.at(-1)?.at(-1);
      return this.#region().height - area.height - (last ? last.top + last.part.height : 0);
    });
    return bag.sp(Math.max(0, room) / SP_PER_PT);
  }

  add(content: GalleyContent, options: AddOptions = {}): this {
    checkOptions("Flow.add", options, ADD_OPTIONS);
    this.#run(() => {
      this.#enqueue(content, options);
      const { height, count } = this.#region();
      if (this.#queuedHeight > height * count) this.#fillPages();
    });
    return this;
  }

  space(height: Dimension): this {
    this.#next.space += toSp(height);
    return this;
  }

  footnote(content: string | Text, options: FootnoteOptions = {}): Text {
    checkOptions("Flow.footnote", options, ["label"]);
    const label = String(options.label ?? ++this.#footnoteCount);
    const raised = (settings: TextSettings): Text => frontend.text({ position: "super", ...settings }).append(label);
    const key = `bag:flow footnote ${++markCount}`;
    // In a tagged document, a link ties the call to its note.
    const { tagged } = this.#doc;
    const note = frontend.text(tagged ? { role: "Note", destination: key } : {});
    this.#notes.add(key, note.append(raised(tagged ? { role: "Lbl" } : {}), "\u00a0", content));
    return raised(tagged ? { role: "Reference", mark: key, hyperlink: `#${key}` } : { mark: key });
  }

  new_column(): this {
    this.#next = { margin: 0, space: 0, keep: false, startsColumn: true, afterBreak: true };
    return this;
  }

  set_columns(count: number, gap?: Dimension): this {
    const layout = { ...this.#layout, columns: columnCount(count), gap: gap ?? this.#layout.gap };
    this.#run(() => this.#settle(true));
    this.#layout = layout;
    return this;
  }

  new_page(options: PageOptions & { side?: "left" | "right" } = {}): this {
    checkOptions("Flow.new_page", options, [...PAGE_OPTIONS, "side"]);
    const { side, ...layout } = options;
    if (side !== undefined && side !== "left" && side !== "right") {
      throw new TypeError(`Flow.new_page: side must be "left" or "right", not "${side}"`);
    }
    columnCount(layout.columns);
    this.#run(() => {
      this.#endPages();
      this.#layout = { ...this.#layout, ...layout };
      const isRight = this.#doc.page_count % 2 === 0;
      if (side && isRight !== (side === "right")) this.#ship(this.#open());
    });
    this.#next = { margin: 0, space: 0, keep: false, startsColumn: false, afterBreak: true };
    return this;
  }

  finish(): void {
    if (this.#state === "finished") return;
    this.#run(() => this.#endPages());
    this.#state = "finished";
    if (this.#notes.size > 0) {
      bag.warn("A footnote is missing, because the Text that flow.footnote() gave was not added to the flow", {
        footnotes: this.#notes.size,
      });
    }
  }

  #run<Result>(step: () => Result): Result {
    if (this.#state === "finished") throw new Error("This Flow is finished. Call finish() last.");
    if (this.#state === "busy")
      throw new Error("A Flow cannot be used by a callback or an iterator that it is running");
    this.#state = "busy";
    try {
      return step();
    } finally {
      this.#state = "open";
    }
  }

  #enqueue(content: GalleyContent, options: AddOptions): void {
    const galley = this.#doc.galley(content, this.#columnWidth() / SP_PER_PT, this.#defaults(options));
    const { margins } = galley;
    const first = cut(galley, this.#region().height, false);
    const { margin, space, keep, startsColumn, afterBreak } = this.#next;
    const gap = Math.max(margin, toSp(options.space_before ?? margins?.top ?? 0)) + space;
    const startsRegion = this.#queue.length === 0 && this.#open().used > 0;
    const keepsWithNext = options.keep_with_next ?? false;
    const item: Item = {
      galley,
      whole: first?.rest ? undefined : first,
      space: gap,
      spaceAtTop: afterBreak ? space : 0,
      startsColumn,
      keepsWithPrevious: keep,
      keepsTogether: options.keep_together ?? keepsWithNext,
      align: alignment(options.align),
      onPlace: options.on_place,
    };
    if (startsRegion) this.#open().used += gap;
    const after = toSp(options.space_after ?? margins?.bottom ?? 0);
    this.#next = { margin: after, space: 0, keep: keepsWithNext, startsColumn: false, afterBreak: false };
    this.#queue.push(item);
    this.#queuedHeight += item.whole?.height ?? Number.POSITIVE_INFINITY;
  }

  #defaults(options: AddOptions): TextSettings | undefined {
    let defaults = this.#options.style;
    for (const name of TAG_OPTIONS) if (options[name] !== undefined) defaults = { ...defaults, [name]: options[name] };
    return defaults;
  }

  #open(): Sheet {
    if (!this.#sheet) {
      this.#sheet = new Sheet(this.#doc, this.#layout);
      const isMidway = this.#queue.length > 0 || this.#area.carried.length > 0;
      if (isMidway && Math.abs(this.#sheet.width - (this.#lastSheet?.width ?? 0)) > SP_PER_PT / 10) {
        throw new Error(
          `The text on page ${this.#sheet.number} would change its width. Change it with flow.new_page().`,
        );
      }
      this.#area = continueNotes(this.#area.carried, this.#sheet.height);
    }
    return this.#sheet;
  }

  #columnWidth(): number {
    return this.#open().columnWidth(this.#layout);
  }

  #region(): Region {
    const { height, used } = this.#open();
    return {
      count: columnCount(this.#layout.columns),
      height: height - used,
      force: used === 0 && this.#area.height === 0,
    };
  }

  /** Ships pages until the rest of the queue fits on one, and returns how it would. */
  #fillPages(): Attempt {
    for (;;) {
      const attempt = fillWithNotes(this.#queue, this.#start, this.#region(), this.#notes, this.#area);
      if (attempt.filling.end.index === this.#queue.length) {
        this.#queuedHeight = attempt.filling.columns.flat().reduce((total, piece) => total + piece.part.height, 0);
        return attempt;
      }
      this.#commit(attempt, attempt.filling);
      this.#ship(this.#open());
    }
  }

  /** Places all of the queue, and leaves the last page open. */
  #settle(balances: boolean): void {
    if (this.#queue.length === 0) return;
    const attempt = this.#fillPages();
    const { filling } = attempt;
    this.#commit(attempt, balances ? balance(this.#queue, this.#start, this.#region(), filling) : filling);
  }

  #endPages(): void {
    this.#settle(this.#options.balance ?? true);
    while (this.#sheet || this.#area.carried.length > 0) this.#ship(this.#open());
  }

  #commit({ area, keys }: Attempt, filling: Filling): void {
    this.#open().placeColumns(filling, this.#layout);
    this.#queue = this.#queue.slice(filling.end.index);
    const { rest } = filling.end;
    this.#start = { index: 0, rest };
    // The start of a table holds on to all its rows.
    if (rest) this.#queue[0] = { ...this.#queue[0], galley: rest, whole: undefined };
    this.#queuedHeight = 0;
    this.#area = area;
    this.#notes.forget(keys);
  }

  #ship(sheet: Sheet): void {
    sheet.placeNotes(this.#area);
    sheet.page.shipout();
    this.#lastSheet = sheet;
    this.#sheet = undefined;
  }
}
