import type { ContentStream } from "../../pdf/content-stream.ts";
import type { Ref } from "../../pdf/objects.ts";
import type { Page } from "../document/page.ts";
import { ARTIFACT, type Tag } from "../structure.ts";
import type { Element, Mark, StructureTree } from "../tagging/tree.ts";

/** Wraps what one content stream of a tagged page paints in marked content (ISO 32000-1, 14.7.4). */
export class ContentMarker {
  /** The stream's key in the parent tree, once it has marked content. */
  key: number | undefined;
  /** The tag of the marked content that is open. */
  open: Tag | undefined;
  private readonly marks: Mark[] = [];

  constructor(
    private readonly out: ContentStream,
    private readonly structure: StructureTree,
    private readonly page: Page,
    private readonly form: Ref | undefined,
  ) {}

  /** `context` is the tag of the box in which the content lies. */
  begin(tag: Tag, context: Tag | undefined): void {
    if (tag === this.open) return;
    this.end();
    this.open = tag;
    if (tag === ARTIFACT) {
      this.out.write("/Artifact BMC ");
      return;
    }
    const { structure, page, form, marks } = this;
    const element = structure.elementOf(tag, context);
    const mark = { page, item: marks.length, form, target: undefined, owner: undefined };
    this.key ??= structure.parentTree.push(marks) - 1;
    if (!structure.firstOnPage.has(page)) structure.firstOnPage.set(page, element);
    marks.push(mark);
    element.kids.push(mark);
    this.out.write(`/${roleAround(element)}<</MCID ${mark.item}>>BDC `);
  }

  end(): void {
    if (this.open) this.out.write("EMC\n");
    this.open = undefined;
  }
}

function roleAround({ role, parent }: Element): string {
  return role ?? (parent ? roleAround(parent) : "Span");
}
