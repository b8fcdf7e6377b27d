import { BagError } from "../core/errors.ts";
import { MAX_WORKERS } from "../job/pool.ts";
import { numberOption } from "./job-options.ts";
import type { Option } from "./options.ts";

export const WORKERS_OPTION = {
  value: "N",
  describe: "How many jobs run at once (default: the number of cores)",
} as const satisfies Option;

export function workersOption(text: string | undefined, least = 1): number | undefined {
  const count = numberOption("workers", text, { least });
  if (count !== undefined && count > MAX_WORKERS) throw new BagError("usage", `--workers is at most ${MAX_WORKERS}`);
  return count;
}
