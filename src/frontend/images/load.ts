// The one way from a name or from bytes to a picture.

import type { Document } from "../../backend/document/document.ts";
import { asBuffer } from "../../core/bytes.ts";
import type { FileGate, InputFile, Log } from "../../core/environment.ts";
import { BagError, type Place } from "../../core/errors.ts";
import { suggestName } from "../../core/suggest.ts";
import { type Reread, readBitmap } from "../../image/bitmap-picture.ts";
import { detectFormat } from "../../image/format.ts";
import { readPdf } from "../../image/pdf-page.ts";
import { PAGE_BOXES, type PageBox, type Picture, type PictureSource } from "../../image/picture.ts";
import { importOptions } from "../annotations/imported.ts";
import { svgFile } from "./svg-host.ts";

export const MAX_NESTED_FILES = 4;

/** A larger file is not kept in memory between its loading and its writing. */
const KEPT_BYTES = 2 ** 18;

export interface PageChoice {
  /** From 1. */
  readonly page?: number;
  /** "/MediaBox", "cropbox", "trim" and so on. The default is the crop box, which is what viewers show. */
  readonly box?: string;
}

export interface LoadOptions extends PageChoice {
  /** The file that names the image. */
  readonly from?: string;
  readonly place?: Place;
  /** Stands in, with a warning, if the image does not exist. */
  readonly fallback?: string;
  /** Of an encrypted PDF. */
  readonly password?: string;
  /** Whether damage that shows only when the picture is written is a warning, as it is in HTML. */
  readonly isOptional?: boolean;
}

/** A document's pictures. Get it with `document.part(ImageLibrary)`. Nothing is embedded before it is painted. */
export class ImageLibrary {
  /** By the naming file and the name, which saves the gate's checks on an image that comes again and again. */
  private readonly byName = new Map<string, Picture>();
  private readonly lent = new Map<string, Picture>();
  private readonly byPath = new Map<string, Picture>();
  /** The SVG files that are waiting for an image inside them. */
  private readonly loading = new Set<string>();

  constructor(private readonly document: Document) {}

  /** Gives a picture that has no file a name that `load` knows. */
  lend(picture: Picture): string {
    const name = `lent:${this.lent.size}`;
    this.lent.set(name, picture);
    return name;
  }

  /** Reads a path or URL through the gate. Throws a `BagError` that names the file. */
  load(name: string, options: LoadOptions = {}): Picture {
    const { files, log } = this.document.environment;
    const { from, place, fallback } = options;
    if (fallback !== undefined && !files.exists(name, { from, place, what: "image" })) {
      const picture = this.load(fallback, { from, place });
      log.warn(`The image ${name} does not exist, so ${fallback} stands in`, { place });
      return picture;
    }
    const key = `${from}\0${name}`;
    const picture = this.lent.get(name) ?? this.byName.get(key) ?? this.loadFile(name, options);
    this.byName.set(key, picture);
    return choosePage(picture, options);
  }

  /** Keep the result: each call gives a new picture, which is embedded on its own. */
  fromBytes(bytes: Uint8Array, name: string, options: LoadOptions = {}): Picture {
    return choosePage(this.read({ bytes, name }, options), options);
  }

  private loadFile(name: string, options: LoadOptions): Picture {
    const { from, place } = options;
    const { files } = this.document.environment;
    const path = files.resolve(name, { from, place, what: "image" });
    const known = this.byPath.get(path);
    if (known) return known;
    const file = files.read(name, { from, place, what: "image" });
    if (this.loading.has(path) || this.loading.size === MAX_NESTED_FILES) {
      const cause = `holds itself, or lies more than ${MAX_NESTED_FILES} images deep`;
      throw new BagError("file", `The image ${file.name} ${cause}`, {
        place,
        hint: "Remove the <image> that names it.",
      });
    }
    this.loading.add(path);
    try {
      const isLarge = file.bytes.length > KEPT_BYTES && !/^(data|https?):/i.test(path);
      const reread = isLarge ? rereader(files, path, file.name, file.bytes.length) : undefined;
      const picture = this.read(file, { ...options, from: path.startsWith("data:") ? from : path }, reread);
      this.byPath.set(path, picture);
      return picture;
    } finally {
      this.loading.delete(path);
    }
  }

  private read(file: Pick<InputFile, "bytes" | "name" | "encoding">, options: LoadOptions, reread?: Reread): Picture {
    const { from, place, password, isOptional } = options;
    const { environment } = this.document;
    const { name, encoding } = file;
    const warn = damageWarner(environment.log, name, place);
    const source: PictureSource = {
      name,
      bytes: asBuffer(file.bytes),
      budget: environment.budget,
      place,
      isOptional,
      warn,
    };
    const format = detectFormat(source);
    if (format === "svg")
      return svgFile(this.document, source, { from, encoding, loadImage: this.loaderFor({ from, place, isOptional }) });
    if (format === "pdf") return readPdf(source, importOptions(environment, password));
    // To read a PNG is to unpack it, which is worth doing twice only if it is to be scaled.
    return readBitmap(source, format, format !== "png" || environment.pictures?.dpi ? reread : undefined);
  }

  private loaderFor(options: LoadOptions): (address: string) => Picture {
    return (address) => this.load(address, options);
  }
}

function damageWarner(log: Log, name: string, place: Place | undefined): PictureSource["warn"] {
  return (cause) =>
    log.warn(`The image ${name} is damaged: ${cause}`, { place, hint: "Copy or export the file again." });
}

function rereader(files: FileGate, path: string, name: string, size: number): Reread {
  return () => {
    const { bytes } = files.read(path, { what: "image" });
    if (bytes.length === size) return asBuffer(bytes);
    throw new BagError("file", `The image ${name} changed while the PDF was being made`, { hint: "Run it again." });
  };
}

/** Another page or box of the same file. What is left out stays as it is. */
export function choosePage(picture: Picture, { page, box, place }: PageChoice & { place?: Place }): Picture {
  const { pages } = picture;
  const count = pages?.count ?? 1;
  if (page !== undefined && !(Number.isInteger(page) && page >= 1 && page <= count)) {
    const hint = count === 1 ? "It has only page 1." : `It has pages 1 to ${count}.`;
    throw new BagError("script", `${picture.name} has no page ${page}`, { place, hint });
  }
  const chosenBox = box === undefined ? undefined : pageBoxNamed(box, place);
  return pages ? pages.select(page ?? pages.number, chosenBox ?? pages.box) : picture;
}

function pageBoxNamed(name: string, place: Place | undefined): PageBox {
  const plain = (text: string): string => text.toLowerCase().replace(/^\/|[-_ ]?box$/g, "");
  const box = PAGE_BOXES.find((known) => plain(known) === plain(name));
  if (box) return box;
  throw new BagError("script", `A PDF page has no box "${name}"`, { place, hint: suggestName(name, PAGE_BOXES) });
}
