import { is } from "css-select";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { attributeOf } from "../../src/css/dom.ts";
import { styled } from "./styled.ts";

function matching(selector, html) {
  const { byId, style, warnings } = styled(`${selector} { order: 1 }`, html);
  return warnings().length > 0 ? "invalid" : [...byId.keys()].filter((id) => style(id).order === 1).join("");
}

const LIST = `<ul id=u lang=de-Latn-CH><li id=a class="x  y" title="One two"><li id=b dir=rtl><a id=l href="https://x/y.PDF"></a>
  <li id=c class=x lang=en><input id=i type=CHECKBOX checked disabled><li id=d class="md:w-1/2" data-n=1></ul>`;

describe("selectors", () => {
  it.each([
    ["LI.x.y", "a"],
    [".md\\:w-1\\/2", "d"],
    ["#\\61", "a"],
    ["*|a", "l"],
    ["#a + li, #c ~ *", "bd"],
    ["ul>li>*", "li"],
    ["[title~=two]", "a"],
    ['[href^="https"][href$=".pdf" i]', "l"],
    ['[href$=".pdf"]', ""],
    ["[lang|=de]", "u"],
    ["[type=checkbox]:checked:disabled", "i"],
    ['[DATA-N="1"]', "d"],
    ["li:not([data-n='1'], .x)", "b"],
    ["li:nth-child(2n + 1)", "ac"],
    ["li:nth-child(-n+2)", "ab"],
    ["li:nth-child(2n-1):nth-last-child(EVEN)", "ac"],
    [":nth-child(2 of .x)", "c"],
    ["li:nth-last-of-type(1)", "d"],
    ["li :only-child", "li"],
    ["li:empty", "ad"],
    ["li:has(> a), li:has(+ #d)", "bc"],
    ["li:has(~ li input)", "ab"],
    [":is(#a, :nonsense)", "a"],
    ['li:lang("*-CH")', "abd"],
    ["li:lang(en, fr)", "c"],
    [":dir(rtl)", "bl"],
    [":any-link", "l"],
    ["a:hover, a::selection, ::-webkit-scrollbar:hover", ""],
    ["a:not(:hover)", "l"],
    [":root > * > ul", "u"],
    ["li:frist-child", "invalid"],
    ["li >", "invalid"],
    ["> li", "invalid"],
    ["li,", "invalid"],
    [". x", "invalid"],
    ["li::before a", "invalid"],
    [":not(:nonsense)", "invalid"],
    [":nth-child(n+)", "invalid"],
    ["[a=1]", "invalid"],
  ])("%s", (selector, expected) => {
    expect(matching(selector, LIST)).toBe(expected);
  });

  it("does not backtrack through deep trees or multiply nested lists", () => {
    expect(matching(`p ${"div ".repeat(30)} b`, `${"<div>".repeat(100)}<b id=a>`)).toBe("");
    const { warnings } = styled(`${"a, b { & &, & & {".repeat(25)} order: 1`);
    expect(warnings()[0].message).toMatch(/selector/);
  });

  it("agrees with css-select on random trees", () => {
    const isTag = (node) => node.kind === "element";
    const adapter = {
      isTag,
      getName: (node) => node.name,
      getParent: (node) => node.parent ?? null,
      getChildren: (node) => node.children ?? [],
      getSiblings: (node) => node.parent?.children ?? [node],
      getAttributeValue: attributeOf,
      hasAttrib: (node, name) => attributeOf(node, name) !== undefined,
      getText: () => "",
    };
    const simple = fc.constantFrom(
      "div",
      "span",
      "*",
      ".a",
      ".b",
      "div.a",
      "[x]",
      '[x="1"]',
      ":first-child",
      "span:last-of-type",
      ":nth-child(2n)",
      ":not(.a)",
      ":is(.a > *, .b)",
      ":has(.b)",
      ":has(> span)",
      ":not(div + *)",
      ".a.b",
      ":empty",
    );
    const selector = fc
      .tuple(simple, fc.array(fc.tuple(fc.constantFrom(" ", ">", "+", "~"), simple), { maxLength: 3 }))
      .map((parts) => parts.flat(2).join(""));
    const tag = fc.constantFrom(
      "<div>",
      "<span>",
      "<div class=a>",
      "<span class='b a'>",
      "<div class=b x=1>",
      "<span x=2>",
      "</div>",
      "</span>",
      "</div></div>",
    );
    const agrees = (selectors, tags) => {
      const { styles } = styled(
        selectors
          .map((text, index) => `${text} { order: ${index + 1} !important }`)
          .map((rule) => `@layer { ${rule} }`)
          .join(""),
        tags.join(""),
      );
      for (const [element, style] of styles) {
        expect(style.order).toBe(selectors.findIndex((text) => is(element, text, { adapter })) + 1);
      }
    };
    fc.assert(
      fc.property(
        fc.array(selector, { minLength: 1, maxLength: 4 }),
        fc.array(tag, { minLength: 10, maxLength: 40 }),
        agrees,
      ),
      { seed: 1, numRuns: 300 },
    );
  });
});
