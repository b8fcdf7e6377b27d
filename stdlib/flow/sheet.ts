// A page that the flow is filling. Lengths are plain numbers of scaled points.
import bag from "bag:bag";
import type { PageOptions } from "bag:flow";
import type { Document, Page } from "bag:frontend";
import node from "bag:node";
import { checkOptions } from "../shared/check-options.ts";
import { type Filling, type Part, SP_PER_PT } from "./columns.ts";
import { NOTE_GAP, type NoteArea, SEPARATOR_HEIGHT } from "./footnotes.ts";
import { columnCount, toSp } from "./options.ts";

const DEFAULT_MARGIN = "2cm";
const DEFAULT_GAP = "6mm";
/** A table's outer border may stick out by this much without a warning. */
const TOLERANCE = 2 * SP_PER_PT;
/** The rule above footnotes: its share of the text's width, and its thickness in points. */
const RULE_SHARE = 0.3;
const RULE_THICKNESS = 0.4;

function marginsOf({ margin: given }: PageOptions, number: number) {
  const margin = (typeof given === "function" ? given(number) : given) ?? DEFAULT_MARGIN;
  if (typeof margin !== "object" || "sp" in margin) return { top: margin, right: margin, bottom: margin, left: margin };
  checkOptions("Flow margin", margin, ["top", "right", "bottom", "left", "inside", "outside"]);
  const { top = DEFAULT_MARGIN, bottom = DEFAULT_MARGIN, inside = DEFAULT_MARGIN, outside = DEFAULT_MARGIN } = margin;
  const [left, right] = number % 2 === 1 ? [inside, outside] : [outside, inside];
  return { top, right: margin.right ?? right, bottom, left: margin.left ?? left };
}

export class Sheet {
  readonly page: Page;
  readonly number: number;
  /** Of the area inside the margins. */
  readonly width: number;
  readonly height: number;
  /** The height that finished columns have taken. */
  used = 0;
  readonly #left: number;
  readonly #top: number;

  constructor(doc: Document, layout: PageOptions) {
    this.number = doc.page_count + 1;
    const margin = marginsOf(layout, this.number);
    this.page = doc.new_page({ width: layout.width, height: layout.height, name: layout.name, margin });
    // A page_init callback may have changed the size or the margins.
    const { width, height, margin_top, margin_right, margin_bottom, margin_left } = this.page;
    this.#left = toSp(margin_left);
    this.#top = toSp(height) - toSp(margin_top);
    this.width = toSp(width) - this.#left - toSp(margin_right);
    this.height = this.#top - toSp(margin_bottom);
    if (this.width <= 0 || this.height <= 0) {
      throw new RangeError(`The margins leave no room on page ${this.number}, which is ${width} × ${height}`);
    }
  }

  columnWidth({ columns, gap = DEFAULT_GAP }: PageOptions): number {
    const count = columnCount(columns);
    const width = count === 1 ? this.width : Math.floor((this.width - (count - 1) * toSp(gap)) / count);
    if (width <= 0) throw new RangeError(`The gaps between ${count} columns leave no room for text`);
    return width;
  }

  placeColumns({ columns, height }: Filling, layout: PageOptions): void {
    const width = this.columnWidth(layout);
    const step = columns.length > 1 ? width + toSp(layout.gap ?? DEFAULT_GAP) : 0;
    columns.forEach((pieces, column) => {
      for (const { item, part, isFirst, top } of pieces) {
        const x = this.#left + column * step + Math.round(item.align * Math.max(0, width - part.width));
        const y = this.#top - this.used - top;
        this.#place(part, x, y);
        if (part.width > width + TOLERANCE) this.#warn("wider than its column", part.width - width);
        const overhang = this.used + top + part.height - this.height;
        if (overhang > TOLERANCE) this.#warn("taller than the page and cannot break", overhang);
        if (isFirst) item.onPlace?.(this.page, bag.sp(x / SP_PER_PT), bag.sp(y / SP_PER_PT));
      }
    });
    this.used += height;
  }

  placeNotes({ parts, height }: NoteArea): void {
    if (parts.length === 0) return;
    let y = this.#top - Math.max(0, this.height - height) - SEPARATOR_HEIGHT;
    const rule = node.new("rule");
    rule.width = (RULE_SHARE * this.width) / SP_PER_PT;
    rule.height = RULE_THICKNESS;
    this.page.output_at(this.#left / SP_PER_PT, (y + SEPARATOR_HEIGHT / 3) / SP_PER_PT, rule);
    for (const part of parts) {
      this.#place(part, this.#left, y);
      y -= part.height + NOTE_GAP;
    }
  }

  #place(part: Part, x: number, y: number): void {
    this.page.output_at(x / SP_PER_PT, y / SP_PER_PT, part.box);
  }

  #warn(problem: string, excess: number): void {
    bag.warn(`Something in the flow is ${problem}, so it sticks out. Make it smaller.`, {
      page: this.number,
      by: String(bag.sp(excess / SP_PER_PT)),
    });
  }
}
