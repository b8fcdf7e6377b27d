// The instructions of a content stream (ISO 32000-1, 7.8.2).
import { Parser } from "./parser.ts";
import { PdfFault, type Value } from "./values.ts";

export interface Instruction {
  readonly operator: string;
  /** Those of an inline image ("BI") are one dictionary. */
  readonly operands: readonly Value[];
  /** Where it lies in the stream, operands included. */
  readonly start: number;
  readonly end: number;
}

/** Table A.1. */
export const OPERATORS: ReadonlySet<string> = new Set(
  `b B b* B* BDC BI BMC BT BX c cm CS cs d d0 d1 Do DP EMC ET EX f F f* G g gs h i j J K k l m M MP n q Q re RG rg ri s S
  SC sc SCN scn sh T* Tc Td TD Tf Tj TJ TL Tm Tr Ts Tw Tz v w W W* y ' "`.split(/\s+/),
);

/** Throws a `PdfFault` where the syntax is broken. */
export function* instructionsOf(content: Buffer): Generator<Instruction> {
  const parser = new Parser(content);
  let operands: Value[] = [];
  let start = 0;
  while (!parser.atEnd) {
    const before = parser.at;
    if (operands.length === 0) start = before;
    const word = parser.word();
    if (/^[+-]?(\d+\.?\d*|\.\d+)$/.test(word)) operands.push(Number(word));
    else if (word === "" || word === "true" || word === "false" || word === "null") {
      parser.at = before;
      operands.push(parser.value());
    } else {
      if (word === "BI") operands = [inlineImage(parser, content)];
      yield { operator: word, operands, start, end: parser.at };
      operands = [];
    }
  }
}

/** The data has no stated length. It ends at an "EI" between spaces, after which text follows (8.9.7). */
function inlineImage(parser: Parser, content: Buffer): Value {
  const entries = new Map<string, Value>();
  while (!parser.takes("ID")) entries.set(String(parser.value()), parser.value());
  for (let at = content.indexOf("EI", parser.at); at >= 0; at = content.indexOf("EI", at + 1)) {
    if (!/^[\s>]EI(\s[\s -~]*)?$/.test(content.toString("latin1", at - 1, at + 12))) continue;
    parser.at = at + 2;
    return entries;
  }
  throw new PdfFault("an inline image has no end");
}
