// What the engine asks of the threads that work on pixels, and those threads.
import type { Rect } from "../backend/paint/matrix.ts";
import type { Conversion } from "../backend/standards/colors.ts";
import type { Budget } from "../core/environment.ts";
import { HelperThread } from "../core/helper-thread.ts";
import type { Encoded } from "./bitmap.ts";
import type { BitmapFormat } from "./picture.ts";

/** How pixels become a stream. */
export interface Finishing {
  readonly quality: number | undefined;
  readonly conversion: Conversion | undefined;
  readonly isReproducible: boolean;
}

export interface RecodeTask extends Finishing {
  readonly kind: "recode";
  readonly format: BitmapFormat;
  readonly bytes: Uint8Array;
  readonly page: number;
  /** The pixels to take, from the top left, if not all. */
  readonly crop?: Rect;
  /** The size wanted, as the file lies: not yet upright. */
  readonly width: number;
  readonly height: number;
  /** Whether the file can go in as it is, should the result be no smaller. */
  readonly hasRival: boolean;
}

/** Asks for the RGBA pixels of a PDF's page. */
export interface RasterTask {
  readonly kind: "raster";
  readonly pdf: Uint8Array;
  readonly width: number;
  readonly height: number;
}

export interface FilterTask extends Finishing {
  readonly kind: "filter";
  /** A page for each layer. */
  readonly pdf: Uint8Array;
  /** Markup, cut where the address of each layer goes. */
  readonly svg: readonly string[];
  readonly width: number;
  readonly height: number;
}

/** Asks whether a JPEG lacks pixels. */
interface InspectTask {
  readonly kind: "inspect";
  readonly bytes: Uint8Array;
}

export type PixelTask = RecodeTask | RasterTask | FilterTask | InspectTask;
type ResultOf<Task> = Task extends InspectTask ? boolean : Task extends RasterTask ? Uint8Array : Encoded;
export type PixelThread<Task extends PixelTask> = HelperThread<Task, ResultOf<Task>>;

/** They keep nothing from one task to the next, so jobs share them. */
const threads: HelperThread<PixelTask, unknown>[] = [];

export function pixelThread<Task extends PixelTask>(index = 0): PixelThread<Task> {
  threads[index] ??= new HelperThread("pixels");
  return threads[index] as PixelThread<Task>;
}

export const isJpegCutOff = (bytes: Uint8Array, budget: Budget): boolean =>
  pixelThread<InspectTask>().run({ kind: "inspect", bytes }, budget);
