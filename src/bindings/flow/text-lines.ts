// A Text for a flow with optimal breaks or a baseline grid. The build loads this file when it is first called.
import { toArray } from "../../backend/node/list.ts";
import type { VList } from "../../backend/node/nodes.ts";
import type { Sp } from "../../core/sp.ts";
import type { BaselineGrid } from "../../frontend/baseline-grid.ts";
import { LineGalley } from "../../frontend/flow/line-galley.ts";
import { BoxGalley, type Galley } from "../../frontend/galley.ts";
import { Paragraph } from "../../frontend/paragraph/paragraph.ts";
import { Typesetter } from "../../frontend/typesetter.ts";
import type { TextBlock } from "../frontend/text-block.ts";
import type { TextScope } from "../frontend/text-scope.ts";

/** A text in a fixed box is left as it is. */
export function lineGalley(block: TextBlock, width: Sp, pitch: Sp | undefined): Galley {
  const { document, settings } = block.scope;
  if (settings.height || settings.max_lines !== undefined || settings.text_overflow)
    return new BoxGalley(block.format(width));
  const tag = block.newTag();
  const paragraph = new Paragraph(document.part(Typesetter), block.source(width, tag));
  const shape = block.shape(width);
  const frame = (lines: VList): VList => {
    if (tag) for (const node of toArray(lines.list)) if (node.kind === "hlist") node.tag = tag;
    return Object.assign(block.frame(lines, width), { width });
  };
  return new LineGalley({ paragraph, shape, pitch, padding: block.padding, frame, known: {} }, paragraph.lines(shape));
}

/** The grid on which a line of this text lies at the top of a page. */
export function gridFor({ document, style }: TextScope, pitch: Sp | undefined): BaselineGrid {
  const { above, below } = document.part(Typesetter).resolve(style).format;
  return { pitch: pitch ?? Math.max(1, above + below), first: above };
}
