import { clearSharedCaches } from "../core/bounded-cache.ts";
import { forgetShapedWords } from "../font/shaper.ts";
import { cleanSpareQuickJs } from "../sandbox/engine.ts";
import { collectGarbage, MB, usedBytes } from "./budget.ts";

/** Numbers and names that occur once would fill the fonts' caches of words. */
const JOBS_PER_WORD_CACHE = 250;
export const MOST_IDLE_BYTES = 256 * MB;

/** Keeps the memory of a thread level from job to job. */
export class Upkeep {
  /** The thread holds memory that only its end can free, since WebAssembly's never shrinks. */
  isBloated = false;
  private jobs = 0;

  afterJob(): void {
    cleanSpareQuickJs();
    if (++this.jobs % JOBS_PER_WORD_CACHE === 0) forgetShapedWords();
    // Dropping the fonts also drops the code that V8 has compiled around them, so it waits for a real need.
    if (usedBytes() <= MOST_IDLE_BYTES) return;
    clearSharedCaches();
    collectGarbage();
    this.isBloated = usedBytes() > MOST_IDLE_BYTES;
  }
}
