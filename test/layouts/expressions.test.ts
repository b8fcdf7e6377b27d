import { expect, test } from "vitest";
import { layout, pdfOf, show } from "./support.ts";

async function expectValues(cases, options = {}) {
  const body = Object.keys(cases).map((xpath) => show(xpath));
  const pdf = await pdfOf(body.join(""), { ...options, head: `<SetGrid height="12pt"/>${options.head ?? ""}` });
  expect(pdf.text().split("\n")).toEqual(Object.values(cases));
}

test("dates and times are formatted by their pictures", async () => {
  const [day, time] = ["xs:date('2021-01-03')", "xs:time('15:08:45.762+05:30')"];
  await expectValues(
    {
      [`format-date(${day}, '[Y0001]/[M01]/[D01] [Y01] [MI] [[[d]]]')`]: "2021/01/03 21 I [3]",
      [`format-date(${day}, '[FNn], [D1o] [MN,*-3] [Y], week [W]')`]: "Sunday, 3rd JAN 2021, week 53",
      "format-date(@day, '[FNn], [D1o] [MNn]', 'de', (), ())": "Freitag, 1. März",
      [`format-time(${time}, '[h]:[m] [PN], [H01]:[s].[f01] [z] [Z0000]')`]: "3:08 PM, 15:45.76 GMT+05:30 +0530",
      "format-dateTime(xs:dateTime('2024-02-28T23:00:00-08:00') + xs:dayTimeDuration('PT2H'), '[D] [H] [Z0]')":
        "29 1 -8",
      "count(format-date(@none, '[D]'))": "0",
    },
    { data: '<data day="2024-03-01"/>' },
  );
});

test.each([
  ["format-date('2023-02-30', '[D]')", "is no date"],
  ["format-date('2023-02-03', '[H]')", "A date has no [H]"],
  ["format-date('2023-02-03', '[D')", "has no partner"],
])("%s is an error", async (xpath, message) => {
  expect((await layout(show(xpath))).error.message).toContain(message);
});

test("sorting, and other standard functions that the library lacks", async () => {
  await expectValues(
    {
      "string-join(sort((10, 9, 2)), ' ')": "2 9 10",
      "string-join(sort(e/@k), ' ')": "Zug apfel Äpfel",
      "string-join(sort(e/@k, 'http://www.w3.org/2013/collation/UCA?lang=de'), ' ')": "apfel Äpfel Zug",
      "string-join(sort(e, (), function($e) { (number($e/@n), $e/@k) }) ! string(@k), ' ')": "Äpfel Zug apfel",
      "string-length(normalize-unicode('Ä', 'NFD'))": "2",
      "contains-token('a bc', 'bc') and not(contains-token('a bc', 'b'))": "true",
      "string-join(unparsed-text-lines('a.txt'), '|')": "one||two",
      "parse-xml('&lt;a b=&quot;7&quot;/>')/a/@b": "7",
      "resolve-uri('../c', 'https://example.com/a/b/')": "https://example.com/a/c",
    },
    {
      data: '<data><e k="apfel" n="10"/><e k="Zug" n="10"/><e k="Äpfel" n="9"/></data>',
      files: { "a.txt": "one\r\n\r\ntwo\n" },
    },
  );
});

test("the old XPath calculates with lengths", async () => {
  await expectValues(
    {
      "1in + 3pt*2": "78pt",
      "-$w div 2": "-36pt",
      "$w div 12pt": "6",
      "10mm < 2cm": "true",
      "'2cm' || sd:dimexpr('1pc - 2pt')": "2cm10pt",
      "count($list)": "2",
    },
    {
      head: `<SetVariable variable="w" select="1in"/><SetVariable variable="list"><Element name="a"/><Element name="b"/></SetVariable>`,
      files: { "publisher.cfg": "xpath = luxor" },
    },
  );
});
