import { deflateSync } from "node:zlib";
import { ContentCache } from "../core/content-cache.ts";
import type { OutputFile } from "../core/environment.ts";
import { BagError } from "../core/errors.ts";
import { lazyLibrary } from "../core/library.ts";
import { byteString, type Dict, type PdfValue, Raw, Ref, serialize } from "./objects.ts";
import { MAX_TABLE_OFFSET, tableRow } from "./xref-table.ts";

const pako = lazyLibrary<typeof import("pako")>("pako");

/** Enough to compress well, few enough that a reader unpacks little to reach one object. */
const OBJECTS_PER_STREAM = 200;
const VERSION_POSITION = "%PDF-".length;
/** So few cross-references would gain less than the filter's name takes. */
const LONGEST_PLAIN_XREF = 150;
const LARGEST_CHUNK = 16 * 1024;
const MAX_RESOURCE_BYTES = 16 * 2 ** 20;

const deflatedResources = new ContentCache<Uint8Array>(MAX_RESOURCE_BYTES);

/** Writes each object to the file as it comes, and keeps only where it is. */
export class PdfWriter {
  /** From 0 (none) to 9. On pages of text, zlib's usual 6 takes three times as long as 4 and saves 3 per cent. */
  compressLevel = 4;
  /** Deflates with pako, whose bytes do not depend on the Node build, and derives the file id from the content. */
  reproducible = false;
  /** Needs PDF 1.5. Once an object stream is written, the cross-references are a stream too. */
  useObjectStreams = true;
  /** May change until `finish`. */
  version = "1.7";
  /** The bytes written so far. */
  size = 0;
  /** Sees each value, and the dictionary of each stream, before it is written. */
  inspect: ((value: PdfValue) => void) | undefined;
  /** Encrypts the data of each stream. Strings are the business of whoever sets it. */
  encryptStream: ((data: Uint8Array, ref: Ref) => Uint8Array) | undefined;

  /** By object number: its byte offset, or the number of its object stream. 0 while unwritten. */
  private readonly locations: number[] = [0];
  /** By object number: its index in its object stream, or -1. */
  private readonly indices: number[] = [-1];
  private pending: { id: number; body: string }[] = [];
  private hasObjectStreams = false;

  constructor(readonly output: OutputFile) {
    this.emit(byteString(`%PDF-${this.version}\n%\xe2\xe3\xcf\xd3\n`));
  }

  get objectCount(): number {
    return this.locations.length - 1;
  }

  /** Whether nothing but the header has been written. */
  get isBlank(): boolean {
    return this.pending.length === 0 && this.locations.every((location) => location === 0);
  }

  /** A number for an object that is written later. */
  reserve(): Ref {
    this.indices.push(-1);
    return new Ref(this.locations.push(0) - 1);
  }

  add(value: PdfValue, ref: Ref = this.reserve()): Ref {
    this.inspect?.(value);
    const body = serialize(value);
    if (this.useObjectStreams && this.compressLevel > 0) {
      if (this.pending.push({ id: ref.id, body }) === OBJECTS_PER_STREAM) this.flushObjectStream();
    } else this.addApart(new Raw(body), ref);
    return ref;
  }

  /** Writes an object outside any object stream. */
  addApart({ source }: Raw, ref: Ref = this.reserve()): Ref {
    this.locations[ref.id] = this.size;
    this.emit(byteString(`${ref.id} 0 obj\n${source}\nendobj\n`));
    return ref;
  }

  addPage(page: Dict, ref?: Ref): Ref {
    this.output.countPage?.();
    return this.add({ Type: "Page", ...page }, ref);
  }

  /** Deflates `data` unless `dict` has a `Filter` key; `Filter: undefined` keeps the data plain. */
  addStream(dict: Dict, data: Uint8Array, ref: Ref = this.reserve()): Ref {
    return this.addFiltered(dict, data, ref, this.deflate);
  }

  /** A stream that other documents may well have too, such as a font or a colour profile. */
  addResource(dict: Dict, data: Uint8Array): Ref {
    return this.addFiltered(dict, data, this.reserve(), this.deflateResource);
  }

  private addFiltered(dict: Dict, data: Uint8Array, ref: Ref, deflate: (data: Uint8Array) => Uint8Array): Ref {
    this.inspect?.(dict);
    const deflates = !("Filter" in dict) && this.compressLevel > 0;
    const bytes = deflates ? deflate.call(this, data) : data;
    return this.addEncoded(
      serialize({ ...dict, Filter: deflates ? "FlateDecode" : dict.Filter, Length: undefined }),
      bytes,
      ref,
    );
  }

  /** `head` is the syntax of the stream's dictionary, without a length. */
  addEncoded(head: string, data: Uint8Array, ref: Ref): Ref {
    const bytes = this.encryptStream?.(data, ref) ?? data;
    this.locations[ref.id] = this.size;
    this.emit(byteString(`${ref.id} 0 obj\n${head.slice(0, -2)}/Length ${bytes.length}>>\nstream\n`));
    this.emit(bytes);
    this.emit(END_OF_STREAM);
    return ref;
  }

  deflate(data: Uint8Array): Uint8Array {
    const level = this.compressLevel;
    if (this.reproducible) return pako().deflate(data, { level: level as 6 });
    // A small buffer comes from Node's pool, and the usual 16 kB do not.
    return deflateSync(data, { level, chunkSize: Math.min(LARGEST_CHUNK, 256 + Math.ceil(data.length / 2)) });
  }

  /** All that the result of `deflate` depends on, beside the data. */
  get compression(): string {
    return `${this.compressLevel} ${this.reproducible}`;
  }

  private deflateResource(data: Uint8Array): Uint8Array {
    const slot = deflatedResources.slotFor(data, this.compression);
    if (slot.value) return slot.value;
    const bytes = new Uint8Array(this.deflate(data));
    slot.keep(bytes, bytes.length);
    return bytes;
  }

  /** Writes the cross-references and completes the file. A file that is edited keeps `firstId`. */
  finish(root: Ref, info: Ref | undefined, { firstId, lock }: { firstId?: Uint8Array; lock?: Ref } = {}): void {
    const summary = this.pending.map(({ body }) => body).join("");
    this.flushObjectStream();
    const id = this.fileId(summary);
    const trailer: Dict = { Root: root, Info: info, ID: [firstId ?? id, id], Encrypt: lock };
    const start = this.size;
    this.encryptStream = undefined;
    if (this.hasObjectStreams || this.outgrowsTable()) this.writeXrefStream(trailer);
    else this.writeXrefTable(trailer);
    this.emit(byteString(`startxref\n${start}\n%%EOF\n`));
    this.output.overwrite(VERSION_POSITION, byteString(this.version));
    this.output.commit();
  }

  /** A table has ten digits for an offset. A stream has room for more, but needs PDF 1.5. */
  private outgrowsTable(): boolean {
    if (this.size <= MAX_TABLE_OFFSET) return false;
    if (this.version >= "1.5") return true;
    throw new BagError("limit", `${this.output.name} is larger than 10 GB, which PDF ${this.version} cannot hold`, {
      hint: "Split the document, or use a format of a later PDF version, such as PDF/X-4.",
    });
  }

  private emit(bytes: Uint8Array): void {
    this.output.write(bytes);
    this.size += bytes.length;
  }

  private fileId(summary: string): Uint8Array {
    if (!this.reproducible) return Uint8Array.from({ length: 16 }, () => Math.random() * 256);
    return process.getBuiltinModule("node:crypto").hash("sha256", `${this.locations}${summary}`, "buffer").subarray(16);
  }

  private flushObjectStream(): void {
    const objects = this.pending;
    if (objects.length === 0) return;
    this.pending = [];
    this.hasObjectStreams = true;
    const ref = this.reserve();
    let index = "";
    let bodies = "";
    for (const [position, { id, body }] of objects.entries()) {
      this.locations[id] = ref.id;
      this.indices[id] = position;
      index += `${id} ${bodies.length} `;
      bodies += `${body}\n`;
    }
    this.addStream({ Type: "ObjStm", N: objects.length, First: index.length }, byteString(index + bodies), ref);
  }

  private writeXrefStream(trailer: Dict): void {
    const ref = this.reserve();
    this.locations[ref.id] = this.size;
    const width = Math.ceil(Math.log2(this.size + this.locations.length + 1) / 8);
    const rows = Buffer.alloc(this.locations.length * (width + 3));
    for (const [id, location] of this.locations.entries()) {
      const at = id * (width + 3);
      const index = this.indices[id];
      rows[at] = location === 0 ? 0 : index < 0 ? 1 : 2;
      rows.writeUIntBE(location, at + 1, width);
      rows.writeUInt16BE(id === 0 ? 0xffff : Math.max(0, index), at + 1 + width);
    }
    const plain = rows.length <= LONGEST_PLAIN_XREF && { Filter: undefined };
    this.addStream({ Type: "XRef", Size: this.locations.length, W: [1, width, 2], ...trailer, ...plain }, rows, ref);
  }

  private writeXrefTable(trailer: Dict): void {
    const rows = this.locations.map((offset) => tableRow(offset));
    const dict = serialize({ Size: rows.length, ...trailer });
    this.emit(byteString(`xref\n0 ${rows.length}\n${rows.join("")}trailer\n${dict}\n`));
  }
}

const END_OF_STREAM = byteString("\nendstream\nendobj\n");
