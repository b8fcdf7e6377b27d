// The encodings that can be named, and how each is decoded.
import { asBuffer } from "../core/bytes.ts";
import { BagError } from "../core/errors.ts";

export const WESTERN = "windows-1252";

/** From byte 0x80 on, as far as they differ from Latin-1. Some Node releases take Windows-1252 for that, and none has DOS's. */
const HIGH_BYTES: Readonly<Record<string, string>> = {
  [WESTERN]: "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ",
  ibm437:
    "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
    "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0",
  ibm850:
    "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐" +
    "└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0",
};

/** What Windows, Python and iconv call some of them. */
const OTHER_LABELS: readonly (readonly [RegExp, string])[] = [
  [/^(cp|ibm|dos)?-?437$/, "ibm437"],
  [/^(cp|ibm|dos)?-?850$/, "ibm850"],
  [/^(cp|windows)?-?932$/, "shift_jis"],
  [/^(cp|ms|windows)?-?936$/, "gbk"],
  [/^(cp|ms)?-?949$/, "euc-kr"],
  [/^(cp|ms|windows)?-?950$/, "big5"],
  [/^mac(os)?[ _-]?roman$/, "macintosh"],
  [/^latin[ _-]1$/, WESTERN],
  [/^utf-?32-?(le)?$/, "utf-32le"],
  [/^utf-?32-?be$/, "utf-32be"],
];

/** The canonical name of a label (https://encoding.spec.whatwg.org/#names-and-labels), if it can be decoded. */
export function encodingOfLabel(label: string): string | undefined {
  const name = label.trim().toLowerCase();
  try {
    return new TextDecoder(name).encoding;
  } catch {
    return OTHER_LABELS.find(([pattern]) => pattern.test(name))?.[1];
  }
}

export function encodingOption(label: string | undefined): string | undefined {
  const encoding = label === undefined ? undefined : encodingOfLabel(label);
  if (encoding || label === undefined) return encoding;
  throw new BagError("usage", `Unknown encoding "${label}"`, {
    hint: "Give a name such as windows-1251 or shift_jis.",
  });
}

/** Decodes with a canonical encoding name. A byte order mark is kept. */
export function decodeAs(bytes: Uint8Array, encoding: string): string {
  const buffer = asBuffer(bytes);
  if (encoding === "utf-8") return buffer.toString("utf8");
  const high = HIGH_BYTES[encoding];
  if (high) return buffer.toString("latin1").replace(/[\x80-\xff]/g, (char) => high[char.charCodeAt(0) - 0x80] ?? char);
  if (encoding.startsWith("utf-32")) return decodeUtf32(buffer, encoding === "utf-32le");
  return new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
}

function decodeUtf32(buffer: Buffer, littleEndian: boolean): string {
  let text = "";
  for (let at = 0; at + 4 <= buffer.length; at += 4) {
    const code = littleEndian ? buffer.readUInt32LE(at) : buffer.readUInt32BE(at);
    text += String.fromCodePoint(code > 0x10ffff ? 0xfffd : code);
  }
  return text;
}
