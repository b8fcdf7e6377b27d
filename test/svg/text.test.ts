import { expect, test } from "vitest";
import { BLUE, RED, show, WHITE } from "../support/images.ts";

/** One user unit is one point. */
const draw = (body) =>
  show(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 100" font-size="20">${body}</svg>`, { width: 200 });
const charsOf = (body) => draw(body).pdf.chars();

test("percentages of x and dx are of the width", () => {
  expect(charsOf('<text x="25%" dx="10%" y="50%">A</text>')).toMatchObject([
    { x: expect.closeTo(70), y: expect.closeTo(50) },
  ]);
});

test("a word is kerned across spans and positions", () => {
  const [whole, ...parts] = ["AV", 'A<tspan fill="red">V</tspan>', '<tspan dy="0 5">AV</tspan>'].map(
    (text) => charsOf(`<text y="50">${text}</text>`).at(-1).x,
  );
  expect(parts).toEqual([expect.closeTo(whole, 1), expect.closeTo(whole, 1)]);
});

test("vertical text runs down, and text on the right of a path runs back", () => {
  const [a, b] = charsOf('<text x="50" y="10" writing-mode="tb">AB</text>');
  expect([Math.abs(b.x - a.x) < 0.01, b.y > a.y + 9]).toEqual([true, true]);
  const [first] = charsOf(
    '<path id="p" d="M0 0H80" transform="translate(0 40)"/><text><textPath href="#p" side="right">A</textPath></text>',
  );
  expect([first.x, first.y]).toEqual([expect.closeTo(80, 1), expect.closeTo(40, 1)]);
});

test("a line has the paint of the element that asks for it, and a span its own opacity", () => {
  const { at } = draw(
    '<text y="60" font-size="80" fill="red" text-decoration="overline underline"><tspan fill="blue">--</tspan></text>',
  );
  const column = Array.from({ length: 100 }, (_, y) => `${at(12, y)}`);
  expect([column.slice(0, 58).includes(`${BLUE}`), column.slice(60).includes(`${RED}`)]).toEqual([true, true]);
  expect(draw('<text y="60" font-size="80"><tspan opacity="0">█</tspan></text>').at(9, 40)).toEqual(WHITE);
});

test("context paint runs over all that is used", () => {
  const { at } =
    draw(`<linearGradient id="g"><stop offset=".5" stop-color="red"/><stop offset=".5" stop-color="blue"/></linearGradient>
    <defs><g id="a" fill="context-fill"><rect width="50" height="9"/><rect x="50" width="50" height="9"/></g></defs><use href="#a" fill="url(#g)"/>`);
  expect([at(40, 4), at(60, 4)]).toEqual([RED, BLUE]);
});
