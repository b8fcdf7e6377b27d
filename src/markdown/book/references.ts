// References by label, in pandoc-crossref's spelling: @fig:name, [@tbl:a; @tbl:b], [-@sec:name].
import type { MarkdownIt, StateInline } from "markdown-it";
import { type Context, contextOf, lineOf, warn } from "../context.ts";
import { labelOf } from "../syntax/headings.ts";
import type { Kind } from "./words.ts";

const LABEL = String.raw`(?:[Ff]ig|[Tt]bl|[Ll]st|[Ee]q|[Ss]ec):[\p{L}\p{N}_]+(?:[:./-][\p{L}\p{N}_]+)*`;
const BARE = new RegExp(`@${LABEL}`, "uy");
/** Words before the first label take the place of the usual prefix, and words after the last follow the number. */
const BRACKETED = new RegExp(
  String.raw`\[([^[\]@]*?)(-?@${LABEL}(?:\s*[;,]\s*-?@${LABEL})*)([^[\]@]*)\](?![([{])`,
  "uy",
);
const EMPTY_LINK = new RegExp(String.raw`\[\]\(#(${LABEL})\)`, "uy");

function reference(state: StateInline, silent: boolean): boolean {
  const { src, pos } = state;
  if (
    silent ||
    (src[pos] !== "@" && src[pos] !== "[") ||
    (src[pos] === "@" && /[\p{L}\p{N}]/u.test(src[pos - 1] ?? ""))
  )
    return false;
  const [bare, bracketed, link] = [BARE, BRACKETED, EMPTY_LINK].map((pattern) => {
    pattern.lastIndex = pos;
    return pattern.exec(src);
  });
  const match = bare ?? bracketed ?? link;
  if (!match || pos + match[0].length > state.posMax) return false;
  const token = state.push("reference", "", 0);
  token.content = bare?.[0] ?? bracketed?.[2] ?? `@${link?.[1]}`;
  token.markup = match[0];
  token.meta = { before: bracketed?.[1].trim() ?? "", after: bracketed?.[3] ?? "" };
  state.pos += match[0].length;
  return true;
}

/** Equations get their numbers when their TeX is read. */
const equation = (label: string, isText: boolean): string =>
  isText ? `<span data-equation="${label}"></span>` : `<a class="reference" data-equation="${label}"></a>`;

export function references(parser: MarkdownIt): void {
  const { escapeHtml } = parser.utils;
  parser.inline.ruler.before("link", "reference", reference);
  parser.renderer.rules.reference = (tokens, index, options, env, renderer) => {
    const token = tokens[index];
    const context: Context = contextOf({ env });
    const {
      labels,
      options: { words },
    } = context.book;
    // Within an entry of a list, it is no link of its own.
    const isText = token.info === "text";
    const cited = Array.from(token.content.matchAll(/(-?)@(\w+)(:[^\s;,]+)/g), ([, bare, kind, name]) => ({
      id: kind.toLowerCase() + name,
      kind: kind.toLowerCase() as Kind,
      isBare: bare !== "",
      isCapital: kind !== kind.toLowerCase(),
    }));
    const parts = cited.map(({ id, kind, isBare, isCapital }, at) => {
      const target = labels.get(id);
      const link = (html: string): string =>
        isText ? html : `<a class="reference" href="#${escapeHtml(id)}">${html}</a>`;
      if (isText && kind !== "eq" && target?.number === undefined) return escapeHtml(id.slice(kind.length + 1));
      if (kind !== "eq" && !target) {
        warn(
          context,
          lineOf(token),
          `Nothing has the label "${id}"`,
          `Correct the reference, or put {#${id}} after a heading, an image or a caption.`,
        );
        return escapeHtml(`@${id}`);
      }
      if (target && target.number === undefined) return link(renderer.renderInline(labelOf(target), options, env));
      const number = target ? link(target.number ?? "") : equation(escapeHtml(id), isText);
      if (isBare || cited[at - 1]?.kind === kind || (at === 0 && token.meta?.before)) return number;
      const [one, several = one] = words.prefixes[kind];
      const prefix = cited[at + 1]?.kind === kind ? several : one;
      return prefix
        ? `${escapeHtml(isCapital ? prefix[0].toUpperCase() + prefix.slice(1) : prefix)}\u00a0${number}`
        : number;
    });
    const [before, after] = [token.meta?.before, token.meta?.after].map((text) => escapeHtml(String(text)));
    return `${before && `${before}\u00a0`}${parts.join(", ")}${after}`;
  };
}
