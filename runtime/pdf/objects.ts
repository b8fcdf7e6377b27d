// The numbered objects of a low-level PDF. Put into a dictionary, each becomes a reference.
import type { Tagged } from "../../src/sandbox/protocol.ts";
import { scriptError } from "../core/failure.ts";
import { guardClass } from "../core/host.ts";
import { type ScaledPoint, toScaledPoint } from "../core/scaled-point.ts";
import { encode, tagged, toWire } from "../core/wire.ts";
import { type Handle, host, type LoadedImage } from "./host.ts";

export type Dictionary = Record<string, unknown>;

class Numbered {
  readonly #file: Handle;
  readonly #id: number;

  constructor(file: Handle, id: number) {
    this.#file = file;
    this.#id = id;
  }

  get object_number(): number {
    return this.#id;
  }

  /** As PDF spells a reference, for use in raw syntax. */
  toString(): string {
    return `${this.#id} 0 R`;
  }

  [toWire](): Tagged {
    return tagged("PdfRef", [encode(this.#file), this.#id]);
  }
}

export class PdfObject extends Numbered {
  dictionary: Dictionary = {};
  array: unknown[] | undefined = undefined;
  readonly #file: Handle;
  readonly #unsaved: Set<PdfObject>;
  #chunks: unknown[] | undefined;
  #isStream = false;

  constructor(file: Handle, unsaved: Set<PdfObject>) {
    super(file, host.reserve(file));
    this.#file = file;
    this.#unsaved = unsaved.add(this);
  }

  /** A page's contents must be a stream, even an empty one. */
  static useAsStream(object: PdfObject): void {
    if (!object.#isStream) object.write("");
  }

  write(data: unknown): this {
    if (!this.#unsaved.has(this)) {
      throw scriptError(`Object ${this.object_number} is already saved`, "Write all its data before save().");
    }
    if (typeof data !== "string" && !(data instanceof ArrayBuffer) && !ArrayBuffer.isView(data)) {
      throw scriptError("PdfObject.write takes a string or bytes");
    }
    this.#isStream = true;
    this.#chunks ??= [];
    this.#chunks.push(data instanceof Uint8Array ? data.slice() : data);
    return this;
  }

  save(): this {
    if (!this.#unsaved.has(this)) return this;
    if (this.#chunks) host.saveStream(this.#file, this.object_number, this.dictionary, this.#chunks);
    else host.saveValue(this.#file, this.object_number, this.array ?? this.dictionary);
    this.#unsaved.delete(this);
    this.#chunks = undefined;
    Object.freeze(this.dictionary);
    Object.freeze(this);
    return this;
  }
}

/** The size of a page, and the position of its lower left corner. */
export interface Viewport {
  width: ScaledPoint;
  height: ScaledPoint;
  offset_x: ScaledPoint;
  offset_y: ScaledPoint;
}

/** Gives a class an attribute for each length of its viewport, which reads back as a ScaledPoint. */
export function defineLengths<Self>(
  prototype: Self,
  names: Readonly<Record<string, keyof Viewport>>,
  viewportOf: (self: Self) => Viewport,
): void {
  for (const [name, key] of Object.entries(names)) {
    Object.defineProperty(prototype, name, {
      get(this: Self): ScaledPoint {
        return viewportOf(this)[key];
      },
      set(this: Self, value: unknown): void {
        viewportOf(this)[key] = toScaledPoint(value);
      },
    });
  }
}

export class PdfPage extends Numbered {
  dictionary: Dictionary = {};
  annotations: unknown[] = [];
  readonly #contents: PdfObject;
  readonly #viewport: Viewport;

  constructor(file: Handle, id: number, contents: PdfObject, viewport: Viewport) {
    super(file, id);
    this.#contents = contents;
    this.#viewport = viewport;
  }

  static {
    const names = { width: "width", height: "height", offset_x: "offset_x", offset_y: "offset_y" } as const;
    defineLengths(PdfPage.prototype, names, (page) => page.#viewport);
  }

  static describe(page: PdfPage): object {
    return { ...page.#viewport, contents: page.#contents, annotations: page.annotations, dictionary: page.dictionary };
  }
}

export class PdfImage extends Numbered {
  readonly internal_name: string;
  readonly width: ScaledPoint;
  readonly height: ScaledPoint;
  readonly number_of_pages: number;

  constructor(file: Handle, { id, name, width, height, pages }: LoadedImage) {
    super(file, id);
    this.internal_name = name;
    this.width = width;
    this.height = height;
    this.number_of_pages = pages;
    Object.freeze(this);
  }
}

guardClass(Numbered, "PdfObject");
Object.defineProperty(PdfPage.prototype, Symbol.toStringTag, { value: "PdfPage" });
Object.defineProperty(PdfImage.prototype, Symbol.toStringTag, { value: "PdfImage" });
