// V8's defaults suit a program that runs for long. The command line changes them, and the Node API leaves them alone.
import { setFlagsFromString } from "node:v8";

/** The last V8 that is known to have these flags. It would complain of one that it lacks. */
const NEWEST_KNOWN_V8 = 14;

/**
 * Roughly the bytes of machine code that a WebAssembly function runs before V8 optimises it. The default has V8
 * optimise half of HarfBuzz for a single page, and the process cannot end before that is done.
 */
const TIERING_BUDGET = 40_000_000;

/** Past this page, V8's defaults save more than they cost. */
const LAST_PAGE_OF_A_SHORT_RUN = 500;

/**
 * Start-up leaves the young generation at a few megabytes, and V8 would take it to 32. Little outlives a page, so that
 * only costs fresh memory. And V8 would compile the same callees into caller after caller, which takes a third of the
 * processor time of a book.
 */
const FIRST_PAGES = "--semi-space-growth-factor=1 --max-inlined-bytecode-size-cumulative=250";
const DEFAULTS = "--semi-space-growth-factor=2 --max-inlined-bytecode-size-cumulative=920";

let isOnFirstPages = false;

/** What the command tells of a process that runs one job, on its main thread, and ends. */
export interface SingleRun {
  begin(): void;
  /** `pages` counts those of this pass. */
  countPage(pages: number): void;
}

/** A code cache is valid only under the flags that it was made with, so this comes before any bundle is loaded. */
export function tuneForShortRuns(): void {
  if (!canTune()) return;
  setFlagsFromString(`--wasm-tiering-budget=${TIERING_BUDGET} --wasm-lazy-validation --no-flush-bytecode`);
  // V8 sees the nodes of the first pages survive and would put all later ones into old space, where they die at once.
  setFlagsFromString("--no-allocation-site-pretenuring");
  // Left alone, the heap grows to four times what is alive before it is collected again.
  setFlagsFromString("--heap-growing-percent=100");
}

export function tuneForPage(pages: number): void {
  const isEarly = pages <= LAST_PAGE_OF_A_SHORT_RUN;
  if (isEarly === isOnFirstPages || !canTune()) return;
  isOnFirstPages = isEarly;
  setFlagsFromString(isEarly ? FIRST_PAGES : DEFAULTS);
}

/** Code caches must be used and made under the flags of `tuneForShortRuns`. */
export function withStartingFlags<Result>(run: () => Result): Result {
  if (!isOnFirstPages) return run();
  setFlagsFromString(DEFAULTS);
  try {
    return run();
  } finally {
    setFlagsFromString(FIRST_PAGES);
  }
}

/**
 * An interpreter is one huge function, so V8 charges each step of it as if all of it had run, and optimises it almost
 * at once: for QuickJS that takes 35 MB and longer than a whole invoice. But a step never costs more than a quarter of
 * the budget at the time when the function is first compiled, which `firstCall` must bring about. The instance must
 * exist already, since it takes its own budget from the same flag.
 */
export function optimizeOnlyAfter(steps: number, firstCall: () => void): void {
  if (!canTune()) return;
  setFlagsFromString(`--wasm-tiering-budget=${4 * Math.ceil(TIERING_BUDGET / steps)}`);
  try {
    firstCall();
  } finally {
    setFlagsFromString(`--wasm-tiering-budget=${TIERING_BUDGET}`);
  }
}

function canTune(): boolean {
  return Number.parseInt(process.versions.v8, 10) <= NEWEST_KNOWN_V8;
}
