import { expect, test } from "vitest";
import { block, CM, layout, paragraph, pdfOf, place, say, show, TWO_FRAMES } from "./support.ts";

const SMALL = '<Pageformat width="6cm" height="4cm"/>';
const SQUARE =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><rect width="1" height="1" fill="#f00"/></svg>';
const RED = [255, 0, 0];

/** The places along a line at which a run of ink starts. */
function strokesAt(pdf, y, isInk) {
  const picture = pdf.render(0, 6);
  const inked = (at) => isInk(picture.at(at / 6, y));
  return Array.from({ length: picture.width - 1 }, (_, at) => at + 1)
    .filter((at) => inked(at) && !inked(at - 1))
    .map((at) => at / 6);
}

test("Trace marks hyphenation points and kerns, and moves no letter", async () => {
  const set = (trace) =>
    pdfOf(say("Autobahn VAT", 'row="1"'), { head: `${SMALL}<Options mainlanguage="de"/>${trace}` });
  const [plain, pdf] = [await set(""), await set('<Trace hyphenation="yes" kerning="yes"/>')];
  const chars = plain.chars();
  expect(pdf.chars().map(({ x }) => x)).toEqual(chars.map(({ x }) => expect.closeTo(x, 1)));
  const near = (index) => expect.closeTo(chars[index].x, 0);
  expect(strokesAt(pdf, chars[0].y + 1, ([red]) => red < 128)).toEqual([near(2), near(4)]);
  expect(strokesAt(pdf, chars[0].y + 4, ([, green]) => green < 128).slice(-2)).toEqual([near(10), near(11)]);
});

test("Trace names the text format in a tooltip, and shows the cells that a group takes", async () => {
  const inner =
    place('<Box width="1" height="1"/>', 'column="2"') +
    place(block("x", 'width="1" textformat="right"'), 'column="1" row="2"');
  const body = `<Group name="g"><Contents>${inner}</Contents></Group><PlaceObject groupname="g" allocate="no"/>`;
  const pdf = await pdfOf(body, { head: `${SMALL}<Trace textformat="yes" gridallocation="yes"/>` });
  expect(pdf.pageObject().get("Annots").get(0).get("Contents").asString()).toBe("right");
  const { at } = pdf.render();
  expect([at(1.5 * CM, 1.5 * CM)[2], at(1.2 * CM, 2.8 * CM)[2] < 50]).toEqual([255, true]);
});

test("a style sheet outlines the frames of an area", async () => {
  const head = `${TWO_FRAMES}<Stylesheet>area.text { border: 2pt solid #f00 }</Stylesheet>`;
  const { at } = (await pdfOf(say("x"), { head })).render();
  expect([at(6 * CM, 3 * CM), at(11 * CM, 3 * CM)]).toEqual([RED, [255, 255, 255]]);
});

test("the configuration's runs end a layout that never settles, and hold up no other", async () => {
  const files = { "publisher.cfg": "runs = 2" };
  const head =
    '<SetVariable variable="n" select="1"/><Record element="c"><SetVariable variable="n" select="@n + 1"/></Record>';
  const counting = (next) =>
    `<LoadDataset name="c"/>${show("$n")}<SaveDataset name="c" elementname="c"><Attribute name="n" select="${next}"/></SaveDataset>`;
  const endless = await layout(counting("$n"), { head, files });
  expect([endless.pdf.text(), endless.warnings[0].message]).toEqual(["2", expect.stringContaining("After 2 runs")]);
  expect((await pdfOf(counting("min(($n, 2))"), { head, files })).text()).toBe("3");
});

test("the configuration says how files are found", async () => {
  const files = { "publisher.cfg": "ignore-case = true\npathrewrite = /media/old/=art/", "art/Red.svg": SQUARE };
  const body = ["RED.SVG", "/media/old/Red.svg"].map((file) => place(`<Image file="${file}" width="1"/>`)).join("");
  const { at } = (await pdfOf(body, { head: SMALL, files })).render();
  expect([at(1.5 * CM, 1.5 * CM), at(2.5 * CM, 1.5 * CM)]).toEqual([RED, RED]);
});

test("Markdown's code is coloured where that is asked for", async () => {
  const colorOf = async (extensions) => {
    const head = `<Options markdown-extensions="${extensions}"/>`;
    return (await pdfOf(show("sd:markdown(.)"), { head, data: "<data>```js\nreturn a\n```</data>" })).word("return")
      .color;
  };
  const colors = [await colorOf("table"), await colorOf("highlight"), await colorOf("highlight,hlstyle_github")];
  expect(colors[0]).toEqual([0, 0, 0]);
  expect(new Set(colors.map(String)).size).toBe(3);
});

test("a text format that is not defined warns, and a table's caption is kept", async () => {
  const body = place(`<Textblock>${paragraph('<Value select="."/>', 'textformat="centred"')}</Textblock>`);
  const { pdf, warnings } = await layout(body, {
    data: "<data><table><caption><q>Cap</q></caption><tr><td>x</td></tr></table></data>",
  });
  expect(pdf.text()).toBe("“Cap”\nx");
  expect(warnings).toMatchObject([{ hint: expect.stringContaining("centered") }]);
});

test("cjk joins the lines of Chinese Markdown without a space", async () => {
  const body = show("string-length(normalize-space(sd:markdown(.)))");
  const pdf = await pdfOf(body, { head: '<Options markdown-extensions="cjk"/>', data: "<data>中\n文\na</data>" });
  expect(pdf.text()).toBe("4");
});
