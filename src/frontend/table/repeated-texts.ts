// Dates, units, names and amounts come again and again in a column, and are measured and set only once or twice.
import type { Sp } from "../../core/sp.ts";

interface Known<Value> {
  readonly look: object;
  readonly width: Sp;
  readonly value: Value;
  /** The same text in another look or width, as in striped rows. */
  readonly other: Known<Value> | undefined;
  readonly variants: number;
}

/** Enough for the days of a year. A column that has more texts than this starts again. */
const MOST_IN_COLUMN = 512;
const MOST_COLUMNS = 32;
const MOST_VARIANTS = 4;
const LONGEST = 80;

/** A value is kept only when its text comes a second time, so a column of texts that all differ holds no more than those. */
export class RepeatedTexts<Value> {
  private readonly columns: Map<string, Known<Value> | null>[] = [];

  get(column: number, text: string, look: object, width: Sp): Value | undefined {
    for (let known = this.textsOf(column).get(text); known; known = known.other)
      if (known.look === look && known.width === width) return known.value;
    return undefined;
  }

  /** Call it with what had to be made after all. */
  offer(column: number, text: string, look: object, width: Sp, value: Value): void {
    if (text.length > LONGEST) return;
    const texts = this.textsOf(column);
    const other = texts.get(text);
    if (other === undefined) {
      if (texts.size >= MOST_IN_COLUMN) texts.clear();
      texts.set(text, null);
    } else if (other && other.variants < MOST_VARIANTS)
      texts.set(text, { look, width, value, other, variants: other.variants + 1 });
    else texts.set(text, { look, width, value, other: undefined, variants: 1 });
  }

  private textsOf(column: number): Map<string, Known<Value> | null> {
    const { columns } = this;
    while (columns.length <= column % MOST_COLUMNS) columns.push(new Map());
    return columns[column % MOST_COLUMNS];
  }
}
