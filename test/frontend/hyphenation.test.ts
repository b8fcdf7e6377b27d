import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { createDocument } from "../../src/backend/document/create.ts";
import { assetPath } from "../../src/core/assets.ts";
import { spell } from "../../src/core/spelling.ts";
import { PATTERN_NAMES, patternNameFor } from "../../src/frontend/hyphenation/languages.ts";
import { Hyphenation } from "../../src/frontend/hyphenation/library.ts";
import { testEnvironment } from "../support/environment.ts";

function hyphenate(word, language, limits = [0, 0, 0]) {
  const found = new Uint8Array(word.length);
  createDocument(testEnvironment(), "out.pdf")
    .part(Hyphenation)
    .hyphenatorFor({ language }, undefined)
    .hyphenate(spell(word), 0, word.length, limits, found, 1);
  return [...word].map((letter, index) => (found[index] ? `-${letter}` : letter)).join("");
}

test.each([
  ["en", "hy-phen-ation"],
  ["en", "Su-per-cal-ifrag-ilis-tic-ex-pi-ali-do-cious"],
  ["en", "project"],
  ["en-GB", "know-ledge"],
  ["de_AT", "Sil-ben-tren-nung"],
  ["fr", "ty-po-gra-phie"],
  ["es", "pa-la-bra"],
  ["ru", "пе-ре-нос"],
  ["el", "κα-λη-μέ-ρα"],
  ["el", "ΚΑ-ΛΗ-ΜΕ-ΡΕΣ"],
  ["tr", "KI-RIL-MAK"],
  ["fi", "ta-vu-tus"],
  ["sk", "ko-mora"],
  ["ja", "typography"],
])("%s: %s", (language, word) => expect(hyphenate(word.replaceAll("-", ""), language)).toBe(word));

test("a style's limits override the language's", () => {
  expect(hyphenate("hyphenation", "en", [0, 3, 0])).toBe("hyphen-ation");
  expect(hyphenate("hyphenation", "en", [12, 0, 0])).toBe("hyphenation");
});

test("there are patterns for more than 60 languages, and each file is there", () => {
  expect(new Set(PATTERN_NAMES.map((name) => name.split("-")[0])).size).toBeGreaterThan(60);
  expect(readdirSync(assetPath("hyphenation")).sort()).toEqual(PATTERN_NAMES.map((name) => `${name}.trie`).sort());
  expect(patternNameFor("constructor")).toBeUndefined();
});

test("the compiled tries agree with the library that they come from", () => {
  const { hyphenateSync } = createRequire(import.meta.url)("hyphen/de");
  for (const word of "donaudampfschifffahrt geschäftsbedingungen urinstinkt abendessen überraschungseier straßenbahn".split(
    " ",
  )) {
    expect(hyphenate(word, "de")).toBe(hyphenateSync(word, { hyphenChar: "-" }));
  }
});
