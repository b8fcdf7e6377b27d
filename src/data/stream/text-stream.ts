// Decodes a file piece by piece, to the same text that `decodeData` makes of the whole.
import { isAscii, isUtf8 } from "node:buffer";
import { collectWords, type Guess, guessCodePage } from "../code-page.ts";
import { certainEncoding, type DecodeLog, isDamagedUtf8, reportGuess, SNIFFED_BYTES } from "../decode.ts";
import { decodeAs } from "../encodings.ts";

const LONGEST_HELD = 2 ** 20;

/** Takes the next bytes, or none at the end, and returns the text that they complete. */
type Decoder = (bytes?: Uint8Array) => string;

export interface StreamOptions {
  /** As `InputFile.encoding`. */
  readonly encoding?: string;
  readonly log: DecodeLog;
}

/** A byte order mark is dropped. */
export async function* decodeStream(
  chunks: AsyncIterable<Uint8Array>,
  file: string,
  options: StreamOptions,
): AsyncGenerator<string> {
  let head: Uint8Array = new Uint8Array(0);
  let decode: Decoder | undefined;
  const start = (sample: Uint8Array): [Decoder, string] => {
    const named = options.encoding?.startsWith("utf-") ? options.encoding : undefined;
    const certain = certainEncoding(sample) ?? named;
    const decoder = certain ? unicodeDecoder(certain) : guessingDecoder(file, options);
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
  if (decode) yield decode();
  else {
    const [decoder, text] = start(head);
    yield text + decoder();
  }
}

function unicodeDecoder(encoding: string): Decoder {
  if (encoding.startsWith("utf-32")) {
    return inPieces(
      (bytes) => bytes.length - (bytes.length % 4),
      (bytes) => decodeAs(bytes, encoding),
    );
  }
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  return (bytes) => decoder.decode(bytes, { stream: bytes !== undefined });
}

/** All candidates agree on ASCII, so the choice waits for the first piece that holds anything else. */
function guessingDecoder(name: string, { encoding: fallback, log }: StreamOptions): Decoder {
  let known: string | undefined;
  let guess: Guess | undefined;
  let line = 1;
  const words = new Set<string>();

  /** New words can overturn a guess, which does no harm if both read the earlier words alike. */
  const decodeByGuess = (bytes: Uint8Array): string => {
    const [before, earlier] = [guess, [...words]];
    if (collectWords(bytes, words).size === earlier.length && before) return decodeAs(bytes, before.encoding);
    guess = guessCodePage(words);
    const text = decodeAs(bytes, guess.encoding);
    const placeAt = (index: number) => ({ file: name, line: line + countLines(text.slice(0, index)) });
    const sample = Buffer.from(earlier.join(" "), "latin1");
    if (before && decodeAs(sample, before.encoding) !== decodeAs(sample, guess.encoding)) {
      log.warn(`${name} was read in the encoding ${before.encoding} up to here, but now looks like ${guess.encoding}`, {
        place: placeAt(0),
        hint: `Check the earlier records, or run again with --encoding ${guess.encoding}.`,
      });
    }
    if (guess.encoding !== before?.encoding || (guess.doubt && !before.doubt))
      reportGuess(guess, text, { name, log, placeAt, isData: true });
    return text;
  };

  return inPieces(
    // No character of several bytes has one below 0x30. A megabyte without one is cut as UTF-8.
    (bytes) =>
      bytes.findLastIndex((byte) => byte < 0x30 && byte !== 0x0d) + 1 ||
      (bytes.length > LONGEST_HELD
        ? Math.max(
            1,
            bytes.findLastIndex((byte) => byte < 0x80 || byte >= 0xc0),
          )
        : 0),
    (bytes) => {
      const isPlain = isAscii(bytes);
      if (!isPlain && !known && !guess)
        known = isUtf8(bytes) ? "utf-8" : (fallback ?? (isDamagedUtf8(bytes) ? "utf-8" : undefined));
      if (known) return decodeAs(bytes, known);
      const text = isPlain || bytes.includes(0) ? decodeAs(bytes, "utf-8") : decodeByGuess(bytes);
      line += countLines(text);
      return text;
    },
  );
}

const countLines = (text: string): number => text.match(/\r\n?|\n/g)?.length ?? 0;

/** Holds back what follows `cutAt`, which may be half a character. */
function inPieces(cutAt: (bytes: Uint8Array) => number, decode: (bytes: Uint8Array) => string): Decoder {
  let held: Uint8Array = new Uint8Array(0);
  return (more) => {
    const bytes = more ? Buffer.concat([held, more]) : held;
    const cut = more ? cutAt(bytes) : bytes.length;
    held = bytes.subarray(cut);
    return decode(bytes.subarray(0, cut));
  };
}
