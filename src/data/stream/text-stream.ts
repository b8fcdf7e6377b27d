// Decodes a file piece by piece, to the same text that `decodeData` makes of the whole.
import { isAscii } from "node:buffer";
import { BagError } from "../../core/errors.ts";
import { certainEncoding, decodeAs, detectEncoding } from "../decode.ts";
import { NOT_WESTERN } from "../decode-data.ts";

const SNIFFED_BYTES = 4096;

/** Takes the next bytes, or none at the end, and returns the text that they complete. */
type Decoder = (bytes?: Uint8Array) => string;

/** `declared` is a canonical name of an encoding. A byte order mark overrules it, and is dropped. */
export async function* decodeStream(
  chunks: AsyncIterable<Uint8Array>,
  file: string,
  declared?: string,
): AsyncGenerator<string> {
  let head: Uint8Array = new Uint8Array(0);
  let decode: Decoder | undefined;
  const start = (sample: Uint8Array): [Decoder, string] => {
    const decoder = decoderOf(certainEncoding(sample) ?? declared, file);
    return [decoder, decoder(head).replace(/^\uFEFF/, "")];
  };
  for await (const chunk of chunks) {
    if (decode) {
      yield decode(chunk);
      continue;
    }
    head = Buffer.concat([head, chunk]);
    if (head.length < SNIFFED_BYTES) continue;
    const [decoder, text] = start(head.subarray(0, SNIFFED_BYTES));
    decode = decoder;
    yield text;
  }
  const [decoder, text] = decode ? [decode, ""] : start(head);
  yield text + decoder();
}

function decoderOf(encoding: string | undefined, file: string): Decoder {
  if (encoding === undefined) return guessingDecoder(file);
  if (encoding === "windows-1252" || encoding.startsWith("utf-32")) {
    return inPieces(
      (bytes) => bytes.length - (bytes.length % 4),
      (bytes) => decodeAs(bytes, encoding),
    );
  }
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  return (bytes) => decoder.decode(bytes, { stream: bytes !== undefined });
}

/** UTF-8 and Windows-1252 agree on ASCII, so the choice waits for the first piece that holds anything else. */
function guessingDecoder(file: string): Decoder {
  let encoding: string | undefined;
  return inPieces(
    (bytes) => bytes.findLastIndex((byte) => byte < 0x80) + 1 || bytes.findLastIndex((byte) => byte >= 0xc0),
    (bytes) => {
      if (!isAscii(bytes)) encoding ??= detectEncoding(bytes) === "windows-1252" ? "windows-1252" : "utf-8";
      const text = decodeAs(bytes, encoding ?? "utf-8");
      const odd = encoding === "windows-1252" && !text.includes("\0") && NOT_WESTERN.exec(text);
      if (!odd) return text;
      throw new BagError("file", `${file} is neither Unicode nor Western text: it reads as "${odd[0]}"`, {
        hint: "Save it as UTF-8, or name its code page, as in --encoding windows-1251.",
      });
    },
  );
}

/** Holds back what follows `cutAt`, which may be half a character. */
function inPieces(cutAt: (bytes: Uint8Array) => number, decode: (bytes: Uint8Array) => string): Decoder {
  let held: Uint8Array = new Uint8Array(0);
  return (more) => {
    const bytes = more ? Buffer.concat([held, more]) : held;
    const cut = more ? cutAt(bytes) : -1;
    held = bytes.subarray(cut < 0 ? bytes.length : cut);
    return decode(bytes.subarray(0, bytes.length - held.length));
  };
}
