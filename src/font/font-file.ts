import { sharedCache } from "../core/bounded-cache.ts";
import { asBuffer } from "../core/bytes.ts";
import { BagError, type Place } from "../core/errors.ts";
import { createFace } from "./face.ts";
import { harfBuzz, MEMORY_MODE_WRITABLE, releaseWith } from "./harfbuzz.ts";
import { buildSfnt, FontDefect, faceOffsets, isSfnt, rangesOf, readDirectory, readTables } from "./sfnt.ts";
import type { Face } from "./types.ts";
import { validateOutlines, validateTables } from "./validate.ts";
import { isWoff, unpackWoff } from "./woff.ts";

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

interface FontFile {
  readonly bytes: Buffer;
  /** For each face, a function that opens it. */
  readonly openers: readonly (() => Face)[];
  readonly faces: Face[];
  stamp?: string;
}

const openFiles = sharedCache<string, FontFile>(16);

/** Face `index` of a font file. Equal files give the same face, with its caches, from one job to the next. */
export function openFace({ path, name, bytes }: FontBytes, index = 0, place?: Place): Face {
  try {
    const known = openFiles.get(path);
    const file =
      known && (known.bytes === bytes || known.bytes.equals(bytes))
        ? known
        : openFiles.set(path, openFile(asBuffer(bytes)));
    const count = file.openers.length;
    file.faces[index] ??= file.openers[index]?.();
    if (file.faces[index]) return file.faces[index];
    const hint = count === 1 ? "It holds one font, with index 0." : `Use an index from 0 to ${count - 1}.`;
    throw new BagError("file", `The font file ${name} has no font with index ${index}`, { place, hint });
  } catch (error) {
    if (!(error instanceof FontDefect)) throw error;
    const hint = "Use an intact TrueType, OpenType, WOFF or WOFF2 file.";
    throw new BagError("file", `The font file ${name} ${error.message}`, { place, hint });
  }
}

/** For a file that need not be read again while it has the same `stamp`. Some have tens of megabytes. */
export function openStampedFace(
  { path, name, stamp }: Omit<FontBytes, "bytes"> & { readonly stamp: string },
  index: number,
  read: () => Uint8Array,
): Face {
  const known = openFiles.get(path);
  const face = openFace({ path, name, bytes: known?.stamp === stamp ? known.bytes : read() }, index);
  Object.assign(openFiles.get(path) ?? {}, { stamp });
  return face;
}

function openFile(bytes: Buffer): FontFile {
  if (isWoff(bytes)) {
    const openers = unpackWoff(bytes).map((tables) => () => facesOf(buildSfnt(tables()))[0]());
    return { bytes, openers, faces: [] };
  }
  if (isSfnt(bytes)) return { bytes, openers: facesOf(bytes), faces: [] };
  if (bytes.length === 0) throw new FontDefect("is empty");
  const start = bytes.toString("latin1", 0, 64);
  const format = OTHER_FORMATS.find(([signature]) => signature.test(start));
  throw new FontDefect(format ? `is ${format[1]}, not a font that can be used` : "is not a font");
}

/** Hands a font or a collection to HarfBuzz, which keeps it for as long as `owner` lives. */
function facesOf(sfnt: Buffer): (() => Face)[] {
  const read = rangesOf(sfnt);
  const offsets = faceOffsets(read);
  const hb = harfBuzz();
  const { call } = hb;
  const owner = {};
  const data = releaseWith(owner, call.free, hb.copy(sfnt));
  const blob = releaseWith(
    owner,
    call.hb_blob_destroy,
    call.hb_blob_create(data, sfnt.length, MEMORY_MODE_WRITABLE, 0, 0),
  );
  return offsets.map((offset, index) => () => {
    const tables = readTables(read, readDirectory(read, offset));
    validateTables(tables);
    const handle = releaseWith(owner, call.hb_face_destroy, call.hb_face_create(blob, index));
    return validateOutlines(createFace({ owner, handle, tables }));
  });
}
