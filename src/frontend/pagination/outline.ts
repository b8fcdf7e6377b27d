// The running totals of a galley, so that any stretch of it is measured at once.
import { sumOf } from "../../core/numbers.ts";
import { type Sp, sp } from "../../core/sp.ts";
import type { Block, Insert, Setting } from "./model.ts";

/** For a galley without text. */
const DEFAULT_LINE = sp(12);

const heightOf = ({ slices }: Setting): Sp => sumOf(slices, ({ height }) => height);

export const naturalHeight = ({ settings }: Block): Sp => heightOf(settings[0]);

/** Each list has an entry for the start of each block, and one for the end. */
export class Outline {
  /** The height of most lines. */
  readonly line: Sp;
  /** If every block were as low as it can be, and had no space above it. */
  readonly leastTops: Sp[] = [0];
  readonly stretches: Sp[] = [0];
  /** Indices in `inserts`. */
  readonly calls: number[] = [0];
  /** The height of the text since the last heading. */
  readonly belowHeading: Sp[] = [Infinity];
  readonly inserts: readonly Insert[];

  constructor(readonly blocks: readonly Block[]) {
    for (const [at, block] of blocks.entries()) {
      const height = naturalHeight(block);
      this.leastTops.push(this.leastTops[at] + Math.min(...block.settings.map(heightOf)));
      this.stretches.push(this.stretches[at] + block.stretch);
      this.calls.push(this.calls[at] + block.inserts.length);
      this.belowHeading.push(block.isHeading ? 0 : this.belowHeading[at] + height);
    }
    this.inserts = blocks.flatMap(({ inserts }) => inserts);
    this.line = usualLine(blocks);
  }
}

function usualLine(blocks: readonly Block[]): Sp {
  const counts = new Map<Sp, number>();
  let [usual, most] = [DEFAULT_LINE, 0];
  for (const { settings, grid } of blocks) {
    const { slices } = settings[0];
    const { height, baseline } = slices[slices.length >> 1];
    if (baseline === undefined || height <= 0) continue;
    const line = grid?.pitch ?? height;
    const count = (counts.get(line) ?? 0) + slices.length;
    counts.set(line, count);
    if (count > most) [usual, most] = [line, count];
  }
  return usual;
}
