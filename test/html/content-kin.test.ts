import fc from "fast-check";
import { expect, it } from "vitest";
import { runHtml } from "../support/run.ts";

/** These change nothing, but no element may then take the style of another, or count as ordinary. */
const ONE_BY_ONE = "*:nth-child(n) {} *::before { content: none }";
const RULES = [
  ".a { color: red } .a .b { font-weight: bold } .b > span { display: block; margin-left: 5pt }",
  "div + div, p:last-child { color: blue } div:has(> b) span { font-size: 7pt } span:empty { padding: 3pt }",
  ".a { counter-increment: n } .b::after { content: counter(n) } p { counter-reset: n }",
  ".a { display: flex } .b { display: contents } b { position: absolute } td span { float: right }",
  ".a { display: list-item } .b { text-transform: capitalize } p { white-space: pre } b { display: none }",
  ".a { container-type: inline-size; width: 50% } @container (width < 200pt) { span { color: green } }",
];
const attributes = fc.constantFrom("", "", " class=a", " class=b", " dir=auto", " align=right", " lang=de");
const { markup } = fc.letrec((tie) => ({
  markup: fc.array(tie("piece"), { maxLength: 3 }).map((pieces) => pieces.join("")),
  piece: fc.oneof({ maxDepth: 3 }, fc.constantFrom("one two", " ", "x\n", "שלום"), tie("element"), tie("element")),
  element: fc
    .tuple(fc.constantFrom("div", "p", "span", "b", "td"), attributes, tie("markup"), fc.nat(2))
    .map(([name, more, inner, padding]) => {
      const element = `<${name}${more}>${inner}</${name}>`;
      return name === "td" ? `<table cellpadding=${4 * padding}>${element}</table>` : element;
    }),
}));

it.each(RULES)("elements that are alike are set as they would be one by one: %s", async (rules) => {
  const body = fc.sample(markup, { seed: RULES.indexOf(rules), numRuns: 25 }).join("");
  const set = async (css) =>
    (await runHtml(`<style>${css}</style>${body}`, { env: { SOURCE_DATE_EPOCH: "1" } })).read("main.pdf");
  expect((await set(rules)).equals(await set(rules + ONE_BY_ONE))).toBe(true);
});
