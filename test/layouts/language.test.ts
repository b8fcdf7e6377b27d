import { describe, expect, test } from "vitest";
import { bag } from "../support/run.ts";
import { layout, paragraph, pdfOf, place, say, show, value } from "./support.ts";

test("records are chosen by element, pattern and mode, and know their position", async () => {
  const head = `<Record element="a">${show("concat('a', position(), '/', last())")}</Record>
    <Record match="a[@new]">${say("new")}</Record><Record element="a" mode="toc">${show("@id")}</Record>`;
  const data = '<data><a id="x"/><a id="y" new=""/><a id="z"/></data>';
  const pdf = await pdfOf('<ProcessNode select="a"/><ProcessNode select="a" mode="toc" limit="2"/>', { head, data });
  expect(pdf.text()).toBe("a1/3\nnew\na3/3\nx\ny");
});

test("loops, switches and functions", async () => {
  const head = `<Function name="fn:twice" xmlns:fn="urn:own"><Param name="n"/>${value("$n * 2")}</Function>`;
  const step = '<SetVariable variable="n" select="$n + 1"/>';
  const body = `<SetVariable variable="n" select="0"/>
    <While test="$n lt 2">${step}</While><Until test="true()">${step}</Until>
    <Loop select="$n" variable="i" xmlns:fn="urn:own"><Switch>
      <Case test="sd:even($i)">${say("even")}</Case><Otherwise>${show("fn:twice($i)")}</Otherwise>
    </Switch></Loop>`;
  expect((await pdfOf(body, { head })).text()).toBe("2\neven\n6");
});

test("a variable holds content, or commands that run where it is copied", async () => {
  const body = `<SetVariable variable="n" select="1"/>
    <SetVariable variable="now">${paragraph(value("$n"))}</SetVariable>
    <SetVariable variable="later" execute="later">${paragraph(value("$n"))}</SetVariable>
    <SetVariable variable="n" select="2"/>
    ${place('<Textblock><Copy-of select="$now"/><Copy-of select="$later"/></Textblock>')}`;
  expect((await pdfOf(body)).text()).toBe("1\n2");
});

test("sorting and indexes", async () => {
  const data = `<data><e k="Äpfel" page="9"/><e k="birne" page="10"/><e k="Anis" page="2"/><e k="Anis" page="4"/></data>`;
  const body = `<SetVariable variable="s"><SortSequence select="e" criterion="page" numerical="yes" order="descending"/></SetVariable>
    <ForAll select="$s">${show("@page")}</ForAll>
    <SetVariable variable="i"><Makeindex select="e" sortkey="k" section="letter"/></SetVariable>
    <ForAll select="$i/letter">${show("concat(@name, ': ', string-join(e/concat(@k, ' ', @page), '; '))")}</ForAll>`;
  expect((await pdfOf(body, { data })).text()).toBe("10\n9\n4\n2\nA: Anis 2, 4; Äpfel 9\nB: birne 10");
});

describe("runs", () => {
  const head = `<Record element="toc">${show("concat('on ', @page)")}</Record>`;
  const body = `<LoadDataset name="toc"/>${show("concat(sd:pagenumber('end'), ' of ', $_lastpage)")}<ClearPage/>
    ${place(`<Textblock><Action><Mark select="'end'"/></Action>${paragraph("End")}</Textblock>`)}
    <SaveDataset name="toc" elementname="toc"><Attribute name="page" select="sd:current-page()"/></SaveDataset>`;

  test("repeat until datasets, marks and the last page have settled", async () => {
    expect((await pdfOf(body, { head })).text()).toBe("on 2\n2 of 2\nEnd");
  });

  test("warn if --runs stops them early", async () => {
    const { warnings } = await layout(body, { head, args: ["--runs", "1"] });
    expect(warnings.at(-1).message).toContain("is not yet right");
  });
});

test("the functions of XPath and of the Publisher", async () => {
  const cases = {
    "'3' * 2 + @n": "13",
    "sd:format-number('1234567.5', '.', ',')": "1.234.567,5",
    "sd:format-string(3.14159, '%06.2f')": "003.14",
    "format-number(1234.5, '#,##0.00')": "1,234.50",
    "sd:merge-pagenumbers('7,1,2,3,3')": "1–3, 7",
    "concat(sd:alternating('t', 'a', 'b'), sd:alternating('t', 'a', 'b'), sd:keep-alternating('t'))": "abb",
    "sd:dimexpr('mm', '2cm + 10mm / 2')": "25",
    "sd:tounit('pt', '1in')": "72",
    "sd:romannumeral(14)": "xiv",
    "sd:md5('a')": "0cc175b9c0f1b6a831c399e269772661",
    "concat(sd:variable('si', 'ze'), sd:variable-exists('no'), sd:mode('proof'))": "Lfalsetrue",
    "concat(sd:pagewidth('mm'), ' ', sd:number-of-columns())": "210 19",
    "sd:file-exists('data.xml')": "true",
    "sd:decode-base64('YWJj')": "abc",
    "year-from-date(xs:date('2024-02-28') + xs:dayTimeDuration('P400D'))": "2025",
    "map { 'a': sd:attr('n') }?a": "7",
    "string-join(for-each((1, 2), function($x) { $x * $_loop }), '+')": "2+4",
  };
  const body = `<SetVariable variable="_loop" select="2"/>${Object.keys(cases)
    .map((xpath) => show(xpath))
    .join("")}`;
  const pdf = await pdfOf(body, { data: '<data n="7"/>', args: ["--var", "size=L", "--mode", "proof"] });
  expect(pdf.text().split("\n")).toEqual(Object.values(cases));
});

test("XInclude adds to the layout and to the data, and files are found in subfolders", async () => {
  const include = (name) => `<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="${name}"/>`;
  const files = {
    "parts/deep/rules.xml": `<Layout xmlns="urn:speedata.de:2009/publisher/en"><Record element="a">${show(".")}</Record></Layout>`,
    "a.xml": "<a>one&nbsp;two</a>",
  };
  const data = `<data>${include("a.xml")}</data>`;
  expect((await pdfOf('<ProcessNode select="a"/>', { head: include("rules.xml"), data, files })).text()).toBe(
    "one two",
  );
});

test("JSON and CSV are data too", async () => {
  const files = { "a.json": '{"title":"T","item":[{"n":1},{"n":2}]}', "a.csv": "unit price,name\n3,x\n4,y\n" };
  const json = await pdfOf(show("concat(@title, sum(item/@n))"), { files, args: ["--data", "a.json"] });
  const csv = await pdfOf(show("sum(record/@unit_price)"), { files, args: ["--data", "a.csv"] });
  expect([json.text(), csv.text()]).toEqual(["T3", "7"]);
});

test("the companion prepares the data, and draws on each page", async () => {
  const script = `export function prepare_data(data) { return { total: data.eval("sum(//@n)").number }; }
    frontend.add_callback("page_init", "stamp", (doc, page, number) =>
      page.output_at("5cm", "5cm", doc.format_paragraph("Sheet " + number, "5cm")));`;
  const pdf = await pdfOf(show("@total"), { data: '<data><a n="2"/><a n="3"/></data>', files: { "main.js": script } });
  expect(pdf.text()).toBe("Sheet 1\n5");
});

describe("faults", () => {
  test.each([
    ["<PlaceObjekt/>", /no command <PlaceObjekt>/, /PlaceObject/],
    [say("x", 'area="none"'), /area "none"/, /./],
    [say("x", 'hreference="rigth"'), /cannot be "rigth"/, /right/],
    [show("sd:curent-page()"), /curent-page/, /current-page/],
    [show("1 +"), /1 \+/, /brackets/],
    [place(`<Textblock fontfamily="txet">${paragraph("x")}</Textblock>`), /"txet" is not defined/, /text/],
    [place('<Box width="1" height="1" graphic="g"/>'), /cannot be used/, /MetaPost/],
    ['<ProcessNode select="."/>', /nested/, /without end/],
  ])("%s names its line and a way out", async (body, message, hint) => {
    const { error, exitCode } = await layout(body);
    expect(exitCode).not.toBe(0);
    expect(error).toMatchObject({ message: expect.stringMatching(message), hint: expect.stringMatching(hint) });
    expect(error.place).toMatchObject({ file: "main.xml", line: 3 });
  });

  test("a bad value names the line of the data", async () => {
    const body = `<ForAll select="a">${place('<Box width="{@w}" height="1"/>')}</ForAll>`;
    const { error } = await layout(body, { data: '<data>\n<a w="1"/>\n<a w="wide"/></data>' });
    expect(error.message).toMatch(/not "wide".*data\.xml:3/);
  });

  test("what is not applied warns", async () => {
    const { warnings } = await layout(say("x", 'colum="2"'), { head: '<Options namespaces="strict"/>' });
    expect(warnings.map(({ message, hint }) => `${message} ${hint}`)).toEqual([
      expect.stringMatching(/"namespaces" of Options has no effect/),
      expect.stringMatching(/no attribute "colum".*column/),
    ]);
  });

  test("a loop without end meets the time limit", async () => {
    const { error } = await layout('<While test="true()"/>', { args: ["--timeout", "0.2"] });
    expect(error.kind).toBe("limit");
  });

  test("files outside the layout's folder stay closed", async () => {
    const source = `<Layout xmlns="urn:speedata.de:2009/publisher/en"><Record element="data">${show("unparsed-text('../secret.txt')")}</Record></Layout>`;
    const files = { "job/layout.xml": source, "job/data.xml": "<data/>", "secret.txt": "secret" };
    const { folder } = await bag(["--version"], { files });
    const { exitCode, stderr } = await bag(["layout.xml"], { folder: `${folder}/job` });
    expect([exitCode === 0, stderr]).toEqual([false, expect.stringContaining("secret.txt")]);
  });
});
