import fc from "fast-check";
import { expect, test } from "vitest";
import { hasTool, onPdf } from "../support/tools.ts";
import { block, CM, cell, layout, paragraph, pdfOf, place, say, show, TWO_FRAMES, value } from "./support.ts";

const numbers = (count) => Array.from({ length: count }, (_, at) => `w${at}`);
const output = (text, attributes = "") => `<Output area="text" ${attributes}><Text>${text}</Text></Output>`;
const inSecondFrame = ({ x }) => x > 5.5 * CM;

test("a word space is a quarter of an em", async () => {
  const [first, second] = (await pdfOf(say("one two"))).words();
  expect(second.x - first.right).toBeCloseTo(2.5, 1);
});

test("text runs through frames and pages, around what is placed, and loses no word", async () => {
  const obstacle = fc.record({ row: fc.integer({ min: 1, max: 8 }), column: fc.constantFrom(1, 3) });
  const property = fc.asyncProperty(fc.integer({ min: 20, max: 200 }), obstacle, async (count, { row, column }) => {
    const box = place('<Box width="2" height="3"/>', `area="text" row="${row}" column="${column}" keepposition="yes"`);
    const text = output(paragraph(numbers(count).join(" "), 'textformat="left"'), 'allocate="auto"');
    const words = (await pdfOf(box + text, { head: TWO_FRAMES })).allWords();
    expect(words.map((word) => word.text)).toEqual(numbers(count));
    const isBeside = ({ page, y }) => page === 0 && y > CM + 12 * (row - 1) && y < CM + 12 * (row + 2);
    const covered = words.filter(
      (word) => isBeside(word) && word.right > column * CM + 0.1 && word.x < (column + 2) * CM - 0.1,
    );
    expect(covered).toEqual([]);
  });
  await fc.assert(property, { seed: 2, numRuns: 10 });
});

test("balanced text fills the last frames evenly", async () => {
  const text = numbers(6)
    .map((word) => paragraph(word))
    .join("");
  const pdf = await pdfOf(output(text, 'balance="yes"'), { head: TWO_FRAMES });
  expect(pdf.words().map(inSecondFrame)).toEqual([false, false, false, true, true, true]);
});

test("formats indent and align, and labels hang left", async () => {
  const head = '<DefineTextformat name="in" indentation="1cm"/>';
  const label = 'padding-left="2cm" label-left="label" label-left-width="1cm"';
  const text =
    paragraph("indented", 'textformat="in"') + paragraph("right", 'textformat="right"') + paragraph("padded", label);
  const { word } = await pdfOf(place(`<Textblock width="10">${text}</Textblock>`), { head });
  const edges = [word("indented").x, word("right").right, word("label").x, word("padded").x];
  expect(edges.map((x) => +(x / CM).toFixed(2))).toEqual([2, 11, 2, 3]);
});

test("a marker without room to hang in stays within the text's edge, and a bare padding counts cells", async () => {
  const head = '<Stylesheet>ul { padding-left: 0 } li::before { content: "-"; width: 1cm }</Stylesheet>';
  const body = place(`<Textblock>${paragraph(value("ul"))}${paragraph("in", 'padding-left="3"')}</Textblock>`);
  const { word } = await pdfOf(body, { head, data: "<data><ul><li>item</li></ul></data>" });
  expect(["-", "item", "in"].map((text) => +(word(text).x / CM).toFixed(2))).toEqual([1, 2, 4]);
});

test("NoBreak shrinks or cuts text to its width", async () => {
  const long = value("'a line that is much too long for its place'");
  const fitted = (how) => place(block(`<NoBreak ${how}>${long}</NoBreak>`, 'width="3"'), 'column="1"');
  const [small, cut] = (await pdfOf(fitted('reduce="fontsize"') + fitted('reduce="cut" text="…"'))).lines();
  expect(Math.max(small.right, cut.right)).toBeLessThanOrEqual(4 * CM);
  expect([small.text.endsWith("place"), cut.text.endsWith("…"), cut.size]).toEqual([true, true, 10]);
});

test("markup, escaped HTML and Markdown in the data are set, with the style sheet", async () => {
  const data = `<data><a>plain <b>bold</b> <span class="r">red</span></a>
    <h>&lt;ol>&lt;li>item&lt;/ol>&lt;table>&lt;tr>&lt;td>left&lt;td>right&lt;/table></h><m>*slanted*[^a]\n\n- [x] done\n\n[^a]: note</m></data>`;
  const body = show("a") + show("sd:decode-html(h)") + show("sd:markdown(m)");
  const pdf = await pdfOf(body, { data, head: "<Stylesheet>.r { color: #f00 }</Stylesheet>" });
  expect(pdf.text()).toBe("plain bold red\n1. item\nleft right\nslanted\n1\n• [x] done\n1. note");
  expect([pdf.word("bold").font, pdf.word("slanted").font]).toEqual([
    expect.stringMatching(/Bold/),
    expect.stringMatching(/Italic/),
  ]);
  expect(pdf.word("red").color).toEqual([1, 0, 0]);
});

const rows = (count, attributes = "") =>
  `<Loop select="${count}" variable="i"><Tr ${attributes}>${cell(value("$i"))}</Tr></Loop>`;

test("a table changes its head and foot from frame to frame, and carries a sum", async () => {
  const line = (text) => `<Tr>${cell(text)}</Tr>`;
  const table = `<Table><Tablehead page="first">${line("First")}</Tablehead>
    <Tablehead>${line(value("concat('From', $_last_tr_data)"))}</Tablehead>
    <Tablefoot>${line(value("concat('Sum', $_last_tr_data)"))}</Tablefoot><Tablefoot page="last">${line("End")}</Tablefoot>
    ${rows(10, 'data="sum(1 to $i)"')}</Table>`;
  const pdf = await pdfOf(place(table, 'area="text"'), { head: TWO_FRAMES });
  expect(
    pdf
      .words()
      .map(({ text }) => text)
      .join(" "),
  ).toBe("First 1 2 3 4 5 6 7 8 Sum36 From36 9 10 End");
  expect(inSecondFrame(pdf.word("From36"))).toBe(true);
});

test("a balanced table has as many rows in each frame", async () => {
  const pdf = await pdfOf(place(`<Table balance="yes">${rows(6)}</Table>`, 'area="text"'), { head: TWO_FRAMES });
  expect(pdf.words().filter(inSecondFrame)).toHaveLength(3);
});

test("columns take lengths and shares, and cells span them", async () => {
  const table = `<Table width="10"><Columns><Column width="1cm"/><Column width="1*"/><Column width="2*" align="right"/></Columns>
    <Tr>${cell("a", 'rowspan="2"')}${cell("b")}${cell("c")}</Tr><Tr>${cell("d", 'colspan="2" align="center"')}</Tr></Table>`;
  const [a, b, c, d] = (await pdfOf(place(table))).words();
  expect([a.x, b.x, c.right, (d.x + d.right) / 2].map((x) => +(x / CM).toFixed(2))).toEqual([1, 2, 11, 6.5]);
  expect(a.y).toBeCloseTo((b.y + d.y) / 2, 1);
});

test.runIf(hasTool("pdfinfo"))("PDF/UA tags paragraphs, lists and tables", async () => {
  const list = `<Ul><Li>${value("'item'")}</Li></Ul>`;
  const body =
    place(`<Textblock>${paragraph("Title", 'role="H1"')}${list}</Textblock>`) + place(`<Table>${rows(1)}</Table>`);
  const pdf = await pdfOf(body, { head: '<PDFOptions format="PDF/UA" title="T"/>' });
  const roles = onPdf(pdf.bytes, "pdfinfo", "-struct", "{}").match(/^ *[A-Z]\w*(?= |:|$)/gm);
  expect(roles.map((role) => role.trim()).join(" ")).toBe("Document H1 L LI Lbl LBody Table TBody TR TD P");
});

test("XTS sets its text with CSS, in its new spellings and its old ones", async () => {
  const spelled = (format, sheet, text, group, attribute) =>
    pdfOf(
      `<${group} name="g"><Contents>${place(`<${text}>${paragraph("big", 'class="big"')}</${text}>`)}</Contents></${group}>
      <PlaceObject ${attribute}="g" column="3"/>`,
      { xts: true, head: `<${format} width="10cm" height="5cm"/><${sheet}>.big { font-size: 20pt }</${sheet}>` },
    );
  const now = await spelled("PageFormat", "StyleSheet", "TextBlock", "Slate", "slate");
  const old = await spelled("Pageformat", "Stylesheet", "Textblock", "Group", "groupname");
  expect(now.word("big")).toMatchObject({ size: 20, x: expect.closeTo(3 * CM, 1) });
  expect(old.words()).toEqual(now.words());
});

test("XTS breaks a table across pages, and repeats its head", async () => {
  const inner = `<Table><Tr>${cell("inner")}</Tr></Table>`;
  const table = `<Table stretch="max"><Columns><Column width="1*"/><Column width="1*"/></Columns>
    <TableHead><Tr>${cell("Head")}<Td>${inner}</Td></Tr><TableRule/></TableHead>${rows(10)}</Table>`;
  const pdf = await pdfOf(place(table), { xts: true, head: '<PageFormat width="10cm" height="5cm"/>' });
  expect(pdf.text().replaceAll("\n", " ")).toBe("Head inner 1 2 3 4 5 6 Head inner 7 8 9 10");
  expect(pdf.word("inner").x).toBeCloseTo(5 * CM, 0);
});

test("XTS reads HTML from the layout and from the data", async () => {
  const html = '<HTML expand-text="yes"><p>n is <b>{@n}</b></p></HTML><HTML select="."/>';
  const { pdf } = await layout(place(`<TextBlock>${html}</TextBlock>`), {
    xts: true,
    data: '<data n="4">&lt;p>escaped</data>',
  });
  expect(pdf.text()).toBe("n is 4\nescaped");
});

test("ragged text is broken like justified text, and keeps its glyphs' widths", async () => {
  const text = "one two three four five";
  const natural = await pdfOf(say(text));
  const { x, right } = natural.lines()[0];
  const pdf = await pdfOf(place(block(`${text} six`, `width="${right - x - 3}pt" textformat="left"`)));
  expect(pdf.text()).toBe(`${text}\nsix`);
  const widthOf = (word) => word.right - word.x;
  expect(widthOf(pdf.word("three"))).toBeCloseTo(widthOf(natural.word("three")), 1);
  expect(pdf.word("five").right).toBeCloseTo(right - 3, 1);
});

test("an address takes hyphens unless it is a URL", async () => {
  const address = "<Value>www.hyphenation.example</Value>";
  const set = async (text) => (await layout(place(block(text, 'width="2"')))).pdf.text();
  expect(await set(address)).toContain("-\n");
  expect(await set(`<URL>${address}</URL>`)).not.toContain("-");
});

test("an underline ends with the last word of its line", async () => {
  const pdf = await pdfOf(place(block("<U><Value>one two three</Value></U>", 'width="15mm" textformat="left"')));
  const { right, y } = pdf.word("two");
  const { at } = pdf.render(0, 4);
  const isRuled = (x) => [0.5, 1, 1.5, 2].some((down) => at(x, y + down)[0] < 200);
  expect([isRuled(right - 1), isRuled(right + 1)]).toEqual([true, false]);
});

test("thin and hair spaces have the Publisher's widths", async () => {
  const [a, b, c] = (await pdfOf(say("l&#x2009;l&#x200a;l"))).chars().filter(({ char }) => char === "l");
  expect([b.x - a.right, c.x - b.right]).toEqual([expect.closeTo(10 / 8, 1), expect.closeTo(10 / 24, 1)]);
});

test("a list's items follow its type, start and values, and CSS that is not applied warns", async () => {
  const data = '<data><ol type="a" start="2"><li>x</li><li value="7">y</li><li>z</li></ol></data>';
  const { pdf, warnings } = await layout(show("ol"), { data, head: "<Stylesheet>li { float: left }</Stylesheet>" });
  expect(pdf.text()).toBe("b. x\ng. y\nh. z");
  expect(warnings).toMatchObject([{ message: expect.stringContaining("float has no effect") }]);
});
