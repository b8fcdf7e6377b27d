// What a galley or a cell can hold: text, boxes and tables.
import type { Document } from "../../backend/document/document.ts";
import type { Box } from "../../backend/node/nodes.ts";
import type { Place } from "../../core/errors.ts";
import type { Sp } from "../../core/sp.ts";
import { BoxGalley, type Galley, type SpacedGalley } from "../../frontend/galley.ts";
import type { CellWidths } from "../../frontend/table/model.ts";
import * as t from "../../sandbox/types.ts";
import { type Block, placeable, toBox } from "../frontend/block.ts";
import { type ScriptText, scriptText, textOf } from "../frontend/text.ts";
import { TextBlock } from "../frontend/text-block.ts";
import type { TextSettings } from "../frontend/text-settings.ts";
import { withTag } from "../standards/tags.ts";

export interface Flowable {
  widths(): CellWidths;
  /** With `takesNotes`, the pieces of rich text bring their footnotes along. Otherwise those come at its end. */
  galley(width: Sp, takesNotes?: boolean): Galley;
  readonly margins?: SpacedGalley["margins"];
}

/** A block that can also break over pages. */
export interface FlowingBlock extends Block {
  flowable(document: Document, defaults: TextSettings): Flowable;
}

export type Content = ScriptText | Box | Block | FlowingBlock;

export const content: t.Type<Content> = t.oneOf(scriptText, placeable);

/** The boxes that stand for content which can break, by the drawing that is all that they hold. */
export const flowingBoxes = new WeakMap<object, FlowingBlock["flowable"]>();

export function isText(item: Content): item is ScriptText {
  return "kind" in item && item.kind === "text";
}

export function toFlowable(
  document: Document,
  given: Content | string,
  defaults: TextSettings,
  place: Place | undefined,
): Flowable {
  const item = typeof given === "string" ? textOf([given]) : given;
  if (isText(item)) {
    const block = new TextBlock(document, item, defaults, { place });
    return {
      widths: () => ({ min: block.minWidth, max: block.maxWidth }),
      galley: (width) => new BoxGalley(block.format(width)),
    };
  }
  if ("flowable" in item) return item.flowable(document, defaults);
  const isUnchanged = "list" in item && item.list?.kind === "drawing" && !item.list.next;
  const flowing = isUnchanged && item.list && flowingBoxes.get(item.list);
  if (flowing) return flowing(document, defaults);
  return {
    widths: () => ("format" in item ? item.widths(document) : { min: item.width, max: item.width }),
    galley: (width) => new BoxGalley(withTag(document, toBox(document, item, width), defaults)),
  };
}
