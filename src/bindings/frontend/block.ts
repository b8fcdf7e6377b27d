import type { Document } from "../../backend/document/document.ts";
import type { Box } from "../../backend/node/nodes.ts";
import type { Sp } from "../../core/sp.ts";
import type { Inline } from "../../frontend/paragraph/text.ts";
import { hostClass } from "../../sandbox/binding.ts";
import * as t from "../../sandbox/types.ts";
import { box } from "../node/classes.ts";
import type { TextScope } from "./text-scope.ts";

/** Content that becomes a box once it knows its document and the room it has, such as a table. */
export interface Block {
  widths(document: Document): { readonly min: Sp; readonly max: Sp };
  format(document: Document, width: Sp): Box;
  /** What it is within a Text, if not one box. */
  inline?(scope: TextScope, room: Sp): Inline;
}

export const blockClass = hostClass<Block>("Block");

export const placeable: t.Type<Box | Block> = {
  expected: "a box, an image, a drawing or a table",
  accepts: (value) => box.accepts(value) || blockClass.accepts(value),
  read(value, session) {
    if (placeable.accepts(value)) return (blockClass.accepts(value) ? blockClass : box).read(value, session);
    const hint = "doc.format_paragraph makes a box of text, and node.hpack or node.vpack of nodes.";
    throw t.mismatch(placeable.expected, value, hint);
  },
};

/** A block gets as much of `room` as it can use. */
export function toBox(document: Document, content: Box | Block, room: Sp): Box {
  if (!("format" in content)) return content;
  const { min, max } = content.widths(document);
  return content.format(document, Math.max(min, Math.min(max, room)));
}
