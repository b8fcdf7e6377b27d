import { scriptError } from "../core/failure.ts";
import { guardClass } from "../core/host.ts";
import { toScaledPoint } from "../core/scaled-point.ts";
import { type Handle, host } from "./host.ts";
import { type Dictionary, defineLengths, PdfImage, PdfObject, PdfPage, type Viewport } from "./objects.ts";

/** A PDF that the script builds object by object. */
export class PdfFile {
  catalog: Dictionary = {};
  info: Dictionary = {};
  destinations: Record<string, unknown> = {};
  outlines: unknown[] = [];
  colorspaces: unknown[] = [];
  major = 1;
  minor = 7;
  readonly #file: Handle;
  readonly #pages: PdfPage[] = [];
  readonly #unsaved = new Set<PdfObject>();
  readonly #defaults: Viewport = {
    width: toScaledPoint("210mm"),
    height: toScaledPoint("297mm"),
    offset_x: toScaledPoint(0),
    offset_y: toScaledPoint(0),
  };
  #compressLevel = 6;
  #finished = false;

  constructor(filename: unknown) {
    this.#file = host.open(filename, () => this.finish());
  }

  static {
    const names = {
      default_page_width: "width",
      default_page_height: "height",
      default_offset_x: "offset_x",
      default_offset_y: "offset_y",
    } as const;
    defineLengths(PdfFile.prototype, names, (file) => file.#defaults);
  }

  get info_dict(): Dictionary {
    return this.info;
  }

  set info_dict(info: Dictionary) {
    this.info = info;
  }

  get name_destinations(): Record<string, unknown> {
    return this.destinations;
  }

  set name_destinations(destinations: Record<string, unknown>) {
    this.destinations = destinations;
  }

  get no_pages(): number {
    return this.#pages.length;
  }

  get compresslevel(): number {
    return this.#compressLevel;
  }

  set compresslevel(level: number) {
    host.setCompression(this.#file, level);
    this.#compressLevel = level;
  }

  new_object(): PdfObject {
    return new PdfObject(this.#file, this.#unsaved);
  }

  /** `reserved` is an unsaved object, or its number, that the page takes the place of. 0 asks for a new one. */
  add_page(contents: unknown, reserved?: unknown): PdfPage {
    if (!(contents instanceof PdfObject)) {
      throw scriptError("add_page needs the object that holds the page's contents", "Make one with new_object().");
    }
    const place = reserved
      ? [...this.#unsaved].find((it) => it === reserved || it.object_number === reserved)
      : undefined;
    if (reserved && (!place || place === contents)) {
      throw scriptError("The second argument of add_page must be 0, or a new object that is not saved");
    }
    PdfObject.useAsStream(contents);
    const page = new PdfPage(this.#file, host.addPage(this.#file, place?.object_number), contents, {
      ...this.#defaults,
    });
    if (place) this.#unsaved.delete(place);
    this.#pages.push(page);
    return page;
  }

  new_face(filename: unknown, index?: unknown): object {
    return host.loadFace(filename, index);
  }

  load_face(filename: unknown, index?: unknown): object {
    return this.new_face(filename, index);
  }

  load_image(filename: unknown, page?: unknown, box?: unknown): PdfImage {
    return new PdfImage(this.#file, host.loadImage(this.#file, filename, page, box));
  }

  show_text(face: unknown, size: unknown, text: unknown, features?: unknown): string {
    const glyphs = Array.isArray(text) && text.map(({ codepoint, components }) => ({ codepoint, components }));
    return host.show(this.#file, face, size, glyphs || text, features);
  }

  finish(): void {
    if (this.#finished) return;
    for (const object of this.#unsaved) object.save();
    const { catalog, info, destinations, outlines, colorspaces, major, minor } = this;
    const pages = this.#pages.map(PdfPage.describe);
    host.finish(this.#file, { pages, catalog, info, destinations, outlines, colorspaces, major, minor });
    this.#finished = true;
  }
}

guardClass(PdfFile, "Pdf");
