import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { DIST, writeDistFile } from "./project.ts";

/** Runs a step unless it has run with the same inputs. Its result is kept for the builds that skip it. */
export async function unlessFresh<Result>(
  step: string,
  inputs: readonly string[],
  run: () => Promise<Result>,
): Promise<Result> {
  const name = `.stamps/${encodeURIComponent(step)}.json`;
  const path = join(DIST, name);
  const hash = createHash("sha256").update(JSON.stringify(inputs)).digest("hex");
  if (existsSync(path)) {
    const stamp: { hash: string; result: Result } = JSON.parse(readFileSync(path, "utf8"));
    if (stamp.hash === hash) return stamp.result;
    rmSync(path);
  }
  const result = await run();
  writeDistFile(name, JSON.stringify({ hash, result }));
  return result;
}
