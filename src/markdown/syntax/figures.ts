// An image that stands alone is a figure, and so is a div with a figure's label. Code with a caption is a listing.
import type { MarkdownIt, StateCore, Token } from "markdown-it";
import { blockPair, contextOf, ifWritten, inlineToken, retag } from "../context.ts";
import { readAttributes } from "./attributes.ts";

function loneImage(paragraph: Token, inline: Token): Token | undefined {
  if (paragraph.type !== "paragraph_open" || paragraph.hidden || !inline.content.startsWith("![")) return undefined;
  const shown = inline.children?.filter((token) => token.type !== "text" || token.content !== "");
  return shown?.length === 1 && shown[0].type === "image" ? shown[0] : undefined;
}

/** The title, or else the description. That of an image from the web mostly names a badge or a logo. */
function captionOf(image: Token): string {
  return String(image.attrGet("title") ?? (/^(https?:)?\/\//i.test(String(image.attrGet("src"))) ? "" : image.content));
}

function makeFigures(state: StateCore): void {
  const { tokens } = state;
  const result: Token[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const [paragraph, inline] = [tokens[index], tokens[index + 1]];
    const image = loneImage(paragraph, inline);
    const caption = image && captionOf(image);
    if (!image || !caption) {
      result.push(paragraph);
      continue;
    }
    const [open, close] = blockPair(state, "figure", "figure", paragraph.map);
    const [openCaption, closeCaption] = blockPair(state, "figcaption", "figcaption", paragraph.map);
    // A link to the image's id or a rule for its class means the figure as a whole.
    const isOuter = ([name]: [string, unknown]): boolean => name === "id" || name === "class";
    open.attrs = [...(paragraph.attrs ?? []), ...(image.attrs?.filter(isOuter) ?? [])];
    image.attrs = image.attrs?.filter((attribute) => !isOuter(attribute)) ?? null;
    result.push(open, inline, openCaption, inlineToken(state, caption, inline.map), closeCaption, close);
    index += 2;
  }
  state.tokens = result;
}

const isFigureDiv = (token: Token): boolean =>
  token.type === "div_open" && String(token.attrGet("id")).startsWith("fig:");

/** The last paragraph is the caption, and the figures before it are its parts. */
function makeFiguresOfDivs({ tokens }: StateCore): void {
  const starts: number[] = [];
  for (const [end, close] of tokens.entries()) {
    if (close.type === "div_open") starts.push(end);
    const start = close.type === "div_close" ? (starts.pop() ?? 0) : undefined;
    if (start === undefined || !isFigureDiv(tokens[start]) || tokens[end - 1].type !== "paragraph_close") continue;
    retag(tokens[start], close, "figure", "figure");
    retag(tokens[end - 3], tokens[end - 1], "figcaption", "figcaption");
    for (const inner of tokens.slice(start + 1, end)) if (inner.type === "figure_open") inner.meta = { isInner: true };
  }
}

function makeListings(state: StateCore): void {
  state.tokens = state.tokens.flatMap((token) => {
    const { type, info, map } = token;
    const found =
      type === "fence" && contextOf(state).options.html ? readAttributes(state.md, info, info.indexOf("{")) : undefined;
    const { id, caption } = Object.fromEntries(found?.attributes ?? []);
    if (!id?.startsWith("lst:")) return token;
    const [open, close] = blockPair(state, "listing", "figure", map);
    const [openCaption, closeCaption] = blockPair(state, "figcaption", "figcaption", map);
    open.attrs = [
      ["id", id],
      ["class", "listing"],
    ];
    token.meta = { isListing: true };
    return [open, openCaption, inlineToken(state, caption ?? "", map), closeCaption, token, close];
  });
}

export function figures(parser: MarkdownIt): void {
  parser.core.ruler.before("linkify", "figures", ifWritten(["!["], makeFigures));
  parser.core.ruler.before("linkify", "figure_divs", ifWritten([":::"], makeFiguresOfDivs));
  parser.core.ruler.before("linkify", "listings", ifWritten(["```", "~~~"], makeListings));
  const render = parser.renderer.rules.image;
  // In HTML an empty alt marks decoration, which screen readers skip. In `![](a.png)` it was only left out.
  parser.renderer.rules.image = (tokens, index, options, env, renderer) => {
    const html = render?.(tokens, index, options, env, renderer) ?? "";
    return contextOf({ env }).options.tagged ? html.replace(' alt=""', "") : html;
  };
}
