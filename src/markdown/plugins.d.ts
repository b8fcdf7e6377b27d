// These packages have no types of their own.
declare module "markdown-it-deflist" {
  export default function plugin(parser: import("markdown-it").MarkdownIt): void;
}

declare module "markdown-it-footnote" {
  export default function plugin(parser: import("markdown-it").MarkdownIt): void;
}
