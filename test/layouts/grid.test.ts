import fc from "fast-check";
import { expect, test } from "vitest";
import { quadrantPng } from "../support/images.ts";
import { block, CM, layout, paragraph, pdfOf, place, say, show, TWO_FRAMES, value } from "./support.ts";

const [RED, WHITE] = [
  [255, 0, 0],
  [255, 255, 255],
];
const head = '<DefineColor name="r" value="#f00"/>';
const red = (width, height) => `<Box width="${width}" height="${height}" background-color="r"/>`;
/** Whether each point, in cm, is red. */
const reds = (pdf, ...points) => points.map(([x, y]) => String(pdf.render().at(x * CM, y * CM)) === String(RED));

test("an object takes its cells, and the cursor moves past them", async () => {
  const body =
    place(red(3, 2)) + place(block("beside", 'width="16"')) + say("below") + say("at", 'column="5cm" row="9cm"');
  const pdf = await pdfOf(body, { head });
  expect(pdf.words().map(({ x, y }) => [x / CM, (y - 9) / CM].map((n) => +n.toFixed(2)))).toEqual([
    [4, 1],
    [1, 3],
    [5, 9],
  ]);
});

test("objects of any size neither overlap nor get lost", async () => {
  const sizes = fc.array(fc.tuple(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 10 })), {
    minLength: 5,
    maxLength: 30,
  });
  const property = fc.asyncProperty(sizes, async (list) => {
    const body = list.map(([width, height], at) =>
      place(block(`${at}`, `width="${width}" minheight="${height}"`), 'area="text"'),
    );
    const words = (await pdfOf(body.join(""), { head: TWO_FRAMES })).allWords();
    expect(words.map(({ text }) => +text)).toEqual([...list.keys()]);
    const cells = words.flatMap(({ page, x, y }, at) => {
      const [[width, height], column, row] = [list[at], Math.round(x / CM), Math.round((y - CM - 9) / 12)];
      expect(row + height).toBeLessThanOrEqual(10);
      return Array.from(
        { length: width * height },
        (_, n) => `${page} ${column + (n % width)} ${row + Math.floor(n / width)}`,
      );
    });
    expect(new Set(cells).size).toBe(cells.length);
  });
  await fc.assert(property, { seed: 1, numRuns: 12 });
});

test("a group is measured before it is placed", async () => {
  const body = `<Group name="g"><Contents>${place(red(3, 2))}</Contents></Group>
    ${show("concat(sd:group-width('g'), 'x', sd:group-height('g'))")}<PlaceObject groupname="g" column="5" row="5"/>`;
  const pdf = await pdfOf(body, { head });
  expect([pdf.text(), ...reds(pdf, [7.9, 6.9], [8.1, 6.9], [1.5, 1.8])]).toEqual(["3x2", true, false, false]);
});

test("page types decorate their pages, and matters number them", async () => {
  const types = `<Pagetype name="all" test="true()"><Margin left="1cm" right="1cm" top="1cm" bottom="1cm"/>
      <AtPageShipout>${show("sd:visible-pagenumber(sd:current-page())", 'row="20"')}</AtPageShipout></Pagetype>
    <Pagetype name="cover" test="sd:current-page() = 1" width="10cm" height="10cm" part="frontmatter">
      <Margin left="1cm" right="1cm" top="1cm" bottom="1cm"/></Pagetype>`;
  const body = `${say("Cover")}<ClearPage matter="frontmatter"/>${say("Preface")}<ClearPage matter="mainmatter"/>${say("One")}<ClearPage openon="right"/>${say("Two")}`;
  const pdf = await pdfOf(body, { head: types });
  expect([0, 1, 2, 3, 4].map((page) => pdf.text(page))).toEqual(["Cover", "Preface\nii", "One\n1", "2", "Two\n3"]);
  expect([0, 1].map((page) => Math.round(pdf.size(page)[0] / CM))).toEqual([10, 21]);
});

test("pages are saved for later, and reserved for what comes later", async () => {
  const body = `<InsertPages name="toc" pages="1"/><SavePages name="end">${say("End")}</SavePages>
    ${show("sd:current-page()")}<InsertPages name="end"/><SavePages name="toc">${show("sd:count-saved-pages('end')")}</SavePages>`;
  expect((await pdfOf(body)).text()).toBe("1\n2\nEnd");
});

test("Clip, Transformation, Overlay and clipatmargin", async () => {
  const body = [
    place(`<Clip left="1cm" method="frame">${red(2, 1)}</Clip>`, 'column="1" row="1"'),
    place(`<Transformation matrix="2 0 0 1 0 0" origin-x="left">${red(2, 1)}</Transformation>`, 'column="1" row="3"'),
    place(
      `<Overlay><Box width="4" height="2"/><Position x="50" y="0">${red(1, 1)}</Position></Overlay>`,
      'column="1" row="5"',
    ),
    place(red(5, 1), 'column="18" row="9" clipatmargin="yes"'),
  ];
  const pdf = await pdfOf(body.join(""), { head });
  expect(reds(pdf, [2.5, 1.5], [4.5, 3.5], [3.5, 6.5], [19.5, 9.5])).not.toContain(false);
  expect(reds(pdf, [1.5, 1.5], [5.5, 3.5], [3.5, 5.5], [20.5, 9.5])).not.toContain(true);
});

test("an image keeps its proportions, and a missing one is an error or a warning", async () => {
  const files = { "pictures/q.png": quadrantPng() };
  const page = (await pdfOf(place('<Image file="q.png" width="4"/>'), { files })).render();
  expect([page.at(1.5 * CM, 1.5 * CM), page.at(1.5 * CM, 3.1 * CM)]).toEqual([RED, WHITE]);
  const missing = place('<Image file="none.png"/>');
  expect((await layout(missing)).error.message).toContain("none.png");
  const { warnings } = await layout(missing, { head: '<Options imagenotfound="warning"/>' });
  expect(warnings[0].message).toContain("none.png");
});

test("barcodes show their value", async () => {
  const codes = [
    `type="EAN13" select="'4006381333931'"`,
    `type="Code128" select="'AB12'"`,
    `type="QRCode" select="'x'"`,
  ];
  const pdf = await pdfOf(codes.map((code) => place(`<Barcode ${code} width="4"/>`, 'column="1"')).join(""));
  expect(pdf.text().replace(/\s/g, "")).toBe("4006381333931AB12");
});

test("links, bookmarks, attachments and metadata", async () => {
  const link = (attributes) => say(`<A ${attributes}>${value("'link'")}</A>`);
  const body = `<AttachFile filename="data.xml" name="d.xml"/>${link('href="https://example.com/"')}${link('link="m"')}<ClearPage/>
    ${place(`<Textblock><Bookmark select="'Two'" level="1"/><Action><Mark select="'m'" pdftarget="yes"/></Action>${paragraph("x")}</Textblock>`)}`;
  const { document, links } = await pdfOf(body, { head: '<PDFOptions title="T" author="A"/>' });
  const [outer, inner] = links();
  expect([outer.uri, document.resolveLink(inner.uri)]).toEqual(["https://example.com/", 1]);
  expect(document.loadOutline()).toMatchObject([{ title: "Two", page: 1 }]);
  expect([document.getMetaData("info:Title"), ...Object.keys(document.getEmbeddedFiles())]).toEqual(["T", "d.xml"]);
});

test("the cursor keeps a part of a row, and an object on cells that are taken warns", async () => {
  const text = `<Output><Text><Paragraph><Value>c</Value></Paragraph></Text></Output>`;
  const body = `${say("a")}<NextRow rows="0.5"/>${say("b")}${text}${say("d", 'row="1" column="9"')}`;
  const { pdf, warnings } = await layout(body, { head: '<SetGrid height="20pt"/>' });
  expect(["b", "c"].map((word) => pdf.word(word).y - pdf.word("a").y)).toEqual([
    expect.closeTo(30, 1),
    expect.closeTo(50, 1),
  ]);
  expect(warnings).toMatchObject([{ message: "An object lies on cells that are taken" }]);
});
