// Sucrase takes any closing tag as the end of the open element. Its tokens tell which belongs to which.
import { BagError } from "../../core/errors.ts";
import { lazyLibrary } from "../../core/library.ts";
import { LineIndex } from "./line-index.ts";

interface Token {
  readonly start: number;
  readonly end: number;
  /** Null but for the "<" that opens an element. */
  readonly jsxRole: number | null;
}

const parser = lazyLibrary<{
  parse(text: string, hasJsx: boolean, isTyped: boolean, hasFlow: boolean): { tokens: Token[] };
}>("sucrase/dist/parser/index.js");

/** The text must have no other syntax error. */
export function checkClosingTags(text: string, file: string, isTyped: boolean): void {
  const { tokens } = parser().parse(text, true, isTyped, false);
  const textAt = (index: number): string => (tokens[index] ? text.slice(tokens[index].start, tokens[index].end) : "");
  const nameAt = (first: number): string => {
    if (textAt(first) === ">") return "";
    let name = textAt(first);
    for (let at = first + 1; /^[.:]$/.test(textAt(at)); at += 2) name += textAt(at) + textAt(at + 1);
    return name;
  };
  const open: number[] = [];
  for (let at = 0; at < tokens.length; at++) {
    if (tokens[at].jsxRole !== null) open.push(at);
    if (textAt(at) !== "/") continue;
    const isClosing = textAt(at - 1) === "<";
    const opening = isClosing || textAt(at + 1) === ">" ? open.pop() : undefined;
    if (opening === undefined || !isClosing || nameAt(opening + 1) === nameAt(at + 1)) continue;
    const lines = new LineIndex(text);
    const [[line, column], [openingLine]] = [at - 1, opening].map((index) => lines.positionOf(tokens[index].start));
    const [expected, found] = [nameAt(opening + 1), nameAt(at + 1)];
    throw new BagError("script", `SyntaxError: </${found}> does not close the <${expected}> of line ${openingLine}`, {
      place: { file, line, column },
      hint: `Write </${expected}>, or close an empty element as <${expected || "br"} />.`,
    });
  }
}
