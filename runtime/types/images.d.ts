declare module "bag:node" {
  import type { Imagefile } from "bag:frontend";

  interface ImageNode {
    /** Its description in a tagged PDF. "" marks decoration. */
    alt: string | undefined;
    /** The picture that the node shows. A node without a size takes the picture's. A barcode has none. */
    get image(): Imagefile | undefined;
    set image(imagefile: Imagefile);
    /** The page of a PDF that the node shows, from 1. The node keeps its size. */
    page: number;
  }
}

declare module "bag:frontend" {
  import type { Dimension, ScaledPoint } from "bag:bag";
  import type { ImageNode } from "bag:node";

  /** A box of a PDF page. Any letter case will do, with or without the slash and "Box". */
  export type PageBox = "/MediaBox" | "/CropBox" | "/BleedBox" | "/TrimBox" | "/ArtBox" | (string & {});

  /** A loaded bitmap or SVG, or one page of a PDF or TIFF. It is embedded once, when it is first shown. */
  export interface Imagefile {
    /** The name by which it was loaded. */
    readonly filename: string;
    /** Told by the content, not by the name. */
    readonly format: "jpeg" | "png" | "gif" | "webp" | "avif" | "tiff" | "bmp" | "svg" | "pdf";
    /** Pixels for a bitmap, whole points for SVG and PDF. */
    readonly width: number;
    /** Pixels for a bitmap, whole points for SVG and PDF. */
    readonly height: number;
    /** Points for each unit of `width`: 0.24 at 300 dpi, 1 for SVG and PDF. */
    readonly scale_x: number;
    /** Points for each unit of `height`. */
    readonly scale_y: number;
    /** The width of a node that is given no size. */
    readonly natural_width: ScaledPoint;
    /** The height of a node that is given no size. */
    readonly natural_height: ScaledPoint;
    /** Width divided by height: above 1 for landscape. */
    readonly aspect_ratio: number;
    /** Of the whole PDF or TIFF; 1 for other formats. */
    readonly number_of_pages: number;
    /** Its name in the content streams of `bag:pdf`, such as "/Im1". */
    readonly internal_name: string;
  }

  export interface ImagefileOptions {
    /** The page of a PDF or TIFF, from 1. */
    page?: number;
    /** The part of a PDF page that shows. The default is the crop box. */
    box?: PageBox;
    /** A file that stands in, with a warning, if the image does not exist. */
    fallback?: string;
    /** Of an encrypted PDF. `load_imagefile` takes it. */
    password?: string;
  }

  /** With one side given, the other follows from the shape. Sizes are those after `rotate`. */
  export interface ImageSizing {
    width?: Dimension;
    height?: Dimension;
    min_width?: Dimension;
    min_height?: Dimension;
    max_width?: Dimension;
    max_height?: Dimension;
    /**
     * How the picture fills a box of another shape; "stretch" if both sides are given.
     * With neither side, "contain" grows the picture until it meets `max_width` or `max_height`.
     */
    fit?: "stretch" | "contain" | "cover";
    /** Degrees, clockwise. */
    rotate?: number;
  }

  /** For one bitmap, in place of the document's settings. */
  export interface ImageSampling {
    /** The most pixels for each inch at which it is placed. 0 keeps them all. */
    dpi?: number;
    /** From 1 to 100. */
    jpeg_quality?: number;
  }

  /** SVG that has been parsed, for `doc.create_svg_node`. */
  export interface SvgDocument {
    readonly [Symbol.toStringTag]: "SvgDocument";
  }

  interface Document {
    /** Bitmaps with more pixels for each inch are scaled down. It starts as `--image-dpi`; 0 keeps them all. */
    image_dpi: number | undefined;
    /** From 1 to 100. Photographs are compressed again with it, if they shrink. It starts as `--jpeg-quality`. */
    jpeg_quality: number | undefined;
    /** Loads a file, a URL or bytes. Throws if the image is missing or damaged. */
    load_imagefile(filename: string | Uint8Array, page?: number | ImagefileOptions, box?: PageBox): Imagefile;
    /** A node that shows an image, at its natural size unless the options say otherwise. */
    create_image_node(
      imagefile: Imagefile | string | Uint8Array,
      options?: number | (ImageSizing & ImagefileOptions & ImageSampling & TagSettings),
      box?: PageBox,
    ): ImageNode;
    /** Another name for `create_image_node`. */
    create_image_node_from_imagefile: Document["create_image_node"];
    /** A node that shows SVG as vectors. `color` is what `currentColor` means. */
    create_svg_node(svg: SvgDocument | string, options?: ImageSizing & TagSettings & { color?: ColorValue }): ImageNode;
    create_svg_node(svg: SvgDocument | string, width: import("bag:bag").Dimension): ImageNode;
  }

  /** Parses SVG markup. Throws if it is not well-formed. */
  export function parse_svg_string(svg: string): SvgDocument;
}
