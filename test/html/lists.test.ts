import { expect, test } from "vitest";
import { typeset } from "./typeset.ts";

const text = (body, css = "") => typeset(body, `li { list-style-position: inside } ${css}`).pages().join(" ");

test("a reversed list counts down to its last step, whatever holds its items", () => {
  expect(text("<ol reversed><li>a<div><li>b</li></div></li><li hidden>x<li>c</ol>")).toBe("3. a 2. b 1. c");
  expect(text("<ol reversed><li>a<li value=6>b<li>c</ol><ol reversed start=2><li>d<li>e</ol>")).toBe(
    "7. a 6. b 5. c 2. d 1. e",
  );
  const css = "div { counter-reset: reversed(n) } p::before { counter-increment: n -2; content: counter(n) }";
  expect(text("<div><p></p><p></p><p></p></div>", css)).toBe("6 4 2");
});

test("a counter reaches the siblings of its element, unless their parent has one of that name", () => {
  const css = "h1 { counter-reset: n 5 } p::before { counter-increment: n; content: counter(n) }";
  expect(text("<h1></h1><p></p><p></p>", css)).toBe("6 7");
  expect(text("<h1></h1><p></p><p></p>", `body { counter-reset: n } ${css}`)).toBe("1 2");
});

test("an element without a box changes no counter", () => {
  expect(text('<b style="display:contents;counter-reset:n 5"></b><p></p>', "p::before { content: counter(n) }")).toBe(
    "0",
  );
});

test("inline boxes and pseudo-elements can be list items", () => {
  const { pages, at } = typeset("<ol><li>a</li><li>b</li></ol>", "li { display: inline list-item; margin-right: 6pt }");
  expect([pages(), at("b")[2]]).toEqual([["1. a 2. b"], 0]);
  expect(text("<ol><li>a</ol>", 'li::after { display: list-item; content: "b" }')).toBe("1. a 2. b");
});
