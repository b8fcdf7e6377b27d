// A page that a flow is filling.
import type { Document } from "../../backend/document/document.ts";
import type { Margins, Page } from "../../backend/document/page.ts";
import { rule } from "../../backend/node/create.ts";
import { BagError } from "../../core/errors.ts";
import { formatDimension, type Sp, sp } from "../../core/sp.ts";
import type { Filling } from "./columns.ts";
import { NOTE_GAP, type NoteArea, SEPARATOR_HEIGHT } from "./footnotes.ts";

/** `inside` is on the left of odd pages and on the right of even ones. */
export interface FlowMargins extends Partial<Margins> {
  readonly inside?: Sp;
  readonly outside?: Sp;
}

export interface PageLayout {
  readonly width?: Sp;
  readonly height?: Sp;
  readonly margin?: (pageNumber: number) => FlowMargins;
  readonly name?: string;
  readonly columns?: number;
  readonly gap?: Sp;
}

const DEFAULT_MARGIN = sp(2, "cm");
const DEFAULT_GAP = sp(6, "mm");
/** A table's outer border may stick out by this much without a warning. */
const TOLERANCE = sp(2);
/** The rule above footnotes: its share of the text's width, and its thickness. */
const RULE_SHARE = 0.3;
const RULE_THICKNESS = sp(0.4);

export function setUpPage(page: Page, layout: PageLayout, margin: FlowMargins = {}): void {
  const { top = DEFAULT_MARGIN, bottom = DEFAULT_MARGIN, inside = DEFAULT_MARGIN, outside = DEFAULT_MARGIN } = margin;
  const [left, right] = page.number % 2 === 1 ? [inside, outside] : [outside, inside];
  page.margins = { top, right: margin.right ?? right, bottom, left: margin.left ?? left };
  page.width = layout.width ?? page.width;
  page.height = layout.height ?? page.height;
  page.name = layout.name ?? "";
}

export class Sheet {
  /** Of the area inside the margins. */
  readonly width: Sp;
  readonly height: Sp;
  /** The height that finished columns have taken. */
  used: Sp = 0;
  private readonly left: Sp;
  private readonly top: Sp;

  /** It takes the size and margins that the page has after its `pageInit` hook. */
  constructor(readonly page: Page<Document>) {
    const { width, height, margins } = page;
    this.left = margins.left;
    this.top = height - margins.top;
    this.width = width - this.left - margins.right;
    this.height = this.top - margins.bottom;
    if (this.width > 0 && this.height > 0) return;
    const size = `${formatDimension(width)} × ${formatDimension(height)}`;
    throw new BagError("script", `The margins leave no room on page ${page.number}, which is ${size}`, {
      hint: "Make them smaller.",
    });
  }

  columnWidth({ columns = 1, gap = DEFAULT_GAP }: PageLayout): Sp {
    const width = Math.floor((this.width - (columns - 1) * gap) / columns);
    if (width > 0) return width;
    throw new BagError("script", `The gaps between ${columns} columns leave no room for text`, {
      hint: "Use fewer columns or a smaller gap.",
    });
  }

  placeColumns({ columns, height }: Filling, layout: PageLayout): void {
    const width = this.columnWidth(layout);
    for (const [column, pieces] of columns.entries()) {
      const left = this.left + column * (width + (layout.gap ?? DEFAULT_GAP));
      for (const { item, part, isFirst, top } of pieces) {
        const x = left + Math.round(item.align * Math.max(0, width - part.box.width));
        const y = this.top - this.used - top;
        this.page.outputAt(x, y, part.box);
        this.warnOf(part.box.width - width, "wider than its column");
        this.warnOf(this.used + top + part.height - this.height, "taller than the page and cannot break");
        if (isFirst) item.onPlace?.(this.page, x, y);
      }
    }
    this.used += height;
  }

  placeNotes({ parts, height }: NoteArea): void {
    if (parts.length === 0) return;
    let y = this.top - Math.max(0, this.height - height) - SEPARATOR_HEIGHT;
    this.page.outputAt(
      this.left,
      y + Math.round(SEPARATOR_HEIGHT / 3),
      rule(Math.round(RULE_SHARE * this.width), RULE_THICKNESS),
    );
    for (const part of parts) {
      this.page.outputAt(this.left, y, part.box);
      y -= part.height + NOTE_GAP;
    }
  }

  private warnOf(excess: Sp, problem: string): void {
    if (excess <= TOLERANCE) return;
    const details = { fields: { page: this.page.number, by: formatDimension(excess) }, hint: "Make it smaller." };
    this.page.document.environment.log.warn(`Something in the flow is ${problem}, so it sticks out`, details);
  }
}
