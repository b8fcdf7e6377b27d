// A page that a flow is filling.
import type { Document } from "../../backend/document/document.ts";
import { MAX_PAGE_SIZE, type Margins, MIN_PAGE_SIZE, type Page } from "../../backend/document/page.ts";
import { BagError } from "../../core/errors.ts";
import { formatDimension, type Sp, sp } from "../../core/sp.ts";
import type { Filling } from "./columns.ts";
import { type NoteArea, notePieces } from "./footnotes.ts";
import type { Piece } from "./items.ts";

/** `inside` is on the left of odd pages and on the right of even ones. */
export interface FlowMargins extends Partial<Margins> {
  readonly inside?: Sp;
  readonly outside?: Sp;
}

export interface PageLayout {
  readonly width?: Sp;
  /** With "auto", a page is as tall as its content. */
  readonly height?: Sp | "auto";
  readonly rotation?: number;
  readonly margin?: (pageNumber: number) => FlowMargins;
  readonly name?: string;
  readonly columns?: number;
  readonly gap?: Sp;
}

const DEFAULT_MARGIN = sp(2, "cm");
const DEFAULT_GAP = sp(6, "mm");
/** A table's outer border may stick out by this much without a warning. */
const TOLERANCE = sp(2);

/** A piece, from the top left corner of the area inside the margins. */
interface Located {
  readonly piece: Piece;
  readonly x: Sp;
  readonly y: Sp;
}

function marginsOf(layout: PageLayout, number: number): Margins {
  const margin = layout.margin?.(number) ?? {};
  const { top = DEFAULT_MARGIN, bottom = DEFAULT_MARGIN, inside = DEFAULT_MARGIN, outside = DEFAULT_MARGIN } = margin;
  const [left, right] = number % 2 === 1 ? [inside, outside] : [outside, inside];
  return { top, right: margin.right ?? right, bottom, left: margin.left ?? left };
}

export class Sheet {
  readonly number: number;
  /** Of the area inside the margins. */
  readonly width: Sp;
  private readonly usualHeight: Sp;
  /** How much longer than usual it is, as a page of a long or short spread. */
  extra: Sp = 0;
  /** The height that finished columns have taken. */
  used: Sp = 0;
  private readonly margins: Margins;
  private readonly makePage: (height: Sp) => Page<Document>;
  /** A page as tall as its content is made when that is known, and its pieces wait until then. */
  private made: { readonly page: Page<Document>; readonly top: Sp } | undefined;
  private readonly waiting: Located[] = [];

  /** It takes the size and margins that the page has after its `pageInit` hook. */
  constructor(
    private readonly document: Document,
    private readonly layout: PageLayout,
    newPage: Document["newPage"],
  ) {
    this.number = document.pages.length + 1;
    const { width = document.defaultPageWidth, height = document.defaultPageHeight, name = "", rotation = 0 } = layout;
    const margins = marginsOf(layout, this.number);
    this.makePage = (height) => newPage((page) => Object.assign(page, { width, height, margins, name, rotation }));
    const page = height === "auto" ? undefined : this.makePage(height);
    const size = page ?? { width, height: MAX_PAGE_SIZE, margins };
    this.margins = size.margins;
    this.made = page && { page, top: page.height - page.margins.top };
    this.width = size.width - size.margins.left - size.margins.right;
    this.usualHeight = size.height - size.margins.top - size.margins.bottom;
    if (this.width > 0 && this.height > 0) return;
    const sides = `${formatDimension(size.width)} × ${formatDimension(size.height)}`;
    throw new BagError("script", `The margins leave no room on page ${this.number}, which is ${sides}`, {
      hint: "Make them smaller.",
    });
  }

  get height(): Sp {
    return this.usualHeight + this.extra;
  }

  get fitsContent(): boolean {
    return this.layout.height === "auto";
  }

  /** How much lower its area starts than that of a page on the same side which is not the first. */
  gridShift(): Sp {
    return this.margins.top - marginsOf(this.layout, 2 + (this.number % 2)).top;
  }

  /** The area of a page to come, and its `gridShift`. What a callback has changed on this one is taken to stay. */
  areaOfLater(later: number): { height: Sp; top: Sp } {
    const number = this.number + later;
    const [own, its, usual] = [this.number, number, 2 + (number % 2)].map((page) => marginsOf(this.layout, page));
    return {
      height: this.usualHeight + own.top + own.bottom - its.top - its.bottom,
      top: this.margins.top - own.top + its.top - usual.top,
    };
  }

  get page(): Page<Document> {
    if (this.made) return this.made.page;
    throw new BagError("script", 'With height: "auto", a page is made only when its content is complete', {
      hint: "Use on_place, or a page_init or pre_shipout callback.",
    });
  }

  columnWidth({ columns = 1, gap = DEFAULT_GAP }: PageLayout): Sp {
    const width = Math.floor((this.width - (columns - 1) * gap) / columns);
    if (width > 0) return width;
    throw new BagError("script", `The gaps between ${columns} columns leave no room for text`, {
      hint: "Use fewer columns or a smaller gap.",
    });
  }

  /** `notesHeight` is given if nothing else follows on the page, so that the columns' foot lies on the notes. */
  placeColumns({ columns, height }: Filling, layout: PageLayout, notesHeight: Sp | undefined): void {
    const width = this.columnWidth(layout);
    const foot = Math.max(this.used + height, this.made && notesHeight !== undefined ? this.height - notesHeight : 0);
    for (const [column, pieces] of columns.entries()) {
      const left = column * (width + (layout.gap ?? DEFAULT_GAP));
      for (const piece of pieces) {
        const { item, part, top, isAtFoot } = piece;
        const y = (isAtFoot ? foot : this.used) + top;
        this.warnOf(part.box.width - width, "wider than its column", "Make it smaller, or set a table's overflow.");
        this.warnOf(y + part.height - this.height, "taller than the page and cannot break", "Make it smaller.");
        this.place({ piece, x: left + Math.round(item.align * Math.max(0, width - part.box.width)), y });
      }
    }
    this.used += height;
  }

  ship(notes: NoteArea): void {
    const foot = Math.max(notes.height, this.made ? this.height : this.used + notes.height);
    if (!this.made) {
      const page = this.makePage(Math.max(MIN_PAGE_SIZE, this.margins.top + foot + this.margins.bottom));
      this.made = { page, top: page.height - this.margins.top };
      for (const located of this.waiting) this.place(located);
    }
    for (const piece of notePieces(notes, this.width)) this.place({ piece, x: 0, y: foot + piece.top });
    this.made.page.shipout();
  }

  private place(located: Located): void {
    if (!this.made) {
      this.waiting.push(located);
      return;
    }
    const { page, top } = this.made;
    const { item, part, isFirst } = located.piece;
    const [x, y] = [this.margins.left + located.x, top - located.y];
    page.outputAt(x, y, part.box);
    if (isFirst) item.onPlace?.(page, x, y);
  }

  private warnOf(excess: Sp, problem: string, hint: string): void {
    if (excess <= TOLERANCE) return;
    const details = { fields: { page: this.number, by: formatDimension(excess) }, hint };
    this.document.environment.log.warn(`Something in the flow is ${problem}, so it sticks out`, details);
  }
}
