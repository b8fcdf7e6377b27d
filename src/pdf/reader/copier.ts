import { type Dict, type PdfValue, Raw, type Ref, serialize } from "../objects.ts";
import type { PdfWriter } from "../writer.ts";
import type { PdfFile } from "./file.ts";
import { type Dictionary, Reference, Stream, type Value } from "./values.ts";

/** They tie an object to the rest of its file, hold an editor's private data, or point to other files. */
const FOREIGN_KEYS = new Set(["StructParent", "StructParents", "PieceInfo", "Metadata", "OPI", "AF"]);
const EXTERNAL_STREAM_KEYS = new Set(["F", "FFilter", "FDecodeParms", "Ref"]);
const FOREIGN_TYPES = new Set<Value>(["Catalog", "Pages", "Page"]);

function ownEntries(file: PdfFile, value: Dictionary | Stream): [string, Value][] {
  const isStream = value instanceof Stream;
  return [...file.dictionary(value)].filter(
    ([key]) => !FOREIGN_KEYS.has(key) && !(isStream && (key === "Length" || EXTERNAL_STREAM_KEYS.has(key))),
  );
}

function isForeign(file: PdfFile, value: Value): boolean {
  return FOREIGN_TYPES.has(file.get(value, "Type"));
}

/** Every array, dictionary and stream that copying `roots` would take along. */
export function reachableFrom(file: PdfFile, roots: Value[]): Set<Value[] | Dictionary | Stream> {
  const found = new Set<Value[] | Dictionary | Stream>([roots]);
  for (const container of found) {
    for (const item of Array.isArray(container) ? container : ownEntries(file, container).map((entry) => entry[1])) {
      const value = file.resolve(item);
      const holdsMore = Array.isArray(value) || value instanceof Map || value instanceof Stream;
      if (holdsMore && !isForeign(file, value)) found.add(value);
    }
  }
  return found;
}

/** Changes objects on their way into the new file. */
export interface Adapter {
  entries(owner: Dictionary | Stream, entries: [string, Value][]): [string, Value][];
  /** New, decoded data for the stream, if it needs any. */
  content(stream: Stream): Buffer | undefined;
}

/** Copies objects from one file to another, each of them once. Streams stay encoded as they are. */
export class Copier {
  private readonly copies = new Map<Reference, Ref>();
  private readonly pending: [Value, Ref][] = [];

  constructor(
    private readonly file: PdfFile,
    private readonly writer: PdfWriter,
    private readonly adapter?: Adapter,
  ) {}

  /** The value as it must stand in the new file. What it refers to is written. */
  copy(value: Value | undefined): PdfValue {
    const result = this.translate(value ?? null);
    for (let next = this.pending.pop(); next; next = this.pending.pop()) this.write(...next);
    return result;
  }

  /** The copy of an object, if one was made. */
  copyOf(value: Value): Ref | undefined {
    return value instanceof Reference ? this.copies.get(value) : undefined;
  }

  private write(value: Value, ref: Ref): void {
    if (!(value instanceof Stream)) {
      this.writer.add(this.translate(value), ref);
      return;
    }
    const content = this.adapter?.content(value);
    const entries = this.keptEntries(value)
      .filter(([key]) => !content || (key !== "Filter" && key !== "DecodeParms"))
      .map(([key, entry]) => [key, this.translate(entry)]);
    this.writer.addStream(Object.fromEntries(entries) as Dict, content ?? value.data, ref);
  }

  private keptEntries(value: Dictionary | Stream): [string, Value][] {
    const entries = ownEntries(this.file, value);
    return this.adapter?.entries(value, entries) ?? entries;
  }

  private translate(value: Value): PdfValue {
    if (value instanceof Reference) return this.follow(value);
    if (typeof value === "string") return new Raw(serialize(value));
    // A font matrix needs more decimals than our own numbers have.
    if (typeof value === "number" && Math.abs(value) < 1) return new Raw(value.toFixed(12).replace(/\.?0+$/, ""));
    if (Array.isArray(value)) return value.map((item) => this.translate(item));
    if (!(value instanceof Map || value instanceof Stream)) return value;
    const entries = this.keptEntries(value).map(
      ([key, entry]) => `${serialize(key)} ${serialize(this.translate(entry))}`,
    );
    return new Raw(`<<${entries.join("")}>>`);
  }

  private follow(reference: Reference): PdfValue {
    const known = this.copies.get(reference);
    if (known) return known;
    const value = this.file.resolve(reference);
    if (value === null || isForeign(this.file, value)) return null;
    const ref = this.writer.reserve();
    this.copies.set(reference, ref);
    this.pending.push([value, ref]);
    return ref;
  }
}
