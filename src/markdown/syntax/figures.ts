// An image that stands alone is a figure.
import type { MarkdownIt, StateCore, Token } from "markdown-it";
import { blockPair, contextOf, inlineToken } from "../context.ts";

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

export function figures(parser: MarkdownIt): void {
  parser.core.ruler.before("linkify", "figures", makeFigures);
  const render = parser.renderer.rules.image;
  // In HTML an empty alt marks decoration, which screen readers skip. In `![](a.png)` it was only left out.
  parser.renderer.rules.image = (tokens, index, options, env, renderer) => {
    const html = render?.(tokens, index, options, env, renderer) ?? "";
    return contextOf({ env }).options.tagged ? html.replace(' alt=""', "") : html;
  };
}
