// The glyphs and widths of an embedded Type 1 program (Adobe Type 1 Font Format, chapters 6 and 7).
import { ByteReader } from "../byte-reader.ts";
import { FontDefect } from "../sfnt.ts";
import { readSmallNumber } from "./cff-program.ts";
import { standardName } from "./glyph-names.ts";
import type { NamedProgram, Width } from "./program.ts";

const [EEXEC_KEY, CHARSTRING_KEY] = [55665, 4330];
const [ESCAPE, HSBW] = [12, 13];
const [ESCAPED_SBW, ESCAPED_DIV] = [7, 12];

export function readType1Program(bytes: Buffer): NamedProgram {
  const text = bytes.toString("latin1");
  const opening = /eexec[ \t\r\n]+/.exec(text);
  if (!opening) throw new FontDefect("is no Type 1 font");
  const clear = text.slice(0, opening.index);
  const charStrings = charStringsOf(decrypt(bytes.subarray(opening.index + opening[0].length), EEXEC_KEY));
  const scale = 1000 * Number(/\/FontMatrix\s*\[\s*([\d.e-]+)/.exec(clear)?.[1] ?? 0.001);
  const entries = clear.matchAll(/dup\s+(8#)?(\d+)\s*\/(\S+)\s+put/g);
  const names = new Map(Array.from(entries, ([, octal, code, name]) => [Number.parseInt(code, octal ? 8 : 10), name]));
  return {
    nameOfCode: /\/Encoding\s+StandardEncoding/.test(clear) ? standardName : (code) => names.get(code),
    widthOfName(name): Width {
      const charString = name === ".notdef" ? undefined : charStrings.get(name);
      return charString && scale * widthIn(new ByteReader(charString));
    },
  };
}

function decrypt(bytes: Buffer, firstKey: number): Buffer {
  const plain = Buffer.alloc(bytes.length);
  for (let at = 0, key = firstKey; at < bytes.length; at++) {
    plain[at] = bytes[at] ^ (key >> 8);
    key = ((bytes[at] + key) * 52845 + 22719) & 0xffff;
  }
  return plain;
}

function charStringsOf(program: Buffer): Map<string, Buffer> {
  const text = program.toString("latin1");
  const padding = Number(/\/lenIV\s+(\d+)/.exec(text)?.[1] ?? 4);
  const found = new Map<string, Buffer>();
  const entry = /\/([^\s/]{1,127})\s+(\d+)\s+(?:RD|-\|) /g;
  entry.lastIndex = Math.max(0, text.indexOf("/CharStrings"));
  for (let match = entry.exec(text); match; match = entry.exec(text)) {
    const start = entry.lastIndex;
    entry.lastIndex += Number(match[2]);
    found.set(match[1], decrypt(program.subarray(start, entry.lastIndex), CHARSTRING_KEY).subarray(padding));
  }
  return found;
}

/** A glyph starts by stating its side bearing and width. */
function widthIn(reader: ByteReader): number {
  const stack: number[] = [];
  for (;;) {
    const byte = reader.uint8();
    const escaped = byte === ESCAPE ? reader.uint8() : undefined;
    if (byte >= 32) stack.push(byte === 255 ? reader.uint32() | 0 : readSmallNumber(byte, reader));
    else if (byte === HSBW) return stack[1];
    else if (escaped === ESCAPED_SBW) return stack[2];
    else if (escaped === ESCAPED_DIV) {
      const [dividend, divisor] = stack.splice(-2);
      stack.push(dividend / divisor);
    } else throw new FontDefect("has a glyph without a width");
  }
}
