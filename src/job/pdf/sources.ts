import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Budget } from "../../core/environment.ts";
import { BagError } from "../../core/errors.ts";
import { statOf } from "../../core/stat.ts";
import type { NamedBytes } from "../../edit/draft.ts";
import { reasonOf } from "../files/disk.ts";
import type { Source } from "./request.ts";

/** The user has named the file, so it need not pass the gate, which is for what documents name. */
export function readSource({ name, bytes }: Source, cwd: string, budget: Budget): NamedBytes {
  if (bytes) return { name, bytes };
  const path = resolve(cwd, name);
  budget.check(statOf(path)?.size);
  try {
    return { name, bytes: readFileSync(path) };
  } catch (error) {
    throw new BagError("file", `Cannot read ${name}: ${reasonOf(error)}`, { cause: error });
  }
}
