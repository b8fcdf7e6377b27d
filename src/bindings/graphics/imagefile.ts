// Image files, and the nodes that show them.

import type { Document } from "../../backend/document/document.ts";
import type { ImageNode } from "../../backend/node/nodes.ts";
import type { Place } from "../../core/errors.ts";
import { MAX_JPEG_QUALITY, type Sampling } from "../../core/picture-settings.ts";
import { toPt } from "../../core/sp.ts";
import { choosePage, ImageLibrary, type LoadOptions } from "../../frontend/images/load.ts";
import { FITS, FittedPicture, type Sizing, sizedImageNode } from "../../frontend/images/sizing.ts";
import { BitmapStreams } from "../../image/bitmap-streams.ts";
import { type Picture, sampled } from "../../image/picture.ts";
import { attribute, classMembers, getter, hostClass, type Member, method } from "../../sandbox/binding.ts";
import { type Session, stateSlot } from "../../sandbox/session.ts";
import * as t from "../../sandbox/types.ts";
import { scaledPoint } from "../../sandbox/values.ts";
import { documentClass } from "../frontend/classes.ts";
import { imageNodeClass } from "../node/classes.ts";
import { figureTag, TAG_SETTINGS } from "../standards/tags.ts";

export const imagefileClass = hostClass<Picture>("Imagefile");

/** What the script called each picture, and its number in the order of loading. */
const registry = stateSlot(() => new Map<Picture, { filename: string; number: number }>());

const length = t.positiveDimension;
const PAGE_CHOICE = { page: t.integer, box: t.string };
export const SIZING = {
  width: length,
  height: length,
  min_width: t.nonNegativeDimension,
  min_height: t.nonNegativeDimension,
  max_width: length,
  max_height: length,
  fit: t.choice(FITS),
  rotate: t.number,
};

export function sizingOf(options: Partial<t.ValuesOf<typeof SIZING>>): Sizing {
  const { min_width: minWidth, min_height: minHeight, max_width: maxWidth, max_height: maxHeight } = options;
  return { ...options, minWidth, minHeight, maxWidth, maxHeight };
}

/** The manuals give a page and a box in a row. An object of options may stand in place of the page. */
function pageOr<S extends t.Shape>(shape: S): t.Type<Partial<t.ValuesOf<S & typeof PAGE_CHOICE>>> {
  const options = t.options({ ...shape, ...PAGE_CHOICE });
  return t.oneOf(
    t.map(t.integer, (page, session) => options.read({ page }, session)),
    options,
  );
}

/** Loads a file by its name, or from its bytes. */
export function loadImagefile(
  document: Document,
  file: string | Uint8Array,
  options: LoadOptions,
  session: Session,
): Picture {
  const library = document.part(ImageLibrary);
  const located = { ...options, from: session.callerFile() };
  const picture =
    typeof file === "string" ? library.load(file, located) : library.fromBytes(file, "given as bytes", located);
  entryOf(picture, session, typeof file === "string" ? (options.fallback ? picture.name : file) : "");
  return picture;
}

function entryOf(picture: Picture, session: Session, filename = picture.name): { filename: string; number: number } {
  const entries = registry(session);
  const entry = entries.get(picture) ?? { filename, number: entries.size + 1 };
  entries.set(picture, entry);
  return entry;
}

/** Pixels for a bitmap, points otherwise. */
function extentOf(picture: Picture, side: "width" | "height"): number {
  return picture.pixels?.[side] ?? Math.round(toPt(picture[side]));
}

function scaleOf(picture: Picture, side: "width" | "height"): number {
  return picture.pixels ? Number((toPt(picture[side]) / picture.pixels[side]).toPrecision(5)) : 1;
}

function pictureOf({ image }: ImageNode): Picture | undefined {
  return image instanceof FittedPicture ? image.picture : undefined;
}

/** The node keeps its size, if it has one, and the way it fits and turns a picture. */
function show(node: ImageNode, picture: Picture): void {
  const old = node.image instanceof FittedPicture ? node.image : undefined;
  node.image = new FittedPicture(picture, old?.fit, old?.rotate);
  node.width ||= node.image.width;
  node.height ||= node.image.height;
}

interface Resizing {
  readonly side: "width" | "height";
  readonly place: Place | undefined;
}

/** Nodes of which the script has set one side only. The other cannot follow, as `height /= 2` may come next. */
const halfResized = stateSlot(() => new Map<ImageNode, Resizing>());
const NOTICEABLE_DISTORTION = 0.02;

function sideOfNode(side: Resizing["side"]): Member<ImageNode> {
  return attribute(
    t.dimension,
    (self: ImageNode) => self[side],
    (self, length, session) => {
      const [nodes, wasDistorted] = [halfResized(session), isDistorted(self)];
      self[side] = length;
      const earlier = nodes.get(self);
      if (earlier && earlier.side !== side) nodes.delete(self);
      if (earlier || wasDistorted || !isDistorted(self)) return;
      if (nodes.size === 0) session.onEnd(() => warnOfDistortion(session));
      nodes.set(self, { side, place: session.environment.log.currentPlace() });
    },
  );
}

function isDistorted({ image, width, height }: ImageNode): boolean {
  if (!(image instanceof FittedPicture) || image.fit !== "stretch") return false;
  return Math.abs((width * image.height) / (height * image.width) - 1) > NOTICEABLE_DISTORTION;
}

function warnOfDistortion(session: Session): void {
  const nodes = halfResized(session);
  for (const [node, { side, place }] of nodes) {
    if (!isDistorted(node)) continue;
    const hint = `Set both sides, or keep the shape with create_image_node(image, { ${side}: … }).`;
    session.environment.log.warn(`An image is distorted, as only its ${side} was set`, { place, hint });
  }
  nodes.clear();
}

const dpi = t.range(t.number, 0);
const jpegQuality = t.range(t.integer, 1, MAX_JPEG_QUALITY);

function samplingAttribute(name: keyof Sampling, type: t.Type<number>): Member<Document> {
  return attribute(
    type,
    (self: Document) => self.part(BitmapStreams).sampling[name],
    (self, value) => {
      const streams = self.part(BitmapStreams);
      streams.sampling = { ...streams.sampling, [name]: value };
    },
  );
}

const imageSource = t.oneOf(t.string, t.bytes);

const createImageNode = method(
  {
    imagefile: t.oneOf(imagefileClass, imageSource),
    options: pageOr({ ...SIZING, ...TAG_SETTINGS, fallback: t.string, dpi, jpeg_quality: jpegQuality }),
    box: t.optional(t.string),
  },
  (document: Document, { imagefile, options, box = options.box }, session) => {
    const choice = { page: options.page, box, fallback: options.fallback };
    const isLoaded = typeof imagefile !== "string" && !(imagefile instanceof Uint8Array);
    const picture = isLoaded ? choosePage(imagefile, choice) : loadImagefile(document, imagefile, choice, session);
    const tag = figureTag(document, options, `The image ${picture.name}`);
    const shown = sampled(picture, { dpi: options.dpi, quality: options.jpeg_quality });
    return imageNodeClass.wrap(Object.assign(sizedImageNode(shown, sizingOf(options)), { tag }));
  },
);

export default [
  classMembers(documentClass, {
    load_imagefile: method(
      { filename: imageSource, options: pageOr({ fallback: t.string, password: t.string }), box: t.optional(t.string) },
      (document, { filename, options, box = options.box }, session) =>
        imagefileClass.wrap(loadImagefile(document, filename, { ...options, box }, session)),
    ),
    image_dpi: samplingAttribute("dpi", dpi),
    jpeg_quality: samplingAttribute("quality", jpegQuality),
    create_image_node: createImageNode,
    create_image_node_from_imagefile: createImageNode,
  }),
  classMembers(imagefileClass, {
    filename: getter((self, session) => entryOf(self, session).filename),
    format: getter((self) => self.format),
    width: getter((self) => extentOf(self, "width")),
    height: getter((self) => extentOf(self, "height")),
    scale_x: getter((self) => scaleOf(self, "width")),
    scale_y: getter((self) => scaleOf(self, "height")),
    natural_width: getter((self) => scaledPoint(self.width)),
    natural_height: getter((self) => scaledPoint(self.height)),
    aspect_ratio: getter((self) => self.width / self.height),
    number_of_pages: getter((self) => self.pages?.count ?? 1),
    internal_name: getter((self, session) => internalNameOf(self, session)),
  }),
  classMembers(imageNodeClass, {
    width: sideOfNode("width"),
    height: sideOfNode("height"),
    used: attribute(
      t.boolean,
      ({ used, image }) => used || (image instanceof FittedPicture && image.isPainted),
      (self, used) => {
        self.used = used;
        if (self.image instanceof FittedPicture) self.image.isPainted = used;
      },
    ),
    image: attribute({ ...imagefileClass, write: imagefileClass.wrap }, pictureOf, show),
    page: attribute(
      t.integer,
      (self) => pictureOf(self)?.pages?.number ?? 1,
      (self, page) => {
        const picture = pictureOf(self);
        if (!picture) throw new t.Mismatch("the node has no image yet", "Set its image before its page.");
        show(self, choosePage(picture, { page }));
      },
    ),
  }),
];

/** The name by which the content streams of `bag:pdf` call the picture. */
export function internalNameOf(picture: Picture, session: Session): string {
  return `/Im${entryOf(picture, session).number}`;
}
