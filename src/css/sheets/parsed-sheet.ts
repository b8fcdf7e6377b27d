// A sheet's text as far as it can be read without its document. A warm thread keeps that.
import { ContentCache, keepsByContent } from "../../core/content-cache.ts";
import { parseSelectors, type Selector } from "../selectors/parse.ts";
import type { SheetSource } from "../styler-types.ts";
import { parseStatements, type Statement } from "../syntax/rules.ts";
import { type Token, tokenize } from "../syntax/tokens.ts";

/** Roughly what tokens, statements and selectors take for each character of a sheet. */
export const BYTES_PER_CHARACTER = 40;
export const MAX_SHEET_BYTES = 64 * 2 ** 20;

const sheets = new ContentCache<ParsedSheet>(MAX_SHEET_BYTES);

export class ParsedSheet {
  private readonly statements = new Map<readonly Token[], Statement[]>();
  private readonly selectors = new Map<readonly Token[], Selector[] | undefined>();

  constructor(readonly tokens: readonly Token[]) {}

  /** `body` is the sheet's tokens, or those of one of its rules. */
  statementsOf(body: readonly Token[], isNested: boolean): readonly Statement[] {
    const statements = this.statements.get(body) ?? parseStatements(body, isNested);
    if (keepsByContent()) this.statements.set(body, statements);
    return statements;
  }

  /** Those within another rule or `@scope` depend on that. */
  selectorsOf(prelude: readonly Token[], parents: readonly Selector[] | undefined): readonly Selector[] | undefined {
    if (parents || !keepsByContent()) return parseSelectors(prelude, parents);
    if (!this.selectors.has(prelude)) this.selectors.set(prelude, parseSelectors(prelude, undefined));
    return this.selectors.get(prelude);
  }
}

export function parseSheet(text: string, { name, line }: SheetSource): ParsedSheet {
  const slot = keepsByContent() ? sheets.slotFor(Buffer.from(text, "utf16le"), `${line}`) : undefined;
  const sheet = slot?.value ?? new ParsedSheet(tokenize(text, name, line));
  slot?.keep(sheet, BYTES_PER_CHARACTER * text.length);
  return sheet;
}
