// Adds to what a page paints, and makes a form of a page (ISO 32000-1, 7.8 and 8.10).
import { compose, IDENTITY, type Matrix, scaling, translation } from "../backend/paint/matrix.ts";
import { byteString, formatNumber } from "../pdf/objects.ts";
import { instructionsOf } from "../pdf/reader/instructions.ts";
import { boxOf, contentOf, turnsOf, withInherited } from "../pdf/reader/pages.ts";
import {
  assign,
  changed,
  type Dictionary,
  dictionary,
  dictionaryOf,
  get,
  list,
  numberOr,
  PdfFault,
  Stream,
  type Value,
} from "../pdf/reader/values.ts";
import type { DraftPage } from "./draft.ts";

/** A page as it is shown: cut to its crop box, turned, and in points. */
export interface View {
  readonly width: number;
  readonly height: number;
  /** From the page's coordinates to those of the view, whose origin is its lower left corner. */
  readonly matrix: Matrix;
}

export function viewOf(node: DraftPage): View {
  const page = withInherited(node);
  const [left, bottom, right, top] = boxOf(page, "CropBox");
  const unit = Math.abs(numberOr(get(page, "UserUnit"), 1)) || 1;
  const [width, height] = [unit * (right - left), unit * (top - bottom)];
  const turns = turnsOf(get(page, "Rotate"));
  const turned: Matrix[] = [IDENTITY, [0, -1, 1, 0, 0, width], [-1, 0, 0, -1, width, height], [0, 1, -1, 0, height, 0]];
  const matrix = compose(turned[turns], compose(scaling(unit), translation(-left, -bottom)));
  return turns % 2 === 0 ? { width, height, matrix } : { width: height, height: width, matrix };
}

export function newForm(entries: Readonly<Record<string, Value | undefined>>, content: Buffer): Stream {
  return new Stream(dictionary({ Type: "XObject", Subtype: "Form", Resources: new Map(), ...entries }), content);
}

export function emptyForm(BBox: Value): Stream {
  return newForm({ BBox: BBox ?? [0, 0, 0, 0] }, Buffer.alloc(0));
}

/** The page's content as a form, in the page's coordinates. `change` sees the content first. */
export function formOfPage(node: DraftPage, change = (content: Buffer): Buffer | undefined => content): Stream {
  const page = withInherited(node);
  const content = contentOf(page);
  const entries = {
    BBox: [...boxOf(page, "CropBox")],
    Resources: page.get("Resources") ?? new Map(),
    Group: page.get("Group"),
  };
  const [before, after] = guardsOf(content);
  return newForm(entries, Buffer.concat([byteString(before), change(content) ?? content, byteString(after)]));
}

export function placing(name: string, matrix: Matrix): string {
  return `q ${matrix.map(formatNumber).join(" ")} cm /${name} Do Q\n`;
}

/** What must stand before and after content so that it leaves the graphics state as it found it. */
function guardsOf(content: Buffer): [before: string, after: string] {
  let [depth, least] = [0, 0];
  try {
    for (const { operator } of instructionsOf(content)) {
      if (operator === "q" || operator === "Q") depth += operator === "q" ? 1 : -1;
      least = Math.min(least, depth);
    }
  } catch (error) {
    // Readers pass over broken syntax, and what was counted so far is the best guess.
    if (!(error instanceof PdfFault)) throw error;
  }
  return ["q\n".repeat(1 - least), `\n${"Q\n".repeat(1 - least + depth)}`];
}

/** Paints more on a page. Ask it for the names of resources, then call `paint` once. */
export class PagePainter {
  readonly page: Dictionary;
  private readonly resources: Dictionary;
  private readonly own = new Map<string, Dictionary>();

  constructor(private readonly node: DraftPage) {
    this.page = withInherited(node);
    this.resources = changed(this.page.get("Resources"), {});
  }

  use(kind: "XObject" | "ExtGState" | "Properties", resource: Value): string {
    const entries = this.own.get(kind) ?? changed(this.resources.get(kind), {});
    this.own.set(kind, entries);
    this.resources.set(kind, entries);
    let number = entries.size;
    while (entries.has(`Added${number}`)) number++;
    entries.set(`Added${number}`, resource);
    return `Added${number}`;
  }

  paint(instructions: string, side: "over" | "under"): void {
    const stream = (text: string): Stream => new Stream(new Map(), byteString(text));
    const old = list(this.page.get("Contents"));
    const [before, after] = side === "over" ? guardsOf(contentOf(this.page)) : [instructions, ""];
    const Contents = [stream(before), ...old, ...(side === "over" ? [stream(after + instructions)] : [])];
    assign(dictionaryOf(this.node.link), { Resources: this.resources, Contents });
  }
}
