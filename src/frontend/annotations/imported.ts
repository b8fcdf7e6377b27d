import type { Environment } from "../../core/environment.ts";
import { printsWithPage } from "../../image/pdf-annotations.ts";
import type { ImportOptions } from "../../image/pdf-page.ts";
import { passwordsOf } from "../../pdf/open.ts";
import { listAt, type Value } from "../../pdf/reader/values.ts";
import { supplyMissing } from "./supply.ts";

/** How a PDF is opened to place its pages. */
export function importOptions(environment: Environment, password: string | undefined): ImportOptions {
  const prepared = new Set<Value>();
  return {
    passwords: passwordsOf(environment, password),
    prepare(catalog, page) {
      if (!prepared.has(page)) supplyMissing(environment, catalog, listAt(page, "Annots").filter(printsWithPage));
      prepared.add(page);
    },
  };
}
