// Writes all that a catalog leads to as a new file. Equal fonts, images and other resources are written once.
import { crc32 } from "node:zlib";
import type { Budget } from "../core/environment.ts";
import { type Placement, Raw, type Ref, serialize } from "./objects.ts";
import { type Dictionary, get, type Reference, resolve, Stream, type Value } from "./reader/values.ts";
import { encrypt, type Lock, streamMethod } from "./security/lock.ts";
import type { PdfWriter } from "./writer.ts";

/** Below these keys, an object means the same as any other with the same entries. */
const SHARING_KEYS = new Set([
  "Resources",
  "Contents",
  "Font",
  "XObject",
  "ExtGState",
  "ColorSpace",
  "Pattern",
  "Shading",
  "N",
  "DR",
  "EF",
  "F",
  "UF",
  "DestOutputProfile",
]);
/** These are told apart by who refers to them. */
const INDIVIDUAL_TYPES = new Set<Value>(["Catalog", "Pages", "Page", "OCG", "Annot", "StructElem", "Filespec", "Bead"]);
/** Resources that nest deeper are written without a search for their like. */
const MAX_SHARING_DEPTH = 64;

type Container = Dictionary | Stream | Value[];

export interface Contents {
  readonly catalog: Reference;
  readonly info: Reference | undefined;
  readonly fileId: Buffer | undefined;
  readonly lock: Lock | undefined;
  /** The nodes of the page tree. Any other page is one that was left out. */
  readonly pageTree: ReadonlySet<Value>;
  /** Sees each stream that is written, and may throw. */
  inspect?(stream: Stream): void;
}

export function rewrite(contents: Contents, writer: PdfWriter, budget: Budget): void {
  new Rewriter(contents, writer, budget).run();
}

/** The syntax of a stream's dictionary without a length, and its data. A new stream is compressed. */
export function encodedStream(
  stream: Stream,
  placement: Placement,
  deflate: (data: Uint8Array) => Uint8Array,
): [head: string, data: Uint8Array] {
  const entries = new Map(stream.dictionary);
  entries.delete("Length");
  const deflates =
    !stream.origin && !entries.has("Filter") && entries.get("Type") !== "Metadata" && stream.data.length > 64;
  if (deflates) entries.set("Filter", "FlateDecode");
  return [serialize(entries, placement), deflates ? deflate(stream.data) : stream.data];
}

export function isContainer(value: Value): value is Container {
  return value instanceof Map || value instanceof Stream || Array.isArray(value);
}

class Rewriter {
  private readonly numbers = new Map<Container, Ref>();
  private readonly pending: [Container, Ref][] = [];
  /** The resources that wait for what they hold. */
  private readonly open = new Set<Container>();
  private readonly written = new Map<string, { readonly ref: Ref; readonly data: Uint8Array | undefined }>();
  private readonly placement: Placement = { link: (object, key) => this.link(object, key) };
  private streamType: Value | undefined;

  constructor(
    private readonly contents: Contents,
    private readonly writer: PdfWriter,
    private readonly budget: Budget,
  ) {}

  run(): void {
    const { writer, contents } = this;
    const { lock } = contents;
    if (lock) {
      writer.encryptStream = (data, { id }) =>
        encrypt(lock, streamMethod(lock, this.streamType), data, { id, generation: 0 });
    }
    const [root, info] = [contents.catalog, contents.info].map(
      (link) => link && this.later(resolve(link) as Container),
    );
    for (const [object, ref] of this.pending) this.write(object, ref, ...this.spell(object, this.placement));
    const inline: Placement = { link: (object) => serialize(resolve(object), inline) };
    const lockRef = lock && writer.addApart(new Raw(serialize(lock.dictionary, inline)));
    // An older key depends on the id, and so on there being none.
    const firstId = lock && lock.streams !== "AESV3" ? (lock.fileId ?? Buffer.alloc(0)) : contents.fileId;
    writer.finish(root as Ref, info, { firstId, lock: lockRef });
  }

  private link(link: Reference | Stream, key: string | undefined): string {
    const object = resolve(link);
    if (!isContainer(object)) return serialize(object, this.placement);
    const known = this.numbers.get(object);
    if (known) return `${known.id} 0 R`;
    const type = object instanceof Map && object.get("Type");
    if (type === "Catalog" || ((type === "Page" || type === "Pages") && !this.contents.pageTree.has(object)))
      return "null";
    const isResource = this.open.size > 0 || object instanceof Stream || SHARING_KEYS.has(key ?? "");
    const shares =
      isResource && this.open.size < MAX_SHARING_DEPTH && !this.open.has(object) && !this.isIndividual(object);
    return `${(shares ? this.shared(object) : this.later(object)).id} 0 R`;
  }

  private isIndividual(object: Container): boolean {
    return (
      object instanceof Map && (object.has("Parent") || object.has("Rect") || INDIVIDUAL_TYPES.has(get(object, "Type")))
    );
  }

  private later(object: Container): Ref {
    const ref = this.writer.reserve();
    this.numbers.set(object, ref);
    this.pending.push([object, ref]);
    return ref;
  }

  /** What it holds is numbered first, so that equal objects are spelt alike. */
  private shared(object: Container): Ref {
    this.open.add(object);
    const [syntax, data] = this.spell(object, this.placement);
    this.open.delete(object);
    const inLoop = this.numbers.get(object);
    if (inLoop) return inLoop;
    const key = data ? `${syntax}${data.length} ${crc32(data)}` : syntax;
    const like = this.written.get(key);
    const isSame = like && (!data || (like.data && Buffer.compare(data, like.data) === 0));
    const ref = isSame ? like.ref : this.writer.reserve();
    this.numbers.set(object, ref);
    if (isSame) return ref;
    this.written.set(key, { ref, data });
    this.write(object, ref, syntax, data);
    return ref;
  }

  private spell(object: Container, placement: Placement): [syntax: string, data?: Uint8Array] {
    this.budget.check();
    if (!(object instanceof Stream)) return [serialize(object, placement)];
    return encodedStream(object, placement, (data) => this.writer.deflate(data));
  }

  private write(object: Container, ref: Ref, plain: string, data?: Uint8Array): void {
    const { writer, contents } = this;
    // An object stream is encrypted as a whole.
    const { lock } = contents;
    const syntax =
      lock && (data || !writer.useObjectStreams) ? this.spell(object, this.encrypting(lock, ref))[0] : plain;
    if (!data) return void writer.add(new Raw(syntax), ref);
    contents.inspect?.(object as Stream);
    this.streamType = get(object, "Type");
    writer.addEncoded(syntax, data, ref);
    this.streamType = undefined;
  }

  private encrypting(lock: Lock, { id }: Ref): Placement {
    const placement: Placement = {
      link: (link, key) => (isContainer(resolve(link)) ? this.link(link, key) : serialize(resolve(link), placement)),
      encrypt: (string) => encrypt(lock, lock.strings, string, { id, generation: 0 }),
    };
    return placement;
  }
}
