import type { Image } from "../backend/node/nodes.ts";
import type { Color } from "../backend/paint/color.ts";
import type { Place } from "../core/errors.ts";
import type { Sp } from "../core/sp.ts";

export interface BarcodeOptions {
  /** "ean13", "code128", "qr" or "datamatrix". */
  readonly type: string;
  readonly value: string;
  readonly width?: Sp;
  readonly height?: Sp;
  readonly eclevel?: string;
  readonly color?: Color;
  readonly place?: Place;
}

/** Its size is the one asked for, completed with defaults. It can be painted at any other. */
export declare function barcode(options: BarcodeOptions): Image;
