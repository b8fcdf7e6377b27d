// Where a file's objects are (ISO 32000-1, 7.5): from its cross-references, or else from a search.
import { Parser } from "./parser.ts";
import { type Dictionary, numberOr, type Origin, PdfFault, Stream, type Value } from "./values.ts";

/** The limit of ISO 32000-1, annex C. */
export const MAX_OBJECTS = 8_388_607;

/** A byte offset, the object stream that holds the object, or null for an object that was deleted. */
export type Location = number | { readonly container: number } | null;

export interface Index {
  readonly locations: Map<number, Location>;
  readonly trailer: Dictionary;
  /** The newest section, to which an update leads back. An index that was found by a search has none. */
  readonly newest?: { readonly offset: number; readonly isStream: boolean };
}

const directLength = (length: Value | undefined): number => numberOr(length, -1);

/** Follows the chain of sections from the newest to the oldest. */
export function readIndex(bytes: Buffer, decode: (stream: Stream) => Buffer, origin: Origin): Index {
  const keyword = bytes.lastIndexOf("startxref", undefined, "latin1");
  if (keyword < 0) throw new PdfFault("it has no cross-references");
  const start = new Parser(bytes, keyword + "startxref".length).integer();
  const newest = { offset: start, isStream: !new Parser(bytes, start).takes("xref") };
  const index: Index = { locations: new Map(), trailer: new Map(), newest };
  const sections = new Set([start]);
  for (const offset of sections) {
    origin.budget.check();
    const parser = new Parser(bytes, offset, origin);
    const trailer = parser.takes("xref") ? readTable(parser, index, bytes, decode) : readStream(parser, index, decode);
    for (const [key, value] of trailer) if (!index.trailer.has(key)) index.trailer.set(key, value);
    const previous = trailer.get("Prev");
    if (typeof previous === "number" && previous > 0) sections.add(previous);
  }
  return index;
}

function record({ locations }: Index, id: number, location: Location): void {
  if (!locations.has(id)) locations.set(id, location);
  if (locations.size > MAX_OBJECTS) throw new PdfFault(`it has more than ${MAX_OBJECTS} objects`, "limit");
}

function readTable(parser: Parser, index: Index, bytes: Buffer, decode: (stream: Stream) => Buffer): Dictionary {
  const deleted: number[] = [];
  while (!parser.takes("trailer")) {
    const [first, count] = [parser.integer(), parser.integer()];
    for (let id = first; id < first + count; id++) {
      const [offset] = [parser.integer(), parser.integer()];
      if (parser.word() === "n" && offset > 0) record(index, id, offset);
      else deleted.push(id);
    }
  }
  const trailer = parser.value();
  if (!(trailer instanceof Map)) throw new PdfFault("its trailer is no dictionary");
  // A hybrid file lists compressed objects as deleted, and has a stream for them (7.5.8.4).
  const hybrid = trailer.get("XRefStm");
  if (typeof hybrid === "number") readStream(new Parser(bytes, hybrid), index, decode);
  for (const id of deleted) record(index, id, null);
  return trailer;
}

function readStream(parser: Parser, index: Index, decode: (stream: Stream) => Buffer): Dictionary {
  const { value: stream } = parser.indirectObject(directLength);
  if (!(stream instanceof Stream)) throw new PdfFault("its cross-references are not where it says");
  const { dictionary } = stream;
  const widths = numbersOf(dictionary.get("W")) ?? [];
  const rowBytes = widths[0] + widths[1] + widths[2];
  if (!(rowBytes >= 1 && widths.every((width) => width >= 0 && width <= 8))) {
    throw new PdfFault("its cross-references have invalid widths");
  }
  const ranges = numbersOf(dictionary.get("Index")) ?? [0, numberOr(dictionary.get("Size"), 0)];
  const rows = decode(stream);
  let at = 0;
  const field = (width: number): number => {
    let value = 0;
    for (let i = 0; i < width; i++) value = 256 * value + rows[at++];
    return value;
  };
  for (let i = 0; i + 1 < ranges.length; i += 2) {
    for (let id = ranges[i]; id < ranges[i] + ranges[i + 1] && at + rowBytes <= rows.length; id++) {
      const [type, place] = [widths[0] === 0 ? 1 : field(widths[0]), field(widths[1]), field(widths[2])];
      record(index, id, type === 1 ? place : type === 2 ? { container: place } : null);
    }
  }
  return dictionary;
}

function numbersOf(value: Value | undefined): number[] | undefined {
  return Array.isArray(value) ? value.map((item) => numberOr(item, 0)) : undefined;
}

/**
 * Finds the objects by reading the whole file. A later object replaces an earlier one of its number. Object streams
 * may be encrypted, so they are only listed, in the order of the file.
 */
export function searchIndex(bytes: Buffer, origin: Origin): Index & { readonly containers: readonly number[] } {
  const { locations, trailer }: Index = { locations: new Map(), trailer: new Map() };
  const containers: number[] = [];
  const note = (id: number, value: Value): void => {
    const dictionary = value instanceof Stream ? value.dictionary : value;
    if (!(dictionary instanceof Map)) return;
    if (dictionary.has("Root")) for (const [key, entry] of dictionary) trailer.set(key, entry);
    if (dictionary.get("Type") === "ObjStm" && value instanceof Stream) containers.push(id);
    // Without its trailer, an encrypted file must not pass for a plain one.
    const isLock = dictionary.get("Filter") === "Standard" && dictionary.has("O") && dictionary.has("U");
    if (isLock && !trailer.has("Root")) trailer.set("Encrypt", origin.reference(id));
  };
  const text = bytes.toString("latin1");
  const heads = /(?<!\d)\d{1,7}[ \t\r\n]{1,9}\d{1,5}[ \t\r\n]{0,9}obj|trailer/g;
  for (let head = heads.exec(text); head; head = heads.exec(text)) {
    origin.budget.check();
    const isTrailer = head[0] === "trailer";
    const parser = new Parser(bytes, isTrailer ? heads.lastIndex : head.index, origin);
    // An object that does not parse is listed all the same, so that a page that needs it fails.
    if (!isTrailer) locations.set(Number.parseInt(head[0], 10), head.index);
    try {
      const { id, value } = isTrailer ? { id: 0, value: parser.value() } : parser.indirectObject(directLength);
      note(id, value);
    } catch (error) {
      if (!(error instanceof PdfFault) || error.reason !== "damaged") throw error;
    }
    heads.lastIndex = Math.max(heads.lastIndex, parser.at);
  }
  return { locations, trailer, containers };
}
