import { expect, test } from "vitest";
import { lines, picture, range, typeset } from "./typeset.ts";

test("size containment sizes a box as if it were empty, or as its intrinsic size says", () => {
  const { at } = typeset(`<p style="contain:size">a<br>b</p><p style="margin-left:50pt">c</p>
    <p style="float:left;contain:size;contain-intrinsic-size:30pt 20pt"></p><p>d</p><p style="clear:both">e</p>`);
  expect(["c", "d", "e"].map(at)).toEqual([
    [0, 50, 0],
    [0, 30, 10],
    [0, 0, 30],
  ]);
  expect(typeset(`<img src="${picture(50, 5)}" style="contain:size">a`).at("a")).toEqual([0, 0, 0]);
});

test("a box with size containment moves whole, and breaks only so as to lose nothing", () => {
  const box = (count) => `<p style="contain:size;height:${count}0pt">${lines("b", count)}</p>`;
  expect(typeset(`<p>${lines("a", 6)}</p>${box(6)}`).pages()).toEqual([range("a", 1, 6), range("b", 1, 6)]);
  expect(typeset(box(15)).pages().join(" ")).toBe(range("b", 1, 15));
});

test.each(["contain:layout", "contain:paint", "will-change:transform", "perspective:1cm"])(
  "%s holds fixed boxes",
  (style) => {
    expect(
      typeset(`<div style="margin:20pt;height:50pt;${style}"><p style="position:fixed;top:0;left:0">a</p></div>`).at(
        "a",
      ),
    ).toEqual([0, 20, 20]);
  },
);

test("paint containment clips, and content-visibility hides", () => {
  const { pdf } = typeset(`<div style="contain:paint;height:10pt"><p style="height:50pt;background:red"></p></div>
    <p style="content-visibility:hidden">a</p>`);
  expect([pdf.render(0).at(5, 5), pdf.render(0).at(5, 15), pdf.text()]).toEqual([[255, 0, 0], [255, 255, 255], ""]);
});

test("style containment keeps counters and quotes inside", () => {
  const css =
    'body { counter-reset: n; quotes: "A" "a" "B" "b" } p { counter-increment: n } p::before { content: counter(n) open-quote }';
  expect(typeset('<div style="contain:style"><p></p><p></p></div><p></p>', css).pages()).toEqual(["1A 2B 1A"]);
});

test("container queries see the size that layout gives, level by level", () => {
  const css = `div { container: box / inline-size; width: 50% }
    @container (width < 120pt) { p::before { content: "narrow" } div { width: 60pt } }
    @container box (inline-size = 60pt) { p::after { content: "est" } }
    @container other (width > 0) { p { display: none } }
    b { margin-left: 10cqw }`;
  const { pages, at, warnings } = typeset("<p>wide</p><div><p></p><b>x</b><div><p></p></div></div>", css);
  expect([pages(), at("x"), warnings]).toEqual([["wide narrow x narrowest"], [0, 10, 20], []]);
});

test("a style query asks the parent's custom properties", () => {
  const css = '@container style(--kind: note) { p::before { content: "!" } }';
  expect(typeset('<div style="--kind: note"><p>a</p></div><p>b</p>', css).pages()).toEqual(["!a b"]);
});
