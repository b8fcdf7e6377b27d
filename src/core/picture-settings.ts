// What a run says about pictures and colours. All of it is plain data.

export const COLOR_TARGETS = ["intent", "gray"] as const;
export type ColorTarget = (typeof COLOR_TARGETS)[number];

export const MAX_JPEG_QUALITY = 100;

/** How a bitmap goes into the PDF. */
export interface Sampling {
  /** The most pixels for each inch at which it is placed. 0 keeps them all. */
  readonly dpi?: number;
  /** From 1 to 100. Photographs are compressed again with it, if that makes them smaller. */
  readonly quality?: number;
}

export interface PictureSettings extends Sampling {
  /** The file of the output intent. */
  readonly colorProfile?: string;
  readonly convertColors?: ColorTarget;
}
