import fc from "fast-check";
import { expect, test } from "vitest";
import { sum } from "../../src/core/numbers.ts";
import { spell } from "../../src/core/spelling.ts";
import { ComposedWord } from "../../src/font/pairs/composed-word.ts";
import { pairTableOf } from "../../src/font/pairs/pair-table.ts";
import { glyphsOf, withText } from "../../src/font/shaped-word.ts";
import { WORDS_BEFORE_PAIRS } from "../../src/font/shaper.ts";
import { TextBuffer } from "../../src/font/text-buffer.ts";
import { GLYPH_ADVANCE, GLYPH_STRIDE } from "../../src/font/types.ts";
import { FONTS, faceAt, faceOf, pack, withTables } from "../support/fonts.ts";

const LATIN = { features: [], script: "Latn", rightToLeft: false };

/** Checks each word that can be composed against HarfBuzz, and returns those words. */
function composed(face, words, options = LATIN) {
  const buffer = new TextBuffer(face, options);
  const pairs = pairTableOf(face, options, buffer);
  return words.filter((word) => {
    const source = spell(word);
    const width = pairs?.measure(source.units, 0, word.length) ?? -1;
    if (width < 0) return false;
    const { store } = new ComposedWord(pairs, source, 0, word.length, width, 0, 0);
    const glyphs = buffer.shape(word);
    const advances = glyphs.filter((_, at) => at % GLYPH_STRIDE === GLYPH_ADVANCE);
    const [found, wanted] = [`${store} ${width}`, `${glyphs} ${sum([...advances])}`];
    if (found !== wanted) expect(found, word).toBe(wanted);
    return true;
  });
}

test.each(["serif", "sans", "hinted", "otf", "variableTtf"])("words from pairs are HarfBuzz's: %s", (name) => {
  const unit = fc.constantFrom(..."ffiljtTAVWoy1230/⁄.,-:(’“=>éßœ·L€бтασİ\u0301\u200d");
  const words = fc.sample(fc.string({ unit, minLength: 1, maxLength: 5 }), { seed: 1, numRuns: 400 });
  for (const features of [[], ["smcp", "+onum", "dlig=1", "frac", "'ordn'", "-kern"]]) {
    const face = faceAt(FONTS[name]).withVariations({ wght: 555 });
    expect(composed(face, words, { ...LATIN, features, language: "tr" }).length).toBeGreaterThan(100);
  }
});

test("ligatures, marks, ranges of features and other scripts are left to HarfBuzz", () => {
  const face = faceAt(FONTS.serif);
  expect(composed(face, ["AVATAR", "office", "12,245.10", "e\u0301", "1⁄2"])).toEqual(["AVATAR", "12,245.10"]);
  expect(composed(face, ["AVATAR"], { ...LATIN, features: ["kern[1:3]=0"] })).toEqual([]);
  expect(composed(face, ["AVATAR"], { ...LATIN, script: "Arab" })).toEqual([]);
});

test("a shaper gives the same words before and after it turns to pairs", () => {
  const face = faceAt(FONTS.serif);
  const [fresh, used] = ["de", "de-x"].map((language) => face.shaper({ ...LATIN, language }));
  const shape = (word) => used.shapeIn(spell(`(${word})`), 1, word.length + 1);
  for (let count = 0; count <= WORDS_BEFORE_PAIRS; count++) shape("TV,“”");
  const facts = (word) => ({ ...withText(word, word.text), store: [...glyphsOf(word)], first: 0, end: 0 });
  for (const word of ["Type,", "waffle", "“Yes”", "V".repeat(80), ""]) {
    shape(word);
    expect(facts(shape(word))).toEqual(facts(fresh.shape(word)));
  }
  expect(shape("Type,")).toBeInstanceOf(ComposedWord);
});

/** A table whose nested arrays are tables too, which it holds the offsets of. */
function table(fields) {
  const tails = [];
  let offset = fields.reduce((size, field) => size + (Buffer.isBuffer(field) ? field.length : 2), 0);
  const head = fields.map((field) => {
    if (!Array.isArray(field)) return field;
    tails.push(table(field));
    offset += tails.at(-1).length;
    return offset - tails.at(-1).length;
  });
  return pack(...head, ...tails);
}

const counted = (items) => [items.length, ...items];

/** The first lookup serves only the contextual rules of the others. */
function layoutTable(tag, lookups) {
  const used = lookups.map((_, index) => index).slice(1);
  const scripts = [1, Buffer.from("DFLT"), [[0, 0xffff, 1, 0], 0]];
  const features = [1, Buffer.from(tag), [0, ...counted(used)]];
  return table([1, 0, scripts, features, counted(lookups.map(([type, subtable]) => [type, 0, 1, subtable]))]);
}

test("words from pairs are HarfBuzz's, whatever rules the font has", () => {
  const plain = faceAt(FONTS.serif);
  const ids = [..."abcd"].map((char) => plain.glyphFor(char.charCodeAt(0))).sort((a, b) => a - b);
  const glyph = fc.constantFrom(...ids);
  const set = fc.subarray(ids, { minLength: 1, maxLength: 2 });
  const coverage = set.map((glyphs) => [1, ...counted(glyphs)]);
  const classes = fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 }).map((numbers) => {
    return [2, 4, ...ids.flatMap((id, index) => [id, id, numbers[index]])];
  });
  const few = (item) => fc.array(item, { maxLength: 2 });
  const rule = (item, isChain, first = fc.constant([])) =>
    fc.tuple(few(item), first, few(item), few(item)).map(([before, start, rest, after]) => {
      const input = [...start, ...rest];
      const count = rest.length + 1;
      return isChain ? [...counted(before), count, ...input, ...counted(after), 1, 0, 0] : [count, 1, ...input, 0, 0];
    });
  const contextual = (isChain) => {
    const byClass = rule(fc.nat(3), isChain).map((each) => [1, each]);
    const definitions = fc.array(classes, { minLength: isChain ? 3 : 1, maxLength: isChain ? 3 : 1 });
    return fc.oneof(
      fc.tuple(glyph, rule(glyph, isChain)).map(([first, each]) => [1, [1, 1, first], 1, [1, each]]),
      fc.tuple(coverage, definitions, few(byClass)).map(([on, all, sets]) => [2, on, ...all, ...counted(sets)]),
      rule(coverage, isChain, fc.tuple(coverage)).map((each) => [3, ...each]),
    );
  };
  const lookup = (type, subtable) => fc.tuple(fc.constant(type), subtable);
  const substitution = fc.oneof(
    fc.tuple(glyph, glyph).map(([from, to]) => [1, [1, [1, 1, from], to - from]]),
    fc.tuple(glyph, glyph).map(([from, to]) => [1, [2, [1, 1, from], 1, to]]),
    fc.tuple(glyph, few(glyph)).map(([from, to]) => [2, [1, [1, 1, from], 1, counted(to)]]),
    fc.tuple(glyph, few(glyph)).map(([from, rest]) => [4, [1, [1, 1, from], 1, [1, [9, rest.length + 1, ...rest]]]]),
    lookup(5, contextual(false)),
    lookup(6, contextual(true)),
  );
  const everyPair = (second) => [2, [2, 1, ids[0], ids[3], 0], 4, second, 0, 0, 1, 1, -20, ...(second ? [0] : [])];
  const positioning = fc.oneof(
    fc.tuple(glyph, glyph).map(([first, second]) => [2, [1, [1, 1, first], 4, 0, 1, [1, second, -30]]]),
    fc.constantFrom(0, 4).map((second) => [2, everyPair(second)]),
    fc.tuple(coverage, fc.constantFrom(1, 4)).map(([on, format]) => [1, [1, on, format, 15]]),
    lookup(7, contextual(false)),
    lookup(8, contextual(true)),
  );
  const all = [1, ...counted(ids)];
  const unit = fc.constantFrom(..."abcd");
  const words = fc.sample(fc.string({ unit, minLength: 2, maxLength: 5 }), { seed: 1, numRuns: 120 });
  let [count, runs] = [0, 0];
  const fonts = fc.property(few(substitution), few(positioning), (substitutions, positionings) => {
    const GSUB = layoutTable("calt", [[1, [1, all, 40]], ...substitutions]);
    const GPOS = layoutTable("kern", [[1, [1, all, 4, 77]], ...positionings]);
    count += composed(faceOf(withTables(plain, { GSUB, GPOS })), words).length;
    runs++;
  });
  fc.assert(fonts, { seed: 1, numRuns: 250 });
  expect(count / runs / words.length).toBeGreaterThan(0.3);
  expect(count / runs / words.length).toBeLessThan(0.9);
});

test("a font with damaged rules is left to HarfBuzz", () => {
  const face = faceAt(FONTS.serif);
  const GSUB = face.tables.get("GSUB").subarray(0, 40);
  expect(composed(faceOf(withTables(face, { GSUB })), ["word"])).toEqual([]);
});
