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
/** A column that has filled up with fewer repeats than this is not looked at for so many cells. */
const [FEW_REPEATS, REST] = [MOST_IN_COLUMN / 8, 8 * MOST_IN_COLUMN];
const MOST_COLUMNS = 32;
const MOST_VARIANTS = 4;
const LONGEST = 80;

interface ColumnTexts<Value> {
  /** `null` for a text that has come once. Most never come again, and their values should die young. */
  readonly texts: Map<string, Known<Value> | null>;
  repeats: number;
  rest: number;
}

export class RepeatedTexts<Value> {
  private readonly columns: ColumnTexts<Value>[] = [];

  get(column: number, text: string, look: object, width: Sp): Value | undefined {
    const own = this.columnAt(column);
    if (own.rest > 0 || text.length > LONGEST) return undefined;
    for (let known = own.texts.get(text); known; known = known.other) {
      if (known.look !== look || known.width !== width) continue;
      own.repeats++;
      return known.value;
    }
    return undefined;
  }

  /** Call it with what had to be made after all. */
  offer(column: number, text: string, look: object, width: Sp, value: Value): void {
    const own = this.columnAt(column);
    if (own.rest > 0) own.rest--;
    else if (text.length <= LONGEST) note(own, text, look, width, value);
  }

  private columnAt(column: number): ColumnTexts<Value> {
    const { columns } = this;
    while (columns.length <= column % MOST_COLUMNS) columns.push({ texts: new Map(), repeats: 0, rest: 0 });
    return columns[column % MOST_COLUMNS];
  }
}

function note<Value>(column: ColumnTexts<Value>, text: string, look: object, width: Sp, value: Value): void {
  const { texts } = column;
  const known = texts.get(text);
  if (known !== undefined) {
    const other = known && known.variants < MOST_VARIANTS ? known : undefined;
    texts.set(text, { look, width, value, other, variants: (other?.variants ?? 0) + 1 });
  } else if (texts.size < MOST_IN_COLUMN) texts.set(text, null);
  else {
    if (column.repeats < FEW_REPEATS) column.rest = REST;
    column.repeats = 0;
    texts.clear();
  }
}
