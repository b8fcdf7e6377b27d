// A Text for a flow with optimal breaks or a baseline grid. The build loads this file when it is first called.
import { toArray } from "../../backend/node/list.ts";
import type { VList } from "../../backend/node/nodes.ts";
import type { Sp } from "../../core/sp.ts";
import { type BaselineGrid, gridOfText } from "../../frontend/baseline-grid.ts";
import { LineGalley } from "../../frontend/flow/line-galley.ts";
import { BoxGalley, type Galley } from "../../frontend/galley.ts";
import { findVariants } from "../../frontend/pagination/text-settings.ts";
import { Paragraph } from "../../frontend/paragraph/paragraph.ts";
import { Typesetter } from "../../frontend/typesetter.ts";
import type { TextBlock } from "../frontend/text-block.ts";
import type { TextScope } from "../frontend/text-scope.ts";

export interface FlowNeeds {
  readonly isOptimal: boolean;
  readonly grid: BaselineGrid | undefined;
}

/** A text in a fixed box is left as it is. */
export function lineGalley(block: TextBlock, width: Sp, { isOptimal, grid }: FlowNeeds): Galley {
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
  const lines = paragraph.lines(shape);
  const known = isOptimal ? findVariants(paragraph, shape, lines, document.environment.budget) : undefined;
  return new LineGalley({ paragraph, shape, grid, padding: block.padding, frame, known }, lines);
}

/** The grid on which a line of this text lies at the top of a page. */
export function gridFor({ document, style }: TextScope, pitch: Sp | undefined): BaselineGrid {
  return gridOfText(document.part(Typesetter).resolve(style).format, pitch);
}
