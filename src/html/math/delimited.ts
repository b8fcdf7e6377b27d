// TeX in the text of a page, between the delimiters that MathJax and KaTeX look for.
import { attributeOf, createElement, createText, type Element, type Node, type Text } from "../../css/dom.ts";

const VERBATIM = /^(script|style|textarea|pre|code|kbd|samp|option|title|math|svg)$/;
const DELIMITED = String.raw`\$\$([\s\S]+?)\$\$|\\\[([\s\S]+?)\\\]|(\\begin\{(\w+\*?)\}[\s\S]*?\\end\{\4\})|\\\(([\s\S]+?)\\\)|\\(eq)?ref\{([^}]*)\}`;
/** Pandoc's rule, under which "$5 and $10" is text. */
const IN_DOLLARS = String.raw`(?<!\\)\$(?![\s$])((?:[^$\\]|\\[\s\S])+?)(?<!\s)\$(?!\d)`;

/** Makes `math` elements of it, if the page asks for that, or loads a script that would. */
export function markTex(root: Element, head: readonly Element[]): void {
  const meta = head.find(
    (element) => element.name === "meta" && attributeOf(element, "name")?.toLowerCase() === "bag-math",
  );
  const request = meta ? (attributeOf(meta, "content") ?? "") : loadsRenderer(root) ? "tex" : "";
  if (/\btex\b/i.test(request))
    mark(root, new RegExp(/\bdollars\b/i.test(request) ? `${DELIMITED}|${IN_DOLLARS}` : DELIMITED, "g"));
}

function loadsRenderer(node: Node): boolean {
  if (node.kind === "text") return false;
  return node.name === "script"
    ? /mathjax|katex/i.test(attributeOf(node, "src") ?? "")
    : node.children.some(loadsRenderer);
}

function mark(element: Element, pattern: RegExp): void {
  const [only] = element.children;
  const kind = /(?:^| )math (inline|display)(?: |$)/.exec(attributeOf(element, "class") ?? "")?.[1];
  // Pandoc leaves out the delimiters for KaTeX.
  if (kind && element.children.length === 1 && only.kind === "text" && !/^\s*(\\[([]|\$)/.test(only.text))
    only.text = kind === "inline" ? `\\(${only.text}\\)` : `\\[${only.text}\\]`;
  element.children = element.children.flatMap((child) => {
    if (child.kind === "text") return /[\\$]/.test(child.text) ? split(child, pattern) : child;
    if (!VERBATIM.test(child.name)) mark(child, pattern);
    return child;
  });
  for (const child of element.children) child.parent = element;
}

function split({ text, line: first }: Text, pattern: RegExp): Node[] {
  const nodes: Node[] = [];
  let [end, line] = [0, first];
  const passOver = (stretch: string): string => {
    line += stretch.split("\n").length - 1;
    return stretch;
  };
  for (const match of text.matchAll(pattern)) {
    const [whole, inDollars, inBrackets, environment, , inParentheses, isEnclosed, label, inDollar] = match;
    nodes.push(createText(passOver(text.slice(end, match.index)), line));
    const display = inDollars ?? inBrackets ?? environment;
    if (label !== undefined) {
      const link = createElement("a", [{ name: "data-equation", value: label }], line);
      nodes.push(...(isEnclosed ? [createText("("), link, createText(")")] : [link]));
    } else {
      const attributes = [
        { name: "tex", value: display ?? inParentheses ?? inDollar },
        { name: "display", value: display ? "block" : "inline" },
      ];
      nodes.push(createElement("math", attributes, line, "mathml"));
    }
    end = match.index + passOver(whole).length;
  }
  return [...nodes, createText(text.slice(end), line)];
}
