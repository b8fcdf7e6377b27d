// Markup of other dialects, which is printed as typed or would vanish. Each kind warns once, with the way out.
import type { MarkdownIt, StateCore, Token } from "markdown-it";
import { type Context, contextOf, lineOf, warn } from "../context.ts";

type Kind = readonly [pattern: RegExp, message: string, hint: string];

export const CITEPROC = 'Let Pandoc write the citations first: pandoc --citeproc. See "Citations" in docs/books.md.';

const MAY_BE_MARKUP = /[[{<\\@]|^[!?]{3}/;

const IN_TEXT: readonly Kind[] = [
  [
    /\[(?:[^[\]@]*\s)?-?@[\p{L}_][\w:.#$%&+?<>~/-]*[^[\]]*\]|\\cite[pt]?\{[^}]*\}/u,
    "The citation @ is printed as typed",
    CITEPROC,
  ],
  [
    /!?\[\[[\p{L}\p{N}#][^[\],]*\]\]/u,
    "The wiki link @ is printed as typed",
    "Write it as [text](file.md), or ![text](picture.png).",
  ],
  [
    /\{%-? *\w.*?%\}|\{\{[<%].*?[>%]\}\}/,
    "The template tag @ is printed as typed",
    "Let the site's generator expand it first, or write {= expression =}.",
  ],
  [/^(?:!!!|\?\?\?\+?) +\w+/, "The admonition @ is printed as typed", 'Write it as "> [!NOTE]".'],
  [
    /^\\(?:begin\{\w+\*?\}|(?:(?:sub)*section|chapter|input|include(?:graphics)?|usepackage|[vh]space|textbf|emph)\b\*?(?=[[{]))/,
    "The LaTeX @ is printed as typed",
    "Only formulas, \\newpage and the like are read. Use Markdown or HTML for it.",
  ],
];

const IN_FENCE: readonly Kind[] = [
  [
    /^\{?\.?(?:mermaid|plantuml)\b/i,
    "The diagram is printed as code",
    "A companion script can draw it: see docs/packages.md#mermaid.",
  ],
  [/^\{lua\}/i, "The block @ is not run, but printed as code", "Write it in JavaScript, as a {js} block."],
];

/** Those of HTML, SVG, MathML and bag that need no end tag. Any other that has none is no element. */
const NEEDS_NO_END =
  /^(?:area|barcode|base|body|br|col|colgroup|d[dt]|embed|head|hr|html|img|input|li|link|meta|option|p|param|source|t[dhr]|tbody|tfoot|thead|track|wbr|a|center|div|font|span|details)$/;

function report(context: Context, line: number, [pattern, message, hint]: Kind, text: string): void {
  const found = context.book.reported.has(message) ? null : pattern.exec(text);
  if (!found) return;
  context.book.reported.add(message);
  warn(
    context,
    line,
    message.replace("@", () => found[0].slice(0, 60)),
    hint,
  );
}

function reportLoneTag(context: Context, line: number, { content }: Token, closed: () => ReadonlySet<string>): void {
  const name = /^\s*<([a-z][\w-]*)(?:\s[^<>=/]*)?>/i.exec(content)?.[1].toLowerCase();
  if (name === undefined || NEEDS_NO_END.test(name) || closed().has(name)) return;
  report(
    context,
    line,
    [
      /<[^<>]*>/,
      "@ is taken for HTML, so it is not printed",
      "Put it between backticks, or write \\< for the bracket.",
    ],
    content,
  );
}

function findForeign(state: StateCore): void {
  const context = contextOf(state);
  let names: Set<string> | undefined;
  const closed = (): Set<string> => {
    names ??= new Set(Array.from(state.src.matchAll(/<\/([\w-]+)/g), ([, name]) => name.toLowerCase()));
    return names;
  };
  for (const block of state.tokens) {
    let line = lineOf(block);
    if (block.type === "fence") for (const kind of IN_FENCE) report(context, line, kind, block.info.trim());
    if (block.type === "html_block") reportLoneTag(context, line, block, closed);
    if (!block.children || !MAY_BE_MARKUP.test(block.content)) continue;
    for (const token of block.children) {
      if (token.type === "softbreak" || token.type === "hardbreak") line++;
      else if (token.type === "reference") token.map = [line, line + 1];
      else if (token.type === "html_inline") reportLoneTag(context, line, token, closed);
      else if (token.type === "text" && MAY_BE_MARKUP.test(token.content))
        for (const kind of IN_TEXT) report(context, line, kind, token.content);
    }
  }
}

export function foreign(parser: MarkdownIt): void {
  parser.core.ruler.before("linkify", "foreign", findForeign);
}
