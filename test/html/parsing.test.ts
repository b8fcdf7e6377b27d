import fc from "fast-check";
import { parse } from "parse5";
import { expect, it } from "vitest";
import { parseHtml } from "../../src/html/input/parse.ts";

const NAMES = `div p b i a span table tbody tr td th caption colgroup col ul li dl dd h1 h2 form select option button
  br img image hr pre textarea style title template svg foreignObject clipPath math mi nobr ruby rt body head dt em section tfoot`.split(
  /\s+/,
);
const ATTRIBUTES = ["", "", "", ' class="a b"', " viewbox=1 ID='x'", ' title="a>b"', " x=&amp;", "\n y", " /"];
const TEXTS = [
  "a",
  "two words ",
  " ",
  "\n",
  "\r\n  ",
  "\r",
  "one\nmore\r\nline",
  "&lt;",
  "&no ",
  "<",
  "😀x",
  "\0x",
  "\x01",
];

const name = fc.oneof(
  { arbitrary: fc.constantFrom("div", "p", "b", "a", "span", "td", "tr", "table", "ul", "li"), weight: 3 },
  { arbitrary: fc.constantFrom(...NAMES), weight: 1 },
);
const start = fc.tuple(name, fc.constantFrom(...ATTRIBUTES));
const { markup } = fc.letrec((tie) => ({
  markup: fc.array(tie("piece"), { maxLength: 5 }).map((pieces) => pieces.join("")),
  piece: fc.oneof(
    { maxDepth: 4 },
    { arbitrary: fc.constantFrom(...TEXTS, "<!-- c -->"), weight: 5 },
    { arbitrary: tie("element"), weight: 8 },
    { arbitrary: start.map(([name, more]) => `<${name}${more}>`), weight: 1 },
    { arbitrary: name.map((name) => `</${name}>`), weight: 1 },
  ),
  element: fc.tuple(start, tie("markup")).map(([[name, more], inner]) => `<${name}${more}>${inner}</${name}>`),
}));

const opening = fc.constantFrom("", "<body>", "<table><tr><td>", "<table><tr>", "<table><tbody>", "x<div><b></div>");

const attributesOf = (list) => list.map(({ name, value }) => [name, value]);

function ours(node) {
  if (node.kind === "text") return node.text;
  for (const child of node.children) if (child.parent !== node) throw new Error("A child has another parent");
  return [node.name, attributesOf(node.attributes), ...node.children.map(ours)];
}

function theirs(node) {
  const children = [];
  for (const child of node.childNodes) {
    if (child.tagName) children.push(theirs(child));
    else if (child.nodeName === "#text")
      children.push((typeof children.at(-1) === "string" ? children.pop() : "") + child.value);
  }
  return [node.tagName, attributesOf(node.attrs), ...children];
}

const read = (html) => parseHtml(html, (line) => ({ file: "a.html", line })).root;

it("builds the tree that parse5 builds by itself, also of markup that repeats", () => {
  const same = (opening, first, second) => {
    const html = `<!doctype html>${opening}${first}${first}${second}${first}${second}`;
    const root = parse(html, { scriptingEnabled: false }).childNodes.find((node) => node.tagName);
    expect(JSON.stringify(ours(read(html)))).toBe(JSON.stringify(theirs(root)));
  };
  fc.assert(fc.property(opening, markup, markup, same), { seed: 1, numRuns: 200 });
});

it.each(["\n", "\r\n", "\r"])("counts lines that end with %j", (end) => {
  const source = "<p>a\nb</p>\n\n<p>&amp;\n</p> \n<p>😀\n\n</p><p>c</p><!--\n--><p>d</p>".replaceAll("\n", end);
  const paragraphs = read(source).children[1].children.filter(({ name }) => name === "p");
  expect(paragraphs.map(({ line }) => line)).toEqual([1, 4, 6, 8, 9]);
  expect(paragraphs[0].children[0].line).toBe(1);
});
