// An incremental update (ISO 32000-1, 7.5.6): what has changed follows the file, whose bytes stay as they are.
import { deflateSync } from "node:zlib";
import { byteString, type Placement, serialize } from "./objects.ts";
import type { PdfFile } from "./reader/file.ts";
import {
  blame,
  type Dictionary,
  dictionary,
  get,
  list,
  numberOr,
  PdfFault,
  Reference,
  resolve,
  Stream,
  type Value,
} from "./reader/values.ts";
import { encodedStream, isContainer } from "./rewrite.ts";
import { digest } from "./security/ciphers.ts";
import { encrypt, streamMethod } from "./security/lock.ts";
import { tableRow } from "./xref-table.ts";

interface Slot {
  readonly id: number;
  readonly generation: number;
}

/** The bytes to append. The file must not have been repaired. */
export function updateOf(file: PdfFile, info: Value | undefined): Buffer {
  return new Update(file).run(info);
}

class Update {
  private readonly parts: Uint8Array[] = [];
  private readonly rows: (Slot & { readonly offset: number })[] = [];
  private readonly slots = new Map<Value, Slot>();
  private readonly pending: [Value, Slot][] = [];
  private position: number;
  private size: number;

  constructor(private readonly file: PdfFile) {
    const { locations, trailer } = file.index;
    this.position = file.bytes.length;
    this.size = numberOr(get(trailer, "Size"), 1);
    for (const id of locations.keys()) this.size = Math.max(this.size, id + 1);
  }

  run(info: Value | undefined): Buffer {
    const { file } = this;
    const { trailer, newest } = file.index;
    for (const reference of [...file.references.values()]) {
      if (this.hasChanged(reference)) this.pending.push([reference.loaded ?? null, reference]);
    }
    const placement = this.placement(undefined);
    serialize(info ?? null, placement);
    this.emit("\n");
    for (const [value, slot] of this.pending) this.write(value, slot);
    if (file.repaired) throw blame(new PdfFault("its cross-references are broken, so nothing can be appended"), file);
    const id = digest("sha256", byteString(String(file.bytes.length)), ...this.parts).subarray(16);
    // The key of an older lock depends on the first id, even on there being none.
    const ID = [resolve(list(trailer.get("ID"))[0]) ?? (file.lock ? Buffer.alloc(0) : id), id];
    const kept = { Root: trailer.get("Root"), Encrypt: trailer.get("Encrypt") };
    const entries = dictionary({ ...kept, Info: info, ID, Prev: newest?.offset });
    const start = this.position;
    if (newest?.isStream) this.writeStream(entries, placement);
    else this.writeTable(entries, placement);
    this.emit(`startxref\n${start}\n%%EOF\n`);
    return Buffer.concat(this.parts);
  }

  private hasChanged(reference: Reference): boolean {
    const { loaded } = reference;
    if (!loaded || !isContainer(loaded) || loaded === this.file.lock?.dictionary) return false;
    const link = (object: Reference | Stream): string =>
      object instanceof Reference && object.origin === this.file ? `${object.id} R` : "new";
    const [now, before] = [loaded, this.file.parse(reference)].map((value) =>
      serialize(value instanceof Stream ? value.dictionary : value, { link }),
    );
    return now !== before;
  }

  private placement(owner: Slot | undefined): Placement {
    const { lock } = this.file;
    return {
      link: (object) => {
        const { id, generation } = this.slotOf(object);
        return `${id} ${generation} R`;
      },
      encrypt: lock && owner && ((string) => encrypt(lock, lock.strings, string, owner)),
    };
  }

  private slotOf(object: Reference | Stream): Slot {
    if (object instanceof Reference && object.origin === this.file) return object;
    const value = resolve(object);
    const known = this.slots.get(value);
    if (known) return known;
    const slot = { id: this.size++, generation: 0 };
    this.slots.set(value, slot);
    this.pending.push([value, slot]);
    return slot;
  }

  private write(value: Value, slot: Slot): void {
    const { lock, budget } = this.file;
    budget.check();
    this.begin(slot);
    if (value instanceof Stream) {
      const [head, plain] = encodedStream(value, this.placement(slot), deflateSync);
      this.emitStream(head, lock ? encrypt(lock, streamMethod(lock, get(value, "Type")), plain, slot) : plain);
    } else this.emit(`${serialize(value, this.placement(slot))}\nendobj\n`);
  }

  private begin({ id, generation }: Slot): void {
    this.rows.push({ id, generation, offset: this.position });
    this.emit(`${id} ${generation} obj\n`);
  }

  private emitStream(head: string, data: Uint8Array): void {
    this.emit(`${head.slice(0, -2)}/Length ${data.length}>>\nstream\n`);
    this.emit(data);
    this.emit("\nendstream\nendobj\n");
  }

  private writeTable(trailer: Dictionary, placement: Placement): void {
    this.rows.sort((a, b) => a.id - b.id);
    const sections = this.rows.map(({ id, generation, offset }) => `${id} 1\n${tableRow(offset, generation)}`);
    const entries = serialize(trailer.set("Size", this.size), placement);
    this.emit(`xref\n0 1\n${tableRow(0)}${sections.join("")}trailer\n${entries}\n`);
  }

  private writeStream(trailer: Dictionary, placement: Placement): void {
    this.begin({ id: this.size++, generation: 0 });
    this.rows.sort((a, b) => a.id - b.id);
    const data = Buffer.alloc(8 * this.rows.length, 1);
    for (const [row, { offset, generation }] of this.rows.entries()) {
      data.writeUIntBE(offset, 8 * row + 1, 5);
      data.writeUInt16BE(generation & 0xffff, 8 * row + 6);
    }
    const own = dictionary({
      Type: "XRef",
      Size: this.size,
      W: [1, 5, 2],
      Index: this.rows.flatMap(({ id }) => [id, 1]),
    });
    this.emitStream(serialize(new Map([...own, ...trailer]), placement), data);
  }

  private emit(content: string | Uint8Array): void {
    const bytes = typeof content === "string" ? byteString(content) : content;
    this.parts.push(bytes);
    this.position += bytes.length;
  }
}
