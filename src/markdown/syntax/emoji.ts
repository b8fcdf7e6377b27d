// GitHub's `:smile:`.
import type { MarkdownIt, StateCore } from "markdown-it";
import { lazyLibrary } from "../../core/library.ts";
import { ifWritten } from "../context.ts";

const names = lazyLibrary<{ default: Readonly<Record<string, string>> }>("markdown-it-emoji/lib/data/full.mjs");

/** Between letters or digits, as in 10:100:20, the colons are only colons. */
const CODE = /(?<![\p{L}\p{N}]):([a-z\d_+-]+):(?![\p{L}\p{N}])/gu;

function replaceCodes({ tokens }: StateCore): void {
  for (const { children, content } of tokens) {
    if (!children || !content.includes(":")) continue;
    for (const [index, token] of children.entries()) {
      if (token.type !== "text" || children[index - 1]?.info === "auto") continue;
      token.content = token.content.replace(CODE, (code, name) =>
        Object.hasOwn(names().default, name) ? names().default[name] : code,
      );
    }
  }
}

export function emoji(parser: MarkdownIt): void {
  parser.core.ruler.after("linkify", "emoji", ifWritten([":"], replaceCodes));
}
