import type { Tokenizer } from "parse5";

/** What parse5 must see for itself: markup, character references, line ends and NUL. */
const PLAIN_TEXT = /[^<&\r\n\0]*/y;
const [SPACE, AMPERSAND, LESS_THAN, LAST_BELOW_SURROGATES] = [0x20, 0x26, 0x3c, 0xd7ff];

/**
 * parse5 reads text one character at a time and makes a token of each word and each space, which takes most of its time
 * for a book. From the first letter on, this takes the rest of a line in one step.
 */
export function withFastText(Base: typeof Tokenizer): typeof Tokenizer {
  return class extends Base {
    protected override _stateData(code: number): void {
      if (code <= SPACE || code === AMPERSAND || code === LESS_THAN || code > LAST_BELOW_SURROGATES) {
        super._stateData(code);
        return;
      }
      const { preprocessor } = this;
      PLAIN_TEXT.lastIndex = preprocessor.pos;
      PLAIN_TEXT.test(preprocessor.html);
      const text = preprocessor.html.slice(preprocessor.pos, PLAIN_TEXT.lastIndex);
      this._emitChars(text, text.length - 1);
      preprocessor.pos += text.length - 1;
    }
  };
}
