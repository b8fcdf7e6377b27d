import { expect, test } from "vitest";
import { block, CM, cell, paragraph, pdfOf, place, say, show, value } from "./support.ts";

const xts = (body, options = {}) => pdfOf(body, { ...options, xts: true });
const SMALL = '<PageFormat width="10cm" height="5cm"/>';

test("a mark takes effect on the page of its row, and takes no room", async () => {
  const marked = (at) => `<Action><Mark select="'m${at}'"/></Action><Value>row${at}</Value>`;
  const rows = Array.from({ length: 20 }, (_, at) => `<Tr>${cell(marked(at))}</Tr>`).join("");
  const body = `${place(`<Table>${rows}</Table>`)}<ClearPage/>${show("concat('on', sd:page-number('m15'))")}`;
  const pdf = await xts(body, { head: SMALL });
  expect(pdf.word("row15").page).toBe(2);
  expect(pdf.text(pdf.pages - 1)).toBe("on3");
  expect(pdf.word("row0").x).toBeCloseTo(CM, 1);
  expect(pdf.word("row1").y - pdf.word("row0").y).toBeCloseTo(12, 1);
});

test("a block that holds only a bookmark makes it", async () => {
  const pdf = await xts(place(`<TextBlock><Bookmark level="1" select="'Here'"/></TextBlock>`) + say("x"));
  expect(pdf.document.loadOutline().map(({ title }) => title)).toEqual(["Here"]);
});

test("Value gives the data's text, and CopyOf its markup", async () => {
  const pdf = await xts(say(value("a")) + say('<CopyOf select="c"/>'), {
    data: "<data><a><b>one</b></a><c><b>two</b></c></data>",
  });
  expect([pdf.word("one").font, pdf.word("two").font].map((font) => /Bold/.test(font))).toEqual([false, true]);
});

test("a table in a cell is as wide as it needs, and columns align their cells", async () => {
  const inner = `<Td><Table><Tr>${cell("in")}</Tr></Table></Td>`;
  const nested = await xts(place(`<Table><Tr>${cell("two words")}${inner}${cell("|after")}</Tr></Table>`));
  expect(nested.lines()[0].right).toBeLessThan(4 * CM);
  expect(nested.text()).toBe("two wordsin|after");
  const columns = '<Columns><Column width="2cm"/><Column width="1*"/><Column width="3*" align="right"/></Columns>';
  const pdf = await xts(place(`<Table width="10">${columns}<Tr>${cell("a")}${cell("b")}${cell("c")}</Tr></Table>`));
  expect(pdf.word("b").x).toBeCloseTo(3 * CM, 1);
  expect(pdf.word("c").right).toBeCloseTo(11 * CM, 1);
});

test("a ragged line shrinks its spaces to keep a word", async () => {
  const { x, right } = (await xts(say("one two three four five"))).lines()[0];
  const pdf = await xts(place(block("one two three four five six", `width="${right - x - 2}pt"`)));
  expect(pdf.text()).toBe("one two three four five\nsix");
  expect(pdf.word("five").right).toBeCloseTo(right - 2, 1);
});

test("margins, a slate's grid, and selectors that name commands", async () => {
  const head = `<StyleSheet scope="layout">Paragraph { font-size: 20pt }</StyleSheet>
    <Masterpage name="a" test="true()"><Margin left="3cm" right="1cm" top="1cm" bottom="1cm"/></Masterpage>`;
  const inner = place(`<TextBlock width="4">${paragraph("x")}</TextBlock>`, 'column="3"');
  const body = `<Slate name="s"><Grid width="5mm" height="5mm"/><Contents>${inner}</Contents></Slate><PlaceObject slate="s"/>`;
  const word = (await xts(body, { head })).word("x");
  expect([word.x, word.size]).toEqual([expect.closeTo(4 * CM, 1), 20]);
});

test("CSS knows the colours that the layout defines", async () => {
  const head = '<DefineColor name="brand" value="#00f"/><StyleSheet>.a { color: brand }</StyleSheet>';
  const pdf = await xts(
    place(`<TextBlock>${paragraph("x", 'class="a"')}${paragraph("y", 'style="color:brand"')}</TextBlock>`),
    { head },
  );
  expect(pdf.words().map(({ color }) => color)).toEqual([
    [0, 0, 1],
    [0, 0, 1],
  ]);
});

test("Trace marks where a word may be hyphenated", async () => {
  const pdf = await xts(say("unusual"), { head: `${SMALL}<Trace hyphenation="yes"/>` });
  const chars = pdf.chars();
  const { at } = pdf.render(0, 8);
  const isMarked = ({ x, y }) => [-0.1, 0.1].some((aside) => at(x + aside, y + 0.5)[0] < 200);
  expect(chars.filter(isMarked).map(({ x }) => x)).toEqual([chars[2].x]);
});
