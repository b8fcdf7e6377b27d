// parse5 reads one character at a time, which takes most of its time. This takes text in runs, and knows a tag again
// that parse5 has read before.
import type * as Parse5 from "parse5";
import type { Element } from "../../css/dom.ts";

/**
 * parse5 must see these for itself: markup, character references, NUL, and carriage returns in text. The end of a run is
 * sought, since a pattern that matches the run itself may need stack for each character.
 */
const AFTER_TEXT = /[<&\r\0]/g;
const AFTER_RAW_TEXT = /[<\r\0]/g;
const AFTER_SPACES = /[^ \t\n\r\f]/g;
/** In what is made of JSX, a start tag ends on a line of its own. */
const SHORT_TAG = /<[^<>\r\n]{1,300}\n?>/y;
const [LINE_FEED, SPACE, LESS_THAN, LAST_BELOW_SURROGATES] = [0x0a, 0x20, 0x3c, 0xd7ff];
/** The parser rewrites these tokens, those of all tags inside the first, and in MathML the names of these attributes. */
const REWRITTEN = new Set(["svg", "image"]);
const isRenamed = ({ name }: { name: string }): boolean => name.includes(":") || name === "definitionurl";
/** Tags with an id or an address seldom come again, so the list starts anew when it is this long. */
const MOST_TAGS = 2000;
/** From this length on, V8 makes a slice refer to the whole source, which would then live as long as a cached word. */
const SHORTEST_SLICE = 13;

type Tag = Parse5.Token.TagToken;
type Parser = Parse5.TokenHandler & { readonly openElements: { readonly current: Element | undefined } };

export function fastTokenizer({ Tokenizer, TokenizerMode, Token }: typeof Parse5) {
  const { CHARACTER, WHITESPACE_CHARACTER, START_TAG } = Token.TokenType;
  return class extends Tokenizer {
    private readonly tags = new Map<string, Tag>();
    /** The tag that parse5 is reading, and the offset of its ">". */
    private newTag = "";
    private newTagEnd = -1;

    constructor(private readonly parser: Parser) {
      super({}, parser);
    }

    protected override _stateData(code: number): void {
      if (!this.readPlain(code)) super._stateData(code);
    }

    protected override _stateRawtext(code: number): void {
      if (code === LESS_THAN || !this.readPlain(code)) super._stateRawtext(code);
    }

    /** Hands on the text and the known tags that start with this character, and tells whether there were any. */
    private readPlain(first: number): boolean {
      // For these, the preprocessor has done more than step on.
      if (first === LINE_FEED || first > LAST_BELOW_SURROGATES) return false;
      const { html, pos } = this.preprocessor;
      this._emitCurrentCharacterToken(null);
      let at = pos;
      do {
        const code = html.charCodeAt(at);
        const end = code === LESS_THAN ? this.readTag(html, at) : this.readText(html, at, code);
        if (end === at) break;
        at = end;
      } while (at < html.length && this.state === TokenizerMode.DATA);
      if (at > pos) this.preprocessor.pos = at - 1;
      return at > pos;
    }

    private readTag(html: string, at: number): number {
      const { parser, preprocessor } = this;
      SHORT_TAG.lastIndex = at;
      if ((parser.openElements.current?.namespace ?? "svg") === "svg" || !SHORT_TAG.test(html)) return at;
      const end = SHORT_TAG.lastIndex;
      const source = html.slice(at, end);
      const tag = this.tags.get(source);
      if (!tag) {
        this.newTag = source;
        this.newTagEnd = preprocessor.droppedBufferSize + end - 1;
        return at;
      }
      if (html.charCodeAt(end - 2) === LINE_FEED) preprocessor.line++;
      if (tag.type === START_TAG) {
        this.lastStartTagName = tag.tagName;
        parser.onStartTag(tag);
      } else parser.onEndTag(tag);
      return end;
    }

    private readText(html: string, at: number, code: number): number {
      const isRaw = this.state === TokenizerMode.RAWTEXT;
      const isSpace = code <= SPACE && !isRaw;
      const after = isSpace ? AFTER_SPACES : isRaw ? AFTER_RAW_TEXT : AFTER_TEXT;
      after.lastIndex = at;
      const end = after.test(html) ? after.lastIndex - 1 : html.length;
      if (end === at) return at;
      const slice = html.slice(at, end);
      let chars = slice.length < SHORTEST_SLICE ? slice : ` ${slice}`.slice(1);
      if (isSpace && chars.includes("\r")) chars = chars.replace(/\r\n?/g, "\n");
      if (isSpace) this.parser.onWhitespaceCharacter({ type: WHITESPACE_CHARACTER, chars, location: null });
      else this.parser.onCharacter({ type: CHARACTER, chars, location: null });
      for (let feed = chars.indexOf("\n"); feed >= 0; feed = chars.indexOf("\n", feed + 1)) this.preprocessor.line++;
      return end;
    }

    protected override emitCurrentTagToken(): void {
      const tag = this.currentToken as Tag;
      if (this.preprocessor.offset === this.newTagEnd && !REWRITTEN.has(tag.tagName) && !tag.attrs.some(isRenamed)) {
        if (this.tags.size >= MOST_TAGS) this.tags.clear();
        this.tags.set(this.newTag, tag);
      }
      // It has room for seventeen, and the element will keep it.
      if (tag.attrs.length > 0) tag.attrs = tag.attrs.slice();
      super.emitCurrentTagToken();
    }
  };
}
