// https://github.github.com/gfm/#autolinks-extension-
import type { MarkdownIt } from "markdown-it";

const MAY_HOLD_ADDRESS = /@|:\/\/|www\./i;
const WEB = "http://www.";

export function autolinks(parser: MarkdownIt): void {
  const { linkify } = parser;
  // Without a scheme, only "www." makes a link: "README.md" and "setup.py" end in the names of countries.
  linkify.add("//", null).add("www.", {
    validate: (text, at) => (linkify.matchAtStart(WEB + text.slice(at))?.raw ?? WEB).length - WEB.length,
    normalize(match) {
      match.url = `http://${match.raw}`;
    },
  });
  // The library's patterns take long to compile, and most text has no use for them.
  const { test } = linkify;
  linkify.test = (text) => MAY_HOLD_ADDRESS.test(text) && test.call(linkify, text);
  // Pictures may be any data URL or file: the file gate decides what is read.
  parser.validateLink = (url) => !/^\s*(javascript|vbscript):|^\s*data:(?!image\/)/i.test(url);
}
