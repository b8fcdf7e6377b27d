// What a warm thread keeps of the bitmaps that come again and again, such as a logo: their streams as a PDF holds them.
import type { Conversion } from "../backend/standards/colors.ts";
import { ContentCache, keepsByContent, type Slot } from "../core/content-cache.ts";
import type { Encoded } from "./bitmap.ts";

const MAX_KEPT_IMAGE_BYTES = 32 * 2 ** 20;

const cache = new ContentCache<Encoded>(MAX_KEPT_IMAGE_BYTES);

/** `settings` are all that the stream depends on, beside the file and the profiles that it is converted between. */
export function slotForEncoded(file: Uint8Array, settings: readonly unknown[], conversion?: Conversion): Slot<Encoded> {
  if (!conversion) return cache.slotFor(file, settings.join());
  const { from, to } = conversion;
  const content = keepsByContent() ? Buffer.concat([file, from.bytes, to.bytes]) : file;
  return cache.slotFor(
    content,
    [...settings, from.components, from.bytes.length, to.components, to.bytes.length].join(),
  );
}

export function keepEncoded(slot: Slot<Encoded> | undefined, encoded: Encoded): Encoded {
  // Its parts may lie within the file's buffer or the decoder's.
  const parts = new Set([encoded.data.buffer, encoded.mask?.data.buffer, encoded.palette?.buffer]);
  slot?.keep(
    encoded,
    [...parts].reduce((size, part) => size + (part?.byteLength ?? 0), 0),
  );
  return encoded;
}
