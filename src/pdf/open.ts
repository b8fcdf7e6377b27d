import { asBuffer } from "../core/bytes.ts";
import type { Budget, Environment } from "../core/environment.ts";
import { BagError } from "../core/errors.ts";
import { PdfFile } from "./reader/file.ts";
import { PdfFault } from "./reader/values.ts";

/** Readers take a header that stands this far into the file. */
const MAX_JUNK = 1024;

export const PASSWORD_HINT = 'Give it with --input-password, in BAG_INPUT_PASSWORD, or as the option "password".';

/** `own` is tried before those of the run. */
export function passwordsOf({ pdf }: Environment, own: string | undefined): string[] {
  return [own ?? [], pdf?.passwords ?? []].flat();
}

export function openPdf(name: string, data: Uint8Array, budget: Budget, passwords?: readonly string[]): PdfFile {
  const bytes = asBuffer(data);
  const start = bytes.subarray(0, MAX_JUNK + 5).indexOf("%PDF-");
  if (start < 0) {
    throw new BagError("file", `${name} is ${bytes.length === 0 ? "empty" : "not a PDF"}`, {
      hint: "Copy or export the file again.",
    });
  }
  return new PdfFile(bytes.subarray(start), budget, { name, passwords });
}

/** Runs a task that reads PDFs, and words their faults for the user. `name` is for one that names no file. */
export function explainFaults<Result>(name: string, task: () => Result): Result {
  try {
    return task();
  } catch (error) {
    if (!(error instanceof PdfFault)) throw error;
    const { fileName, reason, message } = error;
    const file = fileName || name;
    if (reason === "limit") throw new BagError("limit", `${file} is too large: ${message}`);
    if (reason === "damaged") {
      throw new BagError("file", `${file} is damaged: ${message}`, { hint: "Copy or export the file again." });
    }
    const hint = message.includes("certificate") ? "Ask its sender for a copy with a password." : PASSWORD_HINT;
    throw new BagError("file", `${file} cannot be opened: ${message}`, { hint });
  }
}
