import { clearSharedCaches } from "../core/bounded-cache.ts";
import { collectGarbage, MB, usedBytes } from "./budget.ts";

/** Numbers and names that occur once would fill the fonts' caches of words. To open the fonts again costs one job. */
const JOBS_PER_FONT_CACHE = 250;
export const MOST_IDLE_BYTES = 256 * MB;

/** Keeps the memory of a thread level from job to job. */
export class Upkeep {
  /** The thread holds memory that only its end can free, since WebAssembly's never shrinks. */
  isBloated = false;
  private jobs = 0;

  afterJob(): void {
    const isLarge = usedBytes() > MOST_IDLE_BYTES;
    if (++this.jobs % JOBS_PER_FONT_CACHE !== 0 && !isLarge) return;
    clearSharedCaches();
    collectGarbage();
    this.isBloated = usedBytes() > MOST_IDLE_BYTES;
  }
}
