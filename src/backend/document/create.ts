import type { Environment, OutputFile } from "../../core/environment.ts";
import type { Dict } from "../../pdf/objects.ts";
import { writeCatalog } from "./catalog.ts";
import { Document } from "./document.ts";
import type { Page } from "./page.ts";
import { PageWriter } from "./page-writer.ts";

/** Without `output`, the gate makes the file. */
export function createDocument(environment: Environment, fileName: string, output?: OutputFile): Document {
  return new StreamedDocument(environment, fileName, output);
}

/** Pages go to the file as they are shipped out. */
class StreamedDocument extends Document {
  newPage(setUp?: (page: Page<Document>) => void): Page<Document> {
    this.assertOpen();
    this.environment.budget.check();
    const page = new PageWriter(this, this.pages.length + 1);
    this.pages.push(page);
    setUp?.(page);
    page.decorate(this.hooks.pageInit);
    return page;
  }

  finish(): void {
    if (this.state !== "open") return;
    if (this.pages.length === 0) {
      this.environment.log.warn(`${this.fileName} has no pages, so it gets one that is empty`, {
        hint: "Add a page with doc.new_page().",
      });
      this.newPage();
    }
    for (const page of this.pages) page.shipout();
    this.state = "finishing";
    for (const part of this.parts.values()) part.afterPages?.();
    if (this.preflight) this.preflight.place = this.origin;
    const catalog: Dict = {};
    for (const part of this.parts.values()) part.finish?.(catalog);
    writeCatalog(this, catalog);
    this.state = "finished";
    this.hooks.finished?.();
  }
}
