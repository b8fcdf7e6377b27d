import type { Budget } from "../../core/environment.ts";
import { type Index, readIndex, searchIndex } from "./cross-references.ts";
import { applyFilter, MAX_STREAM_BYTES, pastLimit } from "./filters.ts";
import { Parser } from "./parser.ts";
import { type Dictionary, numberOr, PdfFault, Reference, Stream, type Value } from "./values.ts";

/** Lengths and object streams may lead from one object to the next, but in a sound file never far. */
const MAX_OPEN_OBJECTS = 32;

/** A PDF whose objects are parsed as they are asked for. It throws `PdfFault`s. */
export class PdfFile {
  readonly catalog: Dictionary;

  private index: Index = { locations: new Map(), trailer: new Map() };
  private repaired = false;
  private readonly objects = new Map<number, Value>();
  private readonly containers = new Map<number, Map<number, Parser>>();
  private readonly verified = new Set<Stream>();
  private openObjects = 0;
  private unpackedStructure = 0;

  constructor(
    private readonly bytes: Buffer,
    readonly budget: Budget,
  ) {
    this.catalog = this.orAfterRepair(() => {
      if (!this.repaired) this.index = readIndex(bytes, (stream) => this.decodeStructure(stream), budget);
      if (this.index.trailer.get("Encrypt")) throw new PdfFault("it is encrypted", "encrypted");
      return this.findCatalog();
    });
  }

  /** The value, or the object that it refers to. */
  resolve(value: Value | undefined): Value {
    let result = value ?? null;
    for (let steps = 0; result instanceof Reference; steps++) {
      if (steps === MAX_OPEN_OBJECTS) throw new PdfFault("an object refers to itself");
      result = this.object(result.id);
    }
    return result;
  }

  /** The dictionary, or that of a stream. Anything else counts as an empty one. */
  dictionary(value: Value | undefined): Dictionary {
    const resolved = this.resolve(value);
    return resolved instanceof Stream ? resolved.dictionary : resolved instanceof Map ? resolved : new Map();
  }

  get(owner: Value | undefined, key: string): Value {
    return this.resolve(this.dictionary(owner).get(key));
  }

  /** The items of an array, unresolved. A single value counts as an array of one. */
  list(value: Value | undefined): Value[] {
    const resolved = this.resolve(value);
    return Array.isArray(resolved) ? resolved : resolved === null ? [] : [value ?? null];
  }

  numbers(value: Value | undefined): number[] {
    return this.list(value).map((item) => numberOr(this.resolve(item), 0));
  }

  decode({ dictionary, data }: Stream, limit = MAX_STREAM_BYTES): Buffer {
    const parameters = this.list(dictionary.get("DecodeParms"));
    const decoded = this.list(dictionary.get("Filter")).reduce<Buffer>(
      (input, filter, i) =>
        applyFilter(String(this.resolve(filter)), input, limit, (name, fallback) =>
          numberOr(this.get(parameters[i], name), fallback),
        ),
      data,
    );
    if (decoded.length > limit) throw pastLimit();
    this.budget.check();
    return decoded;
  }

  /** Throws unless the stream can be decoded. Many pages may share it, so it is tried once. */
  verify(stream: Stream): void {
    if (!this.verified.has(stream)) this.decode(stream);
    this.verified.add(stream);
  }

  /** All streams of cross-references and objects share one limit. */
  private decodeStructure(stream: Stream): Buffer {
    const data = this.decode(stream, MAX_STREAM_BYTES - this.unpackedStructure);
    this.unpackedStructure += data.length;
    return data;
  }

  /** Tries again with a search for the objects if the cross-references turn out wrong. */
  private orAfterRepair<Result>(read: () => Result): Result {
    try {
      return read();
    } catch (error) {
      if (this.repaired || !(error instanceof PdfFault) || error.reason !== "damaged") throw error;
      this.repaired = true;
      this.containers.clear();
      this.index = searchIndex(this.bytes, (container) => this.membersOf(container).keys(), this.budget);
      return read();
    }
  }

  private findCatalog(): Dictionary {
    const hasPages = (value: Value | undefined): boolean => this.get(value, "Pages") instanceof Map;
    let root = this.index.trailer.get("Root");
    if (root === undefined && this.repaired) {
      root = [...this.index.locations.keys()].map((id) => new Reference(id)).find(hasPages);
    }
    if (!hasPages(root)) throw new PdfFault("its pages cannot be found");
    return this.dictionary(root);
  }

  private object(id: number): Value {
    const known = this.objects.get(id);
    if (known !== undefined) return known;
    if (this.openObjects === MAX_OPEN_OBJECTS) throw new PdfFault(`object ${id} depends on itself`);
    this.budget.check();
    this.openObjects++;
    try {
      const value = this.orAfterRepair(() => this.parse(id));
      if (value !== null) this.objects.set(id, value);
      return value;
    } finally {
      this.openObjects--;
    }
  }

  private parse(id: number): Value {
    const location = this.index.locations.get(id);
    // A reference to nothing is null (7.3.10), but in a file that has lost its end it stands for lost content.
    if (location === undefined && this.repaired && !this.bytes.includes("%%EOF", -1024)) {
      throw new PdfFault("the file is cut off");
    }
    if (location === undefined || location === null) return null;
    if (typeof location === "number") {
      const found = new Parser(this.bytes, location).indirectObject((length) => numberOr(this.resolve(length), -1));
      if (found.id !== id) throw new PdfFault(`object ${id} is not where the file says`);
      return found.value;
    }
    const members = this.containers.get(location.container) ?? this.membersOf(this.object(location.container));
    this.containers.set(location.container, members);
    const parser = members.get(id);
    if (!parser) throw new PdfFault(`object ${id} is not where the file says`);
    members.delete(id);
    return parser.value();
  }

  /** By object number, a parser that stands at that object of an object stream (7.5.7). */
  private membersOf(container: Value): Map<number, Parser> {
    if (!(container instanceof Stream)) throw new PdfFault("an object stream is missing");
    const data = this.decodeStructure(container);
    const [count, first] = ["N", "First"].map((key) => numberOr(this.get(container, key), 0));
    const head = new Parser(data);
    const members = new Map<number, Parser>();
    for (let i = 0; i < count; i++) {
      members.set(head.integer(), new Parser(data, first + head.integer()));
      this.budget.check();
    }
    return members;
  }
}
