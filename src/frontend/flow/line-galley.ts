// A galley that knows its paragraph, so that it can be set anew, and that keeps its lines a grid's pitch apart.
import { kern } from "../../backend/node/create.ts";
import { ListBuilder, toArray } from "../../backend/node/list.ts";
import type { VList } from "../../backend/node/nodes.ts";
import { vpack } from "../../backend/node/pack.ts";
import type { Sp } from "../../core/sp.ts";
import { type BaselineGrid, dropTo } from "../baseline-grid.ts";
import { BoxGalley, type Cut, type Galley } from "../galley.ts";
import type { KnownVariants } from "../pagination/text-settings.ts";
import { type Line, type Paragraph, type ParagraphShape, stackLines } from "../paragraph/paragraph.ts";

export interface FlowText {
  readonly paragraph: Paragraph;
  readonly shape: ParagraphShape;
  readonly grid: BaselineGrid | undefined;
  readonly padding: { readonly top: Sp; readonly bottom: Sp };
  /** Puts the padding and the background around the lines. */
  frame(lines: VList): VList;
  /** There are none unless it may be set anew. */
  readonly known: KnownVariants | undefined;
}

export class LineGalley implements Galley {
  constructor(
    readonly text: FlowText,
    readonly lines: readonly Line[],
    /** The first of them that it holds. */
    readonly from = 0,
    private readonly inner: Galley = new BoxGalley(text.frame(stacked(text, lines))),
  ) {}

  cut(height: Sp, force: boolean): Cut | undefined {
    const cut = this.inner.cut(height, force);
    if (!cut?.rest || cut.box.kind !== "vlist") return cut;
    const count = toArray(cut.box.list).filter(({ kind }) => kind === "hlist").length;
    return { ...cut, rest: new LineGalley(this.text, this.lines, this.from + count, cut.rest) };
  }
}

function stacked({ paragraph, grid }: FlowText, lines: readonly Line[]): VList {
  const box = stackLines(lines, paragraph.style);
  if (!grid) return box;
  const list = new ListBuilder();
  let depth: Sp | undefined;
  for (const node of toArray(box.list)) {
    if (node.kind === "hlist") {
      const drop = depth === undefined ? 0 : dropTo(grid, grid.first + depth + node.height);
      if (drop !== 0) list.add(kern(drop));
      depth = node.depth;
    }
    list.add(node);
  }
  return vpack(list.head);
}
