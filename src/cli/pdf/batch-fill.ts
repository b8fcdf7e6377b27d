import { BagError } from "../../core/errors.ts";
import type { EditRequest } from "../../job/pdf/request.ts";

/** A batch whose template is a PDF fills in its form. The columns in `others` name the files. */
export function fillOf(name: string, flatten: boolean | undefined, others: readonly string[]): EditRequest | undefined {
  if (/\.pdf$/i.test(name))
    return { command: "fill", sources: [{ name }], options: { flatten, ignoreUnknown: true, others } };
  if (flatten) throw new BagError("usage", "--flatten is for a template that is a PDF form");
  return undefined;
}
