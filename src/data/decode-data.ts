import type { InputFile, Log } from "../core/environment.ts";
import { BagError } from "../core/errors.ts";
import { decodeText, detectEncoding, warnOfDamage } from "./decode.ts";

/** Western words never have this many accented letters and signs in a row. Cyrillic, Greek and CJK code pages do. */
export const NOT_WESTERN = /[\xa1-\xff]{5}/;

/** As `decodeText`, but a wrong guess is not passed over: data ends up on invoices unread. */
export function decodeData({ name, bytes }: Pick<InputFile, "name" | "bytes">, log: Log, declared?: string): string {
  const text = decodeText(bytes, declared);
  const placeOf = (index: number) => ({ file: name, line: text.slice(0, index).split(/\r\n?|\n/).length });
  const odd = declared === undefined ? NOT_WESTERN.exec(text) : null;
  if (odd && detectEncoding(bytes) === "windows-1252") {
    throw new BagError("file", `${name} is neither Unicode nor Western text: it reads as "${odd[0]}"`, {
      place: placeOf(odd.index),
      hint: 'Save it as UTF-8, or name its code page: csv.read(file, { encoding: "windows-1251" }).',
    });
  }
  const damaged = text.indexOf("\ufffd");
  if (damaged >= 0) warnOfDamage(name, text, damaged, log);
  return text;
}
