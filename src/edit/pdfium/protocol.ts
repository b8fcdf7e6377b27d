// What is asked of PDFium's thread.

export interface PdfiumRequest {
  /** A file to open in place of the last. */
  readonly open?: Uint8Array;
  /** From 0. Without a page, the file is closed. */
  readonly page?: number;
  /** In pixels. Without a size, the page's characters are asked for. */
  readonly size?: readonly [width: number, height: number];
}

/** In the page's own coordinates. A space or line end that PDFium has guessed has no box. */
export interface Character {
  readonly text: string;
  readonly box?: readonly [left: number, bottom: number, right: number, top: number];
  readonly font?: string;
  readonly size?: number;
}

export interface PdfiumReply {
  readonly png?: Uint8Array;
  readonly characters?: readonly Character[];
}
