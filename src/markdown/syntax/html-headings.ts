// Headings that are written as HTML, as many a README's centred title is. GitHub gives them ids too.
import type { StateCore, Token } from "markdown-it";
import type { Heading } from "../context.ts";

/** Comments and raw text are matched only so that what they hold is passed over. */
const HEADING =
  /<!--.*?(?:-->|$)|<(script|style|textarea|template)\b.*?(?:<\/\1|$)|<h([1-6])((?:\s[^<>]*)?)>((?:(?!<\/?h[1-6]\b).)*)(?=<\/h\2)/gis;

function attributeIn(attributes: string, name: string): string | undefined {
  const found = new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|(\\S+))`, "i").exec(attributes);
  return found?.slice(1).find((value) => value !== undefined);
}

export function idsInHtml({ type, content }: Token): string[] {
  if (type !== "html_block") return [];
  return [...content.matchAll(/<h[1-6]\s[^<>]*(?=>)/gi)].flatMap(([tag]) => attributeIn(tag, "id") ?? []);
}

/** Adds the ids to the block's HTML. A heading without text, such as a logo, is left alone. */
export function nameHtmlHeadings(state: StateCore, block: Token, idFor: (text: string) => string): Heading[] {
  const { escapeHtml, unescapeAll } = state.md.utils;
  const decode = (html: string): string => unescapeAll(html.replaceAll("\\", "\\\\"));
  const headings: Heading[] = [];
  block.content = block.content.replace(HEADING, (whole, _raw, level = "", attributes = "", inner = "") => {
    const words = inner.replace(/<br\b[^<>]*>/gi, " ").replace(/<[^<>]*>/g, "");
    const text = decode(words).replace(/\s+/g, " ").trim();
    if (text === "") return whole;
    const written = attributeIn(attributes, "id");
    const id = written === undefined ? idFor(text) : decode(written);
    const open = new state.Token("heading_open", `h${level}`, 1);
    open.attrSet("class", attributeIn(attributes, "class") ?? "");
    const label = Object.assign(new state.Token("text", "", 0), { content: text });
    const inline = Object.assign(new state.Token("inline", "", 0), { children: [label] });
    headings.push({ level: Number(level), id, text, open, inline });
    return written === undefined ? `<h${level} id="${escapeHtml(id)}"${attributes}>${inner}` : whole;
  });
  return headings;
}
