import { isBlock, isDelim, isKeyword, type Token } from "./tokens.ts";

export interface RawDeclaration {
  readonly kind: "declaration";
  /** In lower case, but for custom properties. */
  readonly name: string;
  readonly value: readonly Token[];
  readonly important: boolean;
  readonly line: number;
}

export interface RawRule {
  readonly kind: "rule";
  /** The name of an at-rule, or "" for a style rule. */
  readonly name: string;
  readonly prelude: readonly Token[];
  readonly body: readonly Token[] | undefined;
  readonly line: number;
}

/** Tokens that make neither a rule nor a declaration. */
export interface Junk {
  readonly kind: "junk";
  readonly tokens: readonly Token[];
  readonly line: number;
}

export type Statement = RawDeclaration | RawRule | Junk;

/**
 * The statements of a sheet or, if `nested`, of a block, where declarations may stand between rules.
 * https://drafts.csswg.org/css-syntax-3/#consume-block-contents
 */
export function parseStatements(tokens: readonly Token[], nested: boolean): Statement[] {
  const statements: Statement[] = [];
  for (let start = 0; start < tokens.length; ) {
    const first = tokens[start];
    const named = nested && first.type === "ident" && isDelim(tokens[start + 1], ":");
    const endsAtBlock = !(named && first.text.startsWith("--"));
    const endsAtSemicolon = nested || first.type === "at";
    let end = start;
    while (end < tokens.length) {
      if ((endsAtSemicolon && isDelim(tokens[end], ";")) || (endsAtBlock && isBlock(tokens[end], "{"))) break;
      end++;
    }
    const body = isBlock(tokens[end], "{") ? tokens[end].items : undefined;
    const line = first.line;
    if (first.type === "at") {
      statements.push({ kind: "rule", name: first.key, prelude: tokens.slice(start + 1, end), body, line });
    } else if (body) statements.push({ kind: "rule", name: "", prelude: tokens.slice(start, end), body, line });
    else if (named) statements.push(declaration(first, tokens.slice(start + 2, end)));
    else if (end > start) statements.push({ kind: "junk", tokens: tokens.slice(start, end), line });
    start = end + 1;
  }
  return statements;
}

function declaration(name: Token, value: Token[]): RawDeclaration {
  const important = isKeyword(value.at(-1), "important") && isDelim(value.at(-2), "!");
  if (important) value.length -= 2;
  return {
    kind: "declaration",
    name: name.text.startsWith("--") ? name.text : name.key,
    value,
    important,
    line: name.line,
  };
}
