// Keeps the tree of elements within the depth that layout can take.

import type * as Parse5 from "parse5";
import { BagError, type Place } from "../../core/errors.ts";
import type { Element } from "../../css/dom.ts";

/** Layout recurses once for each level, and the stack must hold that. */
export const MAX_DEPTH = 240;

/** How many levels are closed when elements pile up to the limit. */
const ROOM = 32;
/** What is empty, or belongs in the open table. */
const NESTS_NO_FURTHER = /^(?:br|hr|img|input|wbr|t[dhr]|tbody|thead|tfoot|col|colgroup|caption)$/;
const TABLE_FRAME = /^(?:table|tbody|thead|tfoot|tr)$/;

export type Elements = Parse5.TreeAdapterTypeMap & { parentNode: Element; element: Element };

export type ParserClass<Tree extends Elements> = new (
  options: Parse5.ParserOptions<Tree>,
  placeAt: (line: number) => Place,
) => Parse5.Parser<Tree>;

export function withDepthLimit<Tree extends Elements>({ Parser, Token }: typeof Parse5): ParserClass<Tree> {
  return class extends Parser<Tree> {
    /** The last element that was closed to make room, and the depth that was left. */
    private closedEarly: { name: string; depth: number } | undefined;

    constructor(
      options: Parse5.ParserOptions<Tree>,
      private readonly placeAt: (line: number) => Place,
    ) {
      super(options);
    }

    override onStartTag(token: Parse5.Token.TagToken): void {
      if (this.openElements.stackTop >= MAX_DEPTH - 1 && !NESTS_NO_FURTHER.test(token.tagName)) this.makeRoom(token);
      super.onStartTag(token);
      // A barcode has no content, so it needs no end tag, like an image.
      if (token.tagName === "barcode" && this.openElements.current?.name === "barcode") this.openElements.pop();
      if (this.openElements.stackTop >= MAX_DEPTH + ROOM) throw this.tooDeep();
    }

    /** An end tag for such an element shows that the nesting was meant. */
    override onEndTag(token: Parse5.Token.TagToken): void {
      const last = this.closedEarly;
      if (last?.name === token.tagName && last.depth === this.openElements.stackTop) throw this.tooDeep();
      super.onEndTag(token);
    }

    /** Formatting elements that are never closed would open again in each block, more of them every time. */
    override _reconstructActiveFormattingElements(): void {
      const list = this.activeFormattingElements;
      let room = Math.min(ROOM, MAX_DEPTH - this.openElements.stackTop);
      for (let entry = list.newest; entry && "element" in entry && !this.openElements.contains(entry.element); ) {
        const { older } = entry;
        if (--room < 0) list.removeEntry(entry);
        entry = older;
      }
      super._reconstructActiveFormattingElements();
    }

    /** Takes the innermost elements to lack their end tags, as those of old templates often do. */
    private makeRoom(token: Parse5.Token.TagToken): void {
      const open = this.openElements;
      let name = "";
      while (open.current && (open.stackTop > MAX_DEPTH - ROOM || TABLE_FRAME.test(open.current.name))) {
        const depth = open.stackTop;
        name = open.current.name;
        super.onEndTag({
          ...token,
          type: Token.TokenType.END_TAG,
          tagName: name.toLowerCase(),
          tagID: open.tagIDs[depth],
          attrs: [],
        });
        if (open.stackTop >= depth) open.pop();
      }
      this.closedEarly = { name, depth: open.stackTop };
    }

    private tooDeep(): BagError {
      return new BagError("limit", `Elements are nested more than ${MAX_DEPTH} deep`, {
        place: this.placeAt(this.tokenizer.preprocessor.line),
        hint: "Leave out some of the elements that only wrap others.",
      });
    }
  };
}
