import type { Stats } from "node:fs";

/** The coarsest clock of a file system. A file that was changed more lately may change again and look the same. */
const SETTLED_MS = 2000;

/** Equal only while the file or folder is unchanged. Unlike its date, the time of its last change cannot be set. */
export function stampOf(stats: Stats | undefined): string {
  if (!stats) return "";
  const isSettled = Date.now() - stats.ctimeMs > SETTLED_MS;
  return isSettled ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : `unsettled ${Math.random()}`;
}
