import type { Budget } from "../../core/environment.ts";
import { decryptObject, type Lock } from "../security/lock.ts";
import { openLock } from "../security/passwords.ts";
import { type Index, readIndex, searchIndex } from "./cross-references.ts";
import { decode, MAX_STREAM_BYTES } from "./filters.ts";
import { Parser } from "./parser.ts";
import {
  blame,
  type Dictionary,
  dictionaryOf,
  get,
  list,
  numberOr,
  numbers,
  type Origin,
  PdfFault,
  Reference,
  resolve,
  Stream,
  type Value,
} from "./values.ts";

/** Lengths and object streams may lead from one object to the next, but in a sound file never far. */
const MAX_OPEN_OBJECTS = 32;

export interface OpenOptions {
  /** For messages. */
  readonly name?: string;
  /** Each is tried as the user's and as the owner's password, and the empty one after them. */
  readonly passwords?: readonly string[];
}

/** An object stream (7.5.7): its data, and where each object starts. */
interface Container {
  readonly data: Buffer;
  readonly offsets: Map<number, number>;
}

/** A PDF whose objects are parsed as they are asked for. It throws `PdfFault`s. */
export class PdfFile implements Origin {
  readonly name: string;
  readonly catalog: Dictionary;
  index: Index = { locations: new Map(), trailer: new Map() };
  /** How the file is encrypted. Its objects come decrypted. */
  lock: Lock | undefined;
  repaired = false;
  readonly references = new Map<number, Reference>();

  readonly resolve = resolve;
  readonly dictionary = dictionaryOf;
  readonly get = get;
  readonly list = list;
  readonly numbers = numbers;
  readonly decode = decode;

  private readonly passwords: readonly string[];
  private readonly containers = new Map<number, Container>();
  private readonly verified = new Set<Stream>();
  private openObjects = 0;
  private unpackedStructure = 0;

  constructor(
    readonly bytes: Buffer,
    readonly budget: Budget,
    { name = "", passwords = [] }: OpenOptions = {},
  ) {
    this.name = name;
    this.passwords = passwords;
    this.catalog = this.orAfterRepair(() => {
      if (!this.repaired) this.index = readIndex(bytes, (stream) => this.decodeStructure(stream), this);
      this.unlock();
      return this.findCatalog();
    });
  }

  reference(id: number, generation = 0): Reference {
    let reference = this.references.get(id);
    if (!reference) {
      reference = new Reference(id, generation, this);
      this.references.set(id, reference);
    }
    return reference;
  }

  load(reference: Reference): Value {
    if (this.openObjects === MAX_OPEN_OBJECTS) throw new PdfFault(`object ${reference.id} depends on itself`);
    this.budget.check();
    this.openObjects++;
    try {
      const value = this.orAfterRepair(() => this.parse(reference));
      reference.loaded ??= value;
      return reference.loaded;
    } finally {
      this.openObjects--;
    }
  }

  /** The object as the file has it, whatever has been done to it since. */
  parse(reference: Reference): Value {
    const { id } = reference;
    const location = this.index.locations.get(id);
    // A reference to nothing is null (7.3.10), but in a file that has lost its end it stands for lost content.
    if (location === undefined && this.repaired && !this.bytes.includes("%%EOF", -1024)) {
      throw new PdfFault("the file is cut off");
    }
    if (location === undefined || location === null) return null;
    if (typeof location === "number") {
      const found = new Parser(this.bytes, location, this).indirectObject((length) => numberOr(resolve(length), -1));
      if (found.id !== id) throw new PdfFault(`object ${id} is not where the file says`);
      reference.generation = found.generation;
      return this.lock ? decryptObject(this.lock, found) : found.value;
    }
    const { data, offsets } = this.container(location.container);
    const offset = offsets.get(id);
    if (offset === undefined) throw new PdfFault(`object ${id} is not where the file says`);
    return new Parser(data, offset, this).value();
  }

  /** Reads every object, so that `repaired` says whether the cross-references are right. */
  checkIndex(): void {
    for (const id of this.index.locations.keys()) {
      if (this.repaired) return;
      unlessDamaged(
        () => resolve(this.reference(id)),
        () => null,
      );
    }
  }

  /** Throws unless the stream can be decoded. Many pages may share it, so it is tried once. */
  verify(stream: Stream): void {
    if (!this.verified.has(stream)) decode(stream);
    this.verified.add(stream);
  }

  /** All streams of cross-references and objects share one limit. */
  private decodeStructure(stream: Stream): Buffer {
    const data = decode(stream, MAX_STREAM_BYTES - this.unpackedStructure);
    this.unpackedStructure += data.length;
    return data;
  }

  /** Tries again with a search for the objects if the cross-references turn out wrong. */
  private orAfterRepair<Result>(read: () => Result): Result {
    try {
      if (this.repaired) return read();
      return unlessDamaged(read, () => {
        if (!this.repaired) this.repair();
        return read();
      });
    } catch (error) {
      throw blame(error, this);
    }
  }

  private repair(): void {
    this.repaired = true;
    this.containers.clear();
    const { containers, ...index } = searchIndex(this.bytes, this);
    this.index = index;
    this.unlock();
    const { locations } = index;
    const positionOf = (id: number): number => {
      const location = locations.get(id);
      return typeof location === "number" ? location : -1;
    };
    for (const [container, position] of containers.map((id) => [id, positionOf(id)])) {
      const members = unlessDamaged(
        () => [...this.container(container).offsets.keys()],
        () => [],
      );
      for (const id of members) if (positionOf(id) < position) locations.set(id, { container });
    }
  }

  private unlock(): void {
    const { trailer } = this.index;
    if (this.lock || !trailer.get("Encrypt")) return;
    this.lock = openLock(get(trailer, "Encrypt"), resolve(list(trailer.get("ID"))[0]), this.passwords);
  }

  private findCatalog(): Dictionary {
    const hasPages = (value: Value | undefined): boolean => get(value, "Pages") instanceof Map;
    const { trailer, locations } = this.index;
    if (!trailer.has("Root") && this.repaired) {
      trailer.set("Root", [...locations.keys()].map((id) => this.reference(id)).find(hasPages) ?? null);
    }
    if (!hasPages(trailer.get("Root"))) throw new PdfFault("its pages cannot be found");
    return dictionaryOf(trailer.get("Root"));
  }

  private container(id: number): Container {
    const known = this.containers.get(id);
    if (known) return known;
    const stream = resolve(this.reference(id));
    if (!(stream instanceof Stream)) throw new PdfFault("an object stream is missing");
    const data = this.decodeStructure(stream);
    const [count, first] = ["N", "First"].map((key) => numberOr(get(stream, key), 0));
    const head = new Parser(data);
    const offsets = new Map<number, number>();
    for (let i = 0; i < count; i++) {
      offsets.set(head.integer(), first + head.integer());
      this.budget.check();
    }
    this.containers.set(id, { data, offsets });
    return { data, offsets };
  }
}

function unlessDamaged<Result>(read: () => Result, otherwise: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof PdfFault) || error.reason !== "damaged") throw error;
    return otherwise();
  }
}
