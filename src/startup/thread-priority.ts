import { readdirSync } from "node:fs";
import { getPriority, setPriority } from "node:os";

/** Linux gives a thread that is this much nicer a fifth of the share, so V8's four helpers together count as one. */
const NICENESS = 7;
const NICEST = 19;

/**
 * V8 optimises code on four threads. With few cores they keep the thread that typesets waiting for a tenth of a long
 * run. Only Linux sets priorities by thread, and later threads take that of the one that starts them.
 */
export function favorMainThread(): void {
  if (process.platform !== "linux") return;
  try {
    const priority = Math.min(NICEST, getPriority() + NICENESS);
    for (const id of readdirSync("/proc/self/task").map(Number)) if (id !== process.pid) setPriority(id, priority);
  } catch {
    // A container may hide the threads or forbid the change, which only costs time.
  }
}
