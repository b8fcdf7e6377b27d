import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compress } from "woff2-encoder";
import { BagError } from "../../src/core/errors.ts";
import { drawOutline } from "../../src/font/outline.ts";
import { restoreMetrics } from "../../src/font/woff2-glyphs.ts";
import {
  collectionOf,
  FONTS,
  faceAt,
  faceOf,
  fontsOf,
  inkOf,
  pack,
  setText,
  withTables,
  woffClaiming,
} from "../support/fonts.ts";

const serif = readFileSync(FONTS.serif);

function outlines(face) {
  const numbers = [];
  const add = (...values) => numbers.push(...values);
  for (let glyph = 0; glyph < face.glyphCount; glyph++) {
    drawOutline(face, glyph, { moveTo: add, lineTo: add, curveTo: add, close: () => add(face.advance(glyph)) });
  }
  return numbers.join();
}

describe("formats", () => {
  test.each([
    ["otfWoff", "otf"],
    ["ttfWoff", "ttf"],
    ["otfWoff2", "otf"],
    ["ttfWoff2", "ttf"],
  ])("%s prints as %s does", (packed, plain) => {
    const [a, b] = [packed, plain].map((name) => setText("Quick Åé@ 123", { face: faceAt(FONTS[name]) }).pdf);
    expect(a.text()).toBe("Quick Åé@ 123");
    expect(Buffer.from(a.render().pixels).equals(Buffer.from(b.render().pixels))).toBe(true);
  });

  test("every glyph survives WOFF2's transform", () => {
    expect(outlines(faceAt(FONTS.ttfWoff2)) === outlines(faceAt(FONTS.ttf))).toBe(true);
  });

  test("a WOFF2 collection has all its faces", async () => {
    const { tables } = faceAt(FONTS.serifBold);
    const small = (face) =>
      withTables(face, { GPOS: Buffer.alloc(4), GSUB: Buffer.alloc(4), post: tables.get("post").subarray(0, 32) });
    const woff2 = await compress(collectionOf(small(faceAt(FONTS.serif)), small(faceAt(FONTS.serifBold))));
    expect(outlines(faceOf(woff2, 1)) === outlines(faceAt(FONTS.serifBold))).toBe(true);
  });

  test("WOFF2 takes the side bearings that it omits from the outlines", () => {
    const table = pack([1, 1], 500, 600, 33);
    expect(restoreMetrics(table, 2, Int16Array.of(10, -20, 30))).toEqual(pack(500, 10, 600, -20, 33));
  });

  test("an index picks the face of a collection", () => {
    const collection = collectionOf(serif, readFileSync(FONTS.serifBold));
    expect(fontsOf(setText("a", { face: faceOf(collection, 1) }).pdf)).toEqual(["CrimsonPro-Bold"]);
    expect(() => faceOf(collection, 2)).toThrow("The font file test.ttf has no font with index 2");
  });

  test("a file that changes is read again", () => {
    expect(faceOf(serif)).toBe(faceOf(Buffer.from(serif)));
    expect(faceOf(readFileSync(FONTS.sans)).postscriptName).toBe("SourceSans3-Regular");
  });
});

describe("variable fonts", () => {
  test.each(["variableTtf", "variableOtf", "variableWoff2"])("%s is embedded at the weight asked for", (name) => {
    const ink = (path, weight) => inkOf(setText("Hamburgé", { face: faceAt(path), weight, size: 60 }).pdf);
    expect(ink(FONTS[name], 400) / ink(FONTS.otf, 400)).toBeCloseTo(1, 1);
    expect(ink(FONTS[name], 900) / ink(FONTS.black, 900)).toBeCloseTo(1, 1);
  });

  test("explicit axis values win, and stay in range", () => {
    const { pdf } = setText("a", {
      face: faceAt(FONTS.variableTtf),
      weight: 700,
      variations: { wght: 5000, wdth: 80 },
    });
    expect(fontsOf(pdf)[0]).toMatch(/_900wght$/);
  });
});

describe("bad files", () => {
  test.each([
    ["is empty", Buffer.alloc(0)],
    ["is not a font", Buffer.from("plain text")],
    ["is HTML or XML", Buffer.from("<!DOCTYPE html><title>404</title>")],
    ["is a Type 1 font", Buffer.from("%!PS-AdobeFont-1.0: Example")],
    ["is a Git LFS pointer", Buffer.from("version https://git-lfs.github.com/spec/v1")],
    ["is cut short", serif.subarray(0, 50_000)],
    ["is cut short", readFileSync(FONTS.ttfWoff).subarray(0, 5000)],
    ["is cut short", readFileSync(FONTS.ttfWoff2).subarray(0, 5000)],
    ["is damaged: its compressed data", readFileSync(FONTS.ttfWoff2).fill(7, 300, 2000)],
    ['is damaged: its "head" table', withTables(faceAt(FONTS.serif), { head: Buffer.alloc(54) })],
    ['is damaged: its "loca" table', withTables(faceAt(FONTS.serif), { glyf: Buffer.alloc(54) })],
    ["is damaged: its outlines", withTables(faceAt(FONTS.otf), { "CFF ": Buffer.alloc(5000, 1) })],
    ["is damaged: its outlines", withTables(faceAt(FONTS.serif), { glyf: Buffer.alloc(100_000) })],
    ["unpacks to more than 200 MB", woffClaiming(2 ** 31)],
    ["is damaged: its compressed data", woffClaiming(500)],
  ])("%#: one that %s", (cause, bytes) => {
    expect(() => faceOf(bytes)).toThrow(`The font file test.ttf ${cause}`);
  });

  test.each(["serif", "otf", "variableTtf", "ttfWoff", "ttfWoff2"])("damage to %s is refused or survived", (name) => {
    const original = readFileSync(FONTS[name]);
    const position = fc.oneof(fc.nat(600), fc.nat(original.length - 5));
    const damage = fc.array(fc.tuple(position, fc.nat(255), fc.integer({ min: 1, max: 4 })), {
      minLength: 1,
      maxLength: 30,
    });
    const property = fc.property(damage, (changes) => {
      const bytes = Buffer.from(original);
      for (const [at, value, length] of changes) bytes.fill(value, at, at + length);
      try {
        expect(setText("Office é", { face: faceOf(bytes), weight: 500 }).pdf.pages).toBe(1);
      } catch (error) {
        if (!(error instanceof BagError)) throw error;
        expect(error.message).toContain("test.ttf");
      }
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });
});
