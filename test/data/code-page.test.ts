import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeFile } from "../../src/data/decode.ts";
import { decodeAs } from "../../src/data/encodings.ts";
import { bag, run, runHtml, runMarkdown } from "../support/run.ts";

const tables = new Map();

/** Node has no encoders for code pages, so this runs its decoder backwards. */
function encode(text, encoding) {
  if (!tables.has(encoding)) {
    const table = new Map();
    for (let lead = 255; lead >= 0; lead--) {
      for (let trail = 64; lead > 128 && trail < 255 && /jis|euc|gbk|big5/.test(encoding); trail++)
        table.set(decodeAs(Uint8Array.of(lead, trail), encoding), [lead, trail]);
      table.set(decodeAs(Uint8Array.of(lead), encoding), [lead]);
    }
    tables.set(encoding, table);
  }
  return Buffer.from([...text].flatMap((char) => tables.get(encoding).get(char)));
}

function read(bytes, more = {}) {
  const warnings = [];
  const log = { info() {}, warn: (message, { place }) => warnings.push([place.line, message]) };
  return { text: decodeFile({ name: "a.txt", bytes, ...more }, log), warnings };
}

test.each([
  ["windows-1252", "Müller;José;Søren;Françoise;São Paulo;Åsa;crème brûlée;5 €;20 °C;„so“;m²"],
  ["windows-1250", "Zażółć gęślą jaźń, Łódź i Świętokrzyskie"],
  ["windows-1250", "Příliš žluťoučký kůň úpěl ďábelské ódy"],
  ["windows-1251", "Счёт на оплату товаров"],
  ["koi8-r", "Счёт на оплату товаров"],
  ["windows-1253", "Τιμολόγιο πώλησης αγαθών"],
  ["windows-1254", "Pijamalı hasta yağız şoföre çabucak güvendi, İstanbul ışıkları açık kaldı"],
  ["macintosh", "Größere Änderungen für Geschäftskunden: café, crème"],
  ["ibm850", "Größere Änderungen für Geschäftskunden"],
  ["shift_jis", "請求書を送ります;東京都千代田区"],
  ["gbk", "这是一张发票;北京市朝阳区"],
  ["big5", "這是一張發票;臺北市中正區"],
])("finds %s: %s", (encoding, text) => {
  expect(read(encode(text, encoding))).toEqual({ text, warnings: [] });
});

test("Western names in any mixture stay Western", () => {
  const names = ["de", "fr", "es", "pt", "it", "sv", "da", "nl"].flatMap((language) => {
    const regions = new Intl.DisplayNames(language, { type: "region" });
    return "AT BE BR CI DK EG ET FR GR IS MX NZ PE RO SE ST ZA".split(" ").map((code) => regions.of(code));
  });
  const property = fc.property(fc.array(fc.constantFrom(...names), { minLength: 1 }), (list) => {
    expect(read(encode(list.join(";"), "windows-1252")).text).toBe(list.join(";"));
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test.each([
  ["a stray byte in UTF-8", "gr\xc3\xbcn\n\xff", /damaged/],
  ["a stray byte in ASCII", "plain\nte\x81xt", /encoding is unclear/],
  ["UTF-8 within Windows-1252", "\xe4 \xf6 M\xfcller\nK\xc3\xb6ln", /mixes UTF-8/],
  ["a word that fits two code pages", "city\nGda\xf1sk", /"Gdañsk" in windows-1252 and "Gdańsk" in windows-1250/],
])("%s warns with its line", (_, text, message) => {
  expect(read(Buffer.from(text, "latin1")).warnings).toEqual([[2, expect.stringMatching(message)]]);
});

test("--encoding holds for every file that is not Unicode", async () => {
  const word = (text) => encode(text.replace("@", "Győr"), "windows-1250");
  const args = ["--encoding", "cp1250", "--strict"];
  const files = { "a.css": word('p::after { content: "@" }'), "a.json": word('"@"'), "a.txt": word("@") };
  expect((await runHtml(word("<p>@ "), { files, args: [...args, "--css", "a.css"] })).pdf.text()).toMatch(
    /^Győr ?Győr$/,
  );
  expect((await runMarkdown(word("@"), { args })).pdf.text()).toContain("Győr");
  const script = 'print("Ő", bag.data, require("bag:fs").read_text("a.txt"))';
  expect((await run(script, { files, args: [...args, "--data", "a.json"] })).stdout).toBe("Ő Győr Győr\n");
  expect((await bag(["a.js", "--encoding", "none"])).exitCode).toBe(2);
});
