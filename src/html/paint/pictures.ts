// Pictures as CSS sizes them.

import type { Document } from "../../backend/document/document.ts";
import type { Rect } from "../../backend/paint/matrix.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { BagError, type Place } from "../../core/errors.ts";
import { type Pt, type Sp, sp } from "../../core/sp.ts";
import { appendChild, createElement, type Element } from "../../css/dom.ts";
import type { Image, Url } from "../../css/style/background.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { ImageLibrary } from "../../frontend/images/load.ts";
import { inlineSvg } from "../../frontend/images/svg.ts";
import type { Picture } from "../../image/picture.ts";
import type { Replaced } from "../boxes/box.ts";
import { paintConicGradient } from "./conic-gradient.ts";
import { shadingOf } from "./gradient.ts";
import { pathOf } from "./shape.ts";

const HAIR: Pt = 0.0005;
const BLOCKED = /--allow-net (\S+)/;

export interface CssPicture extends Replaced {
  /** Gradients have none. */
  readonly source?: Picture;
}

interface Blocked {
  readonly host: string;
  readonly message: string;
  readonly place: Place;
}

/** The pictures of a document's HTML. Get it with `document.part(Pictures)`. */
export class Pictures {
  private readonly failed = new Set<string>();
  private blocked: Blocked[] | undefined;

  /** The elements of inline SVG that have an id. */
  svgElements: ReadonlyMap<string, Element> = new Map();

  constructor(private readonly document: Document) {}

  /** A picture that is opaque where an SVG `mask` or `clipPath` of the document lets a box show. */
  stencil({ url, from, place }: Url, style: ComputedStyle): Replaced | undefined {
    const { document, svgElements } = this;
    const name = svgElements.get(url.slice(1))?.name;
    if (name !== "mask" && name !== "clipPath") {
      const hint = "Name a <mask> or <clipPath> of an <svg> in this document.";
      document.environment.log.warn(`"url(${url})" leads to no mask or clip path, so the box shows whole`, {
        place,
        hint,
      });
      return undefined;
    }
    const attributes = Object.entries({
      width: "100%",
      height: "100%",
      [name === "mask" ? "mask" : "clip-path"]: `url(${url})`,
    });
    const root = createElement("svg", [], 0, "svg");
    appendChild(
      root,
      createElement(
        "rect",
        attributes.map(([name, value]) => ({ name, value })),
        0,
        "svg",
      ),
    );
    return replacedOf(inlineSvg(document, root, { from, place, elementById: (id) => svgElements.get(id) }), style);
  }

  ofImage(image: Image, style: ComputedStyle): CssPicture | undefined {
    if (image.kind === "url") return this.load(image.url, image.from, image.place, style);
    const paint: Replaced["paint"] = (painter: Painter, area) =>
      image.kind === "conic-gradient"
        ? paintConicGradient(painter, image, area)
        : painter.fill(pathOf(area), shadingOf(image, area));
    return { width: undefined, height: undefined, ratio: undefined, paint };
  }

  /**
   * A picture that cannot be read is left out as in a browser, with a warning unless it `hasStandIn`.
   * "a.pdf#page=2" chooses a page.
   */
  load(
    url: string,
    from: string | undefined,
    place: Place,
    style: ComputedStyle,
    hasStandIn = false,
  ): CssPicture | undefined {
    const key = `${from}\0${url}`;
    if (this.failed.has(key)) return undefined;
    const [, name = url, page] = /^(.*\.(?:pdf|tiff?))#page=(\d+)$/i.exec(url) ?? [];
    try {
      return replacedOf(
        this.document
          .part(ImageLibrary)
          .load(name, { from, place, isOptional: true, page: page ? Number(page) : undefined }),
        style,
      );
    } catch (error) {
      if (!(error instanceof BagError) || error.kind !== "file") throw error;
      if (!hasStandIn) this.failed.add(key);
      const host = hasStandIn ? undefined : BLOCKED.exec(error.hint ?? "")?.[1];
      if (host && this.blocked) this.blocked.push({ host, message: error.message, place });
      else this.document.environment.log[hasStandIn ? "debug" : "warn"](error.message, { place, hint: error.hint });
      return undefined;
    }
  }

  /** Gives one warning for all the pictures on hosts that `task` may not fetch from. */
  gatherBlocked<Result>(task: () => Result): Result {
    if (this.blocked) return task();
    const blocked: Blocked[] = [];
    this.blocked = blocked;
    try {
      return task();
    } finally {
      this.blocked = undefined;
      const hosts = [...new Set(blocked.map(({ host }) => host))];
      const [first, others] = [blocked[0], blocked.length - 1];
      const more =
        others > 0 ? `. ${others === 1 ? "One more picture is" : `${others} more pictures are`} left out too` : "";
      const hint = `Allow it with --allow-net ${hosts.join(",")}`;
      if (first) this.document.environment.log.warn(first.message + more, { place: first.place, hint });
    }
  }
}

/**
 * Readers stretch a bitmap over every pixel that it touches (ISO 32000-2, 10.7.4). One that ended exactly on the edge of a
 * pixel would get a row and a column more than the boxes around it, and be blurred to fill them.
 */
function justWithin({ x, y, width, height }: Rect): Rect {
  const by = Math.min(HAIR, width / 4, height / 4);
  return { x: x + by, y: y + by, width: width - 2 * by, height: height - 2 * by };
}

export function replacedOf(picture: Picture, style: ComputedStyle): CssPicture {
  const { imageResolution, effectiveZoom } = style;
  const [dpi, quality] = [style.bagImageDpi, style.bagJpegQuality].map((value) =>
    value === "auto" ? undefined : value,
  );
  const { pixels, stated } = picture;
  const [width, height] =
    pixels && imageResolution !== "from-image"
      ? [sp(pixels.width / imageResolution, "px"), sp(pixels.height / imageResolution, "px")]
      : [picture.width, picture.height];
  const natural: Replaced = {
    width: stated?.width === false ? undefined : width,
    height: stated?.height === false ? undefined : height,
    ratio: stated?.ratio === false || height === 0 ? undefined : width / height,
    paint: (painter: Painter, area) => picture.paint(painter, pixels ? justWithin(area) : area, { dpi, quality }),
  };
  return { source: picture, ...scaled(natural, effectiveZoom) };
}

/** The picture at a multiple of its natural size. */
export function scaled(picture: Replaced, factor: number): Replaced {
  if (factor === 1) return picture;
  const scale = (length: Sp | undefined): Sp | undefined => length && Math.round(length * factor);
  return {
    width: scale(picture.width),
    height: scale(picture.height),
    ratio: picture.ratio,
    paint(painter: Painter, { x, y, width, height }) {
      painter.save();
      painter.transform([factor, 0, 0, factor, x, y]);
      picture.paint(painter, { x: 0, y: 0, width: width / factor, height: height / factor });
      painter.restore();
    },
  };
}
