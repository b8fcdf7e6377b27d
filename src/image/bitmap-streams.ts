// Writes a document's bitmaps. One that goes in as it is, is written at once. The others wait for the last page, when
// the largest size at which each is placed is known, and are then decoded side by side on helper threads.

import type { Document, DocumentPart } from "../backend/document/document.ts";
import type { Matrix, Rect } from "../backend/paint/matrix.ts";
import { conversionError, UNFIT_PROFILE } from "../backend/standards/colors.ts";
import { ownBuffer } from "../core/bytes.ts";
import type { Slot } from "../core/content-cache.ts";
import type { Place } from "../core/errors.ts";
import { HelperFault } from "../core/helper-thread.ts";
import { sumOf } from "../core/numbers.ts";
import type { Sampling } from "../core/picture-settings.ts";
import type { Ref } from "../pdf/objects.ts";
import { type Bitmap, checkSize, type Encoded, type Layout, sizeOf } from "./bitmap.ts";
import { keepEncoded, slotForEncoded } from "./encoded-cache.ts";
import { writeImage } from "./image-object.ts";
import { type BitmapFormat, damaged, type PaintOptions, type PictureSource } from "./picture.ts";
import { BITMAP_READERS } from "./readers.ts";
import { pixelThread, type RecodeTask } from "./tasks.ts";

export interface BitmapFile extends Layout {
  readonly origin: Omit<PictureSource, "bytes">;
  readonly format: BitmapFormat;
  readonly page: number;
  /** In bytes: the page's share of the file. */
  readonly size: number;
  readonly profile: Buffer | undefined;
  /** Whether PDF can hold the file's data as it is. */
  readonly isHeld: boolean;
  /** Left out for a large file. */
  readonly kept: Bitmap | undefined;
  /** Set if it is only a part of the file's bitmap. */
  readonly crop?: Rect & { readonly whole: Layout };
  bytes(): Buffer;
}

/** What all placings of a bitmap ask for together. */
interface Use {
  readonly file: BitmapFile;
  readonly ref: Ref;
  readonly place: Place | undefined;
  readonly isSmooth: boolean | undefined;
  /** In pixels, as the file lies. */
  width: number;
  height: number;
  quality: number | undefined;
  /** The share of its pixels that print can show. */
  visibleShare: number;
  /** Its bytes in the PDF, if no placing says how many pixels it wants. */
  unaskedBytes: number | undefined;
}

const MAX_THREADS = 4;
/** Of all threads together. A pixel takes some nine bytes while it is decoded. */
const MAX_PIXELS_AT_ONCE = 30e6;
const BYTES_PER_PIXEL = 9;
const PRINT_DPI = 300;
const NOTABLE_BYTES = 2 ** 20;
const NOTHING: Encoded = {
  ...{ width: 1, height: 1, bits: 1, components: 1, data: Uint8Array.of(255) },
  entries: { ImageMask: true, ColorSpace: undefined },
};

export class BitmapStreams implements DocumentPart {
  /** For bitmaps that have none of their own. */
  sampling: Sampling;
  private readonly uses = new Map<BitmapFile, Use>();
  private readonly waiting = new Set<Use>();
  private isFinished = false;

  constructor(private readonly document: Document) {
    this.sampling = document.environment.pictures ?? {};
  }

  /** `placement` leads from the unit square to the page. Where it is unknown, all pixels are kept. */
  refOf(file: BitmapFile, placement: Matrix | undefined, own: PaintOptions = {}): Ref {
    const { writer, preflight, environment, colors } = this.document;
    const [dpi, quality] = [own.dpi ?? this.sampling.dpi, own.quality ?? this.sampling.quality];
    const [a, b, c, d] = placement ?? [Infinity, 0, 0, Infinity];
    const [across, down] = [Math.hypot(a, b) / 72, Math.hypot(c, d) / 72];
    const needed = (inches: number, all: number): number =>
      dpi ? Math.min(all, Math.ceil(dpi * inches - 0.01) || 1) : all;
    const known = this.uses.get(file);
    const place = preflight?.place ?? file.origin.place ?? (known ? undefined : environment.log.currentPlace());
    const use = known ?? {
      file,
      ref: writer.reserve(),
      place,
      isSmooth: own.isSmooth,
      width: 1,
      height: 1,
      quality,
      visibleShare: 0,
      unaskedBytes: 0,
    };
    use.width = Math.max(use.width, needed(across, file.width));
    use.height = Math.max(use.height, needed(down, file.height));
    use.quality = quality && use.quality && Math.max(quality, use.quality);
    use.visibleShare = Math.max(use.visibleShare, (PRINT_DPI ** 2 * across * down) / (file.width * file.height));
    if (dpi !== undefined) use.unaskedBytes = undefined;
    if (known) return use.ref;
    this.uses.set(file, use);
    if (this.needsDecoding(use) || colors.conversionFor(file.components, file.profile)) this.waiting.add(use);
    else this.write(use, this.asItIs(file));
    if (this.isFinished) this.recodeWaiting();
    return use.ref;
  }

  finish(): void {
    this.isFinished = true;
    this.recodeWaiting();
    this.mentionSaving();
  }

  private needsDecoding({ file, width, height, quality }: Use): boolean {
    return !file.isHeld || width < file.width || height < file.height || quality !== undefined;
  }

  private asItIs({ kept, origin, format, page, bytes }: BitmapFile): Encoded {
    const { writer } = this.document;
    const file = bytes();
    // A JPEG's data is only copied.
    const slot = format === "jpeg" ? undefined : slotForEncoded(file, [page, writer.compression]);
    if (slot?.value) return slot.value;
    const bitmap = kept ?? BITMAP_READERS[format]({ ...origin, warn: undefined, bytes: file }, page);
    return keepEncoded(slot, bitmap.asItIs?.((data) => writer.deflate(data)) ?? NOTHING);
  }

  /** Results are written in the order of placing, however the threads fare. */
  private recodeWaiting(): void {
    if (this.waiting.size === 0) return;
    const cores = process.getBuiltinModule("node:os").availableParallelism();
    const free = Array.from({ length: Math.min(MAX_THREADS, cores) }, (_, index) => index).reverse();
    const running: { use: Use; thread: number; slot: Slot<Encoded> }[] = [];
    const pixelsOf = ({ file }: Use): number => file.width * file.height;
    const collect = (): void => {
      const [{ use, thread, slot }] = running.splice(0, 1);
      this.write(use, this.resultOf(use, thread, slot));
      free.push(thread);
    };
    for (const use of this.waiting) {
      const load = (): number => sumOf([use, ...running.map((other) => other.use)], pixelsOf);
      while (running.length > 0 && (free.length === 0 || load() > MAX_PIXELS_AT_ONCE)) collect();
      const thread = free[free.length - 1];
      const slot = this.start(use, thread);
      if (slot) running.push({ use, thread: free.pop() ?? thread, slot });
      else this.write(use, this.asItIs(use.file));
    }
    while (running.length > 0) collect();
    this.waiting.clear();
  }

  /** A later placing may have asked for all pixels after all. */
  private start(use: Use, thread: number): Slot<Encoded> | undefined {
    const { colors, environment, reproducible } = this.document;
    const { file, width, height, quality } = use;
    const conversion = colors.conversionFor(file.components, file.profile);
    if (!conversion && !this.needsDecoding(use)) return undefined;
    const bytes = file.bytes();
    const whole = file.crop?.whole ?? file;
    checkSize({ ...file.origin, bytes }, whole.width, whole.height, file.components === 1 && file.bits < 8 ? 8 : 32);
    environment.budget.check(whole.width * whole.height * (file.bits < 8 ? 2 : BYTES_PER_PIXEL));
    const { format, page } = file;
    const hasRival = file.isHeld && !conversion;
    const crop = file.crop && { x: file.crop.x, y: file.crop.y, width: file.width, height: file.height };
    const task = {
      format,
      page,
      crop,
      bytes,
      width,
      height,
      quality,
      conversion,
      hasRival,
      isReproducible: reproducible,
    };
    const slot = slotForEncoded(
      bytes,
      [page, width, height, quality, hasRival, reproducible, JSON.stringify(crop)],
      conversion,
    );
    if (slot.value) return slot;
    // The thread gets a copy of its own, which it frees as soon as it is done.
    const copy = new Uint8Array(bytes);
    pixelThread<RecodeTask>(thread).start({ kind: "recode", ...task, bytes: copy }, ownBuffer(copy));
    return slot;
  }

  private resultOf({ file, place }: Use, thread: number, slot: Slot<Encoded>): Encoded {
    const { log, budget } = this.document.environment;
    try {
      const result = slot.value ?? keepEncoded(slot, pixelThread<RecodeTask>(thread).finish(budget));
      if (!file.isHeld || result.isConverted || sizeOf(result) < file.size / 4) return result;
      const original = this.asItIs(file);
      return sizeOf(result) < sizeOf(original) ? result : original;
    } catch (error) {
      if (!(error instanceof HelperFault)) throw error;
      if (error.message === UNFIT_PROFILE) throw conversionError(place);
      const fault = damaged({ ...file.origin, place }, "its pixels cannot be decoded");
      if (!file.isHeld && !file.origin.isOptional) throw fault;
      log.warn(fault.message, { place, hint: fault.hint });
      return file.isHeld ? this.asItIs(file) : NOTHING;
    }
  }

  private write(use: Use, encoded: Encoded): void {
    const { file, ref, place, isSmooth } = use;
    if (use.unaskedBytes !== undefined) use.unaskedBytes = sizeOf(encoded);
    const { preflight } = this.document;
    if (preflight && place) preflight.place = place;
    const profile = encoded.isConverted || encoded.components !== file.components ? undefined : file.profile;
    writeImage(this.document, encoded, { user: `The image ${file.origin.name}`, profile, ref, isSmooth });
  }

  private mentionSaving(): void {
    const { writer, environment, fileName } = this.document;
    const saving = sumOf(
      [...this.uses.values()],
      ({ unaskedBytes = 0, visibleShare }) => unaskedBytes * Math.max(0, 1 - visibleShare),
    );
    if (saving < NOTABLE_BYTES || saving < writer.size / 2) return;
    const [now, then] = [writer.size, Math.max(1e5, writer.size - saving)].map((size) => (size / 2 ** 20).toFixed(1));
    const message = `${fileName.replace(/.*[/\\]/, "")} has more pixels than print can show`;
    environment.log.info(`${message}: --image-dpi ${PRINT_DPI} would shrink it from ${now} MB to about ${then} MB`);
  }
}
