import { BagError, type Place } from "../core/errors.ts";
import { BoundedCache } from "./bounded-cache.ts";
import { createFace } from "./face.ts";
import { harfBuzz, MEMORY_MODE_WRITABLE, releaseWith } from "./harfbuzz.ts";
import { asBuffer, FontDefect, faceOffsets, isSfnt, rangesOf, readDirectory, readTables } from "./sfnt.ts";
import type { Face } from "./types.ts";
import { validateTables } from "./validate.ts";

export interface FontBytes {
  /** What tells the file from others. */
  readonly path: string;
  /** The name for messages. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

const OTHER_FORMATS: readonly [signature: RegExp, name: string][] = [
  [/^(%!PS-AdobeFont|%!FontType1|\x80.{5}%!)/s, "a Type 1 font"],
  [/^.{34}LP/s, "an Embedded OpenType font"],
  [/^(\xef\xbb\xbf)?\s*</, "HTML or XML"],
  [/^%PDF/, "a PDF"],
  [/^PK/, "a ZIP archive"],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer"],
];

const openFiles = new BoundedCache<string, FontFile>(16);

/** A font or a collection, unpacked and handed to HarfBuzz. */
class FontFile {
  private readonly sfnt: Buffer;
  private readonly blob: number;
  private readonly faces: Face[] = [];
  readonly offsets: readonly number[];

  constructor(readonly original: Buffer) {
    this.sfnt = unpack(original);
    this.offsets = faceOffsets(rangesOf(this.sfnt));
    const hb = harfBuzz();
    const data = releaseWith(this, hb.call.free, hb.copy(this.sfnt));
    const blob = hb.call.hb_blob_create(data, this.sfnt.length, MEMORY_MODE_WRITABLE, 0, 0);
    this.blob = releaseWith(this, hb.call.hb_blob_destroy, blob);
  }

  face(index: number): Face {
    if (this.faces[index]) return this.faces[index];
    const read = rangesOf(this.sfnt);
    const tables = readTables(read, readDirectory(read, this.offsets[index]));
    validateTables(tables);
    const { call } = harfBuzz();
    const handle = releaseWith(this, call.hb_face_destroy, call.hb_face_create(this.blob, index));
    this.faces[index] = createFace({ owner: this, handle, tables });
    return this.faces[index];
  }
}

/** Face `index` of a font file. Equal files give the same face, with its caches, from one job to the next. */
export function openFace({ path, name, bytes }: FontBytes, index = 0, place?: Place): Face {
  try {
    const known = openFiles.get(path);
    const file = known?.original.equals(bytes) ? known : openFiles.set(path, new FontFile(asBuffer(bytes)));
    const count = file.offsets.length;
    if (file.offsets[index] !== undefined) return file.face(index);
    const hint = count === 1 ? "It holds one font, with index 0." : `Use an index from 0 to ${count - 1}.`;
    throw new BagError("file", `The font file ${name} has no font with index ${index}`, { place, hint });
  } catch (error) {
    if (!(error instanceof FontDefect)) throw error;
    const hint = "Use an intact TrueType, OpenType, WOFF or WOFF2 file.";
    throw new BagError("file", `The font file ${name} ${error.message}`, { place, hint });
  }
}

function unpack(bytes: Buffer): Buffer {
  if (isSfnt(bytes)) return bytes;
  if (bytes.length === 0) throw new FontDefect("is empty");
  const start = bytes.toString("latin1", 0, 64);
  const format = OTHER_FORMATS.find(([signature]) => signature.test(start));
  throw new FontDefect(format ? `is ${format[1]}, not a font that can be used` : "is not a font");
}
