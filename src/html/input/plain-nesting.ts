// Most elements simply go into the open one and end with their own tag, and parse5 takes a dozen steps to find that out.
// Such elements are added here. parse5 hears of those that are still open only when something else comes.
import type * as Parse5 from "parse5";
import type { Element } from "../../css/dom.ts";
import type { Elements, ParserClass } from "./nesting.ts";

type Tag = Parse5.Token.TagToken;
type Characters = Parse5.Token.CharacterToken;

/** Kinds of element, as bits. */
const [PHRASE, BLOCK, LIST_ITEM, TERM, ROW, CELL] = [1, 2, 4, 8, 16, 32];
const FLOW = PHRASE | BLOCK;

interface Nesting {
  readonly kind: number;
  /** The kinds whose start tags close nothing in it (https://html.spec.whatwg.org/#parsing-main-inbody). */
  readonly takes: number;
  readonly isVoid: boolean;
  /** Formatting elements have rules for one that stands in another of its name. */
  readonly isFormatting: boolean;
}

const [VOID, FORMATTING] = ["br img wbr", "a b code em i s small strong u"];
const NESTING = new Map(
  (
    [
      [VOID, PHRASE, 0],
      [FORMATTING, PHRASE, PHRASE],
      ["abbr cite mark span sub sup time", PHRASE, PHRASE],
      ["p h1 h2 h3 h4 h5 h6", BLOCK, PHRASE],
      ["article aside blockquote div figcaption figure footer header main nav section", BLOCK, FLOW],
      ["ol ul", BLOCK, LIST_ITEM],
      ["li", LIST_ITEM, FLOW],
      ["dl", BLOCK, TERM],
      ["dd dt", TERM, FLOW],
      ["body", 0, FLOW],
      ["tbody tfoot thead", 0, ROW],
      ["tr", ROW, CELL],
      ["td th", CELL, FLOW],
    ] as const
  ).flatMap(([names, kind, takes]) => {
    const nesting: Nesting = { kind, takes, isVoid: names === VOID, isFormatting: names === FORMATTING };
    return names.split(" ").map((name) => [name, nesting] as const);
  }),
);

/** Deeper elements are left to the parser, which has the limit. */
const DEEPEST = 200;

interface Open {
  readonly element: Element;
  /** The kinds that it takes. */
  readonly takes: number;
  /** Its start tag, unless parse5 knows of it. */
  readonly tag: Tag | undefined;
  readonly outer: Open | undefined;
  readonly depth: number;
}

export function withPlainNesting<Tree extends Elements>(Base: ParserClass<Tree>, { html }: typeof Parse5) {
  return class extends Base {
    /** The innermost open element, if parse5 is in a state in which elements may be added to it. */
    private open: Open | undefined = undefined;
    /** In a table, white space moves with any text that follows it. */
    private spaces: Characters | undefined = undefined;
    private reported: Element | undefined = undefined;

    /** The open elements are these and their ancestors. */
    get innermost(): (Element | undefined)[] {
      return [...this.openElements.items.slice(0, this.openElements.stackTop + 1), this.open?.element];
    }

    override onStartTag(tag: Tag): void {
      const { open, treeAdapter } = this;
      const nesting = open && NESTING.get(tag.tagName);
      if (
        !nesting ||
        !(nesting.kind & open.takes) ||
        open.depth > DEEPEST ||
        (nesting.isFormatting && isIn(open, tag))
      ) {
        this.report();
        super.onStartTag(tag);
        this.resume();
        return;
      }
      if (this.spaces) this.addSpaces(open, this.spaces);
      const element = treeAdapter.createElement(tag.tagName, html.NS.HTML, tag.attrs);
      treeAdapter.appendChild(open.element, element);
      if (nesting.isVoid) return;
      this.open = { element, takes: nesting.takes, tag, outer: open, depth: open.depth + 1 };
      treeAdapter.onItemPush?.(element);
    }

    override onEndTag(tag: Tag): void {
      const { open } = this;
      if (open?.tag?.tagID === tag.tagID && open.element.name === tag.tagName) {
        if (this.spaces) this.addSpaces(open, this.spaces);
        this.open = open.outer;
        return;
      }
      this.report();
      super.onEndTag(tag);
      this.resume();
    }

    override onCharacter(token: Characters): void {
      if (this.open && this.open.takes < ROW) this.treeAdapter.insertText(this.open.element, token.chars);
      else {
        this.report();
        super.onCharacter(token);
      }
    }

    override onWhitespaceCharacter(token: Characters): void {
      const { open, spaces } = this;
      if (!open) super.onWhitespaceCharacter(token);
      else if (open.takes < ROW) this.treeAdapter.insertText(open.element, token.chars);
      else this.spaces = spaces ? { ...token, chars: spaces.chars + token.chars } : token;
    }

    override onComment(token: Parse5.Token.CommentToken): void {
      if (!this.open) super.onComment(token);
      else if (this.spaces) this.addSpaces(this.open, this.spaces);
    }

    override onNullCharacter(token: Characters): void {
      this.report();
      super.onNullCharacter(token);
    }

    override onDoctype(token: Parse5.Token.DoctypeToken): void {
      this.report();
      super.onDoctype(token);
    }

    override onEof(token: Parse5.Token.EOFToken): void {
      this.report();
      super.onEof(token);
    }

    override _insertElement(tag: Tag, namespace: Parse5.html.NS): void {
      if (this.reported) this.openElements.push(this.reported, tag.tagID);
      else super._insertElement(tag, namespace);
    }

    private addSpaces({ element }: Open, { chars }: Characters): void {
      this.spaces = undefined;
      this.treeAdapter.insertText(element, chars);
    }

    /** Hands parse5 what it has missed. */
    private report(): void {
      const { open, spaces } = this;
      if (!open) return;
      this.reportTags(open);
      this.open = this.spaces = undefined;
      if (spaces) super.onWhitespaceCharacter(spaces);
    }

    private reportTags({ element, tag, outer }: Open): void {
      if (!tag || !outer) return;
      this.reportTags(outer);
      this.reported = element;
      super.onStartTag(tag);
      this.reported = undefined;
    }

    /** Not while formatting elements might have to be opened again, or a frameset might still replace the body. */
    private resume(): void {
      const { current: element, stackTop: depth } = this.openElements;
      const formatting = this.activeFormattingElements.newest;
      if (element?.namespace !== "html" || this.framesetOk || (formatting && "element" in formatting)) return;
      const takes = NESTING.get(element.name)?.takes;
      if (takes) this.open ??= { element, takes, tag: undefined, outer: undefined, depth };
    }
  };
}

function isIn(open: Open | undefined, tag: Tag): boolean {
  return open !== undefined && (open.element.name === tag.tagName || isIn(open.outer, tag));
}
