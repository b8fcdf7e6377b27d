import type { ContentStream } from "../../pdf/content-stream.ts";
import { formatName, type Ref } from "../../pdf/objects.ts";
import type { Document } from "../document/document.ts";
import type { Page } from "../document/page.ts";
import { ARTIFACT, type Tag } from "../structure.ts";

/** Wraps what one content stream paints in marked content (ISO 32000-1, 14.7.4), if the document is tagged. */
export class ContentMarker {
  /** The stream's key in the parent tree, once it has marked content. */
  key: number | undefined;
  private readonly tags: Tag[] = [];
  private open: Tag | undefined;

  constructor(
    private readonly out: ContentStream,
    private readonly document: Document,
    private readonly page: Page | undefined,
    private readonly form: Ref | undefined,
  ) {}

  differs(tag: Tag | undefined): boolean {
    return this.document.tagged && this.page !== undefined && this.open !== (tag ?? ARTIFACT);
  }

  begin(tag: Tag = ARTIFACT): void {
    if (!this.page || !this.differs(tag)) return;
    this.end();
    this.open = tag;
    if (tag === ARTIFACT) {
      this.out.write("/Artifact BMC ");
      return;
    }
    this.key ??= this.document.parentTree.push(this.tags) - 1;
    const id = this.tags.push(tag) - 1;
    tag.children.push({ page: this.page.ref, id, form: this.form });
    this.out.write(`${formatName(tag.role ?? "Span")}<</MCID ${id}>>BDC `);
  }

  end(): void {
    if (this.open) this.out.write("EMC\n");
    this.open = undefined;
  }
}
