import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decodeText } from "../../src/data/decode.ts";

const TEXT = "Größe: 5 € „netto“\r\n";
const utf16 = (text) => Buffer.from(text, "utf16le");

describe("decodeText", () => {
  it.each([
    ["UTF-8", Buffer.from(TEXT)],
    ["UTF-8 with a mark", Buffer.from(`\uFEFF${TEXT}`)],
    ["UTF-16LE with a mark", utf16(`\uFEFF${TEXT}`)],
    ["UTF-16BE with a mark", utf16(`\uFEFF${TEXT}`).swap16()],
    ["UTF-16LE", utf16(TEXT)],
    ["UTF-16BE", utf16(TEXT).swap16()],
    ["UTF-32LE", new Uint8Array(Uint32Array.from(`\uFEFF${TEXT}`, (char) => char.codePointAt(0)).buffer)],
    ["Windows-1252", Buffer.from("Gr\xF6\xDFe: 5 \x80 \x84netto\x93\r\n", "latin1")],
  ])("reads %s", (_, bytes) => {
    expect(decodeText(bytes)).toBe(TEXT);
    expect(decodeText(bytes, "utf-8")).toBe(TEXT);
  });

  it("follows a declared encoding, and passes over an unknown one", () => {
    expect(decodeText(Uint8Array.of(0xc4, 0xe0), "windows-1251")).toBe("Да");
    expect(decodeText(Uint8Array.of(0x80), "ISO-8859-1")).toBe("€");
    expect(decodeText(Buffer.from("é"), "no-such")).toBe("é");
  });

  it("keeps UTF-8 that has one stray byte", () => {
    expect(decodeText(Buffer.concat([Buffer.from("äöü"), Buffer.of(0xff)]))).toBe("äöü\uFFFD");
  });

  it("round-trips marked text", () => {
    const roundTrips = (text) => decodeText(utf16(`\uFEFF ${text}`)) === ` ${text}`;
    fc.assert(fc.property(fc.string({ unit: "grapheme" }), roundTrips), { seed: 1 });
  });
});
