// What is asked of PDFium's thread.

export interface PdfiumRequest {
  /** A file to open in place of the last. */
  readonly open?: Uint8Array;
  /** From 0. Without a page, the file is closed. */
  readonly page?: number;
  /** In pixels. Without a size, the page's characters are asked for. */
  readonly size?: readonly [width: number, height: number];
}

/** A page's characters, in arrays, which cross between threads far more quickly than an object for each. */
export interface Characters {
  readonly codes: Uint32Array;
  /** Left, top, right and bottom of each, in the page's own coordinates. */
  readonly boxes: Float32Array;
  /** The index of each one's look, or -1 for a space or line end that PDFium has guessed. */
  readonly lookIndices: Int32Array;
  readonly looks: readonly { readonly font: string; readonly size: number }[];
}

export interface PdfiumReply {
  readonly png?: Uint8Array;
  readonly characters?: Characters;
}
