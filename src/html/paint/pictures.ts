// Pictures as CSS sizes them.

import type { Document } from "../../backend/document/document.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { BagError, type Place } from "../../core/errors.ts";
import { sp } from "../../core/sp.ts";
import type { Image } from "../../css/style/background.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { ImageLibrary } from "../../frontend/images/load.ts";
import type { Picture } from "../../image/picture.ts";
import type { Replaced } from "../boxes/box.ts";
import { paintConicGradient } from "./conic-gradient.ts";
import { shadingOf } from "./gradient.ts";
import { pathOf } from "./shape.ts";

/** The pictures of a document's HTML. Get it with `document.part(Pictures)`. */
export class Pictures {
  private readonly failed = new Set<string>();

  constructor(private readonly document: Document) {}

  ofImage(image: Image, style: ComputedStyle): Replaced | undefined {
    if (image.kind === "url") return this.load(image.url, image.from, image.place, style);
    const paint: Replaced["paint"] = (painter: Painter, area) =>
      image.kind === "conic-gradient"
        ? paintConicGradient(painter, image, area)
        : painter.fill(pathOf(area), shadingOf(image, area));
    return { width: undefined, height: undefined, ratio: undefined, paint };
  }

  /** A picture that cannot be read is left out with a warning, as in a browser. "a.pdf#page=2" chooses a page. */
  load(url: string, from: string | undefined, place: Place, style: ComputedStyle): Replaced | undefined {
    const key = `${from}\0${url}`;
    if (this.failed.has(key)) return undefined;
    const [, name = url, page] = /^(.*\.pdf)#page=(\d+)$/i.exec(url) ?? [];
    try {
      return replacedOf(
        this.document.part(ImageLibrary).load(name, { from, place, page: page ? Number(page) : undefined }),
        style,
      );
    } catch (error) {
      if (!(error instanceof BagError) || error.kind !== "file") throw error;
      this.failed.add(key);
      this.document.environment.log.warn(error.message, { place, hint: error.hint });
      return undefined;
    }
  }
}

export function replacedOf(picture: Picture, { imageResolution }: ComputedStyle): Replaced {
  const { pixels, stated } = picture;
  const [width, height] =
    pixels && imageResolution !== "from-image"
      ? [sp(pixels.width / imageResolution, "px"), sp(pixels.height / imageResolution, "px")]
      : [picture.width, picture.height];
  return {
    width: stated?.width === false ? undefined : width,
    height: stated?.height === false ? undefined : height,
    ratio: stated?.ratio === false || height === 0 ? undefined : width / height,
    paint: (painter, area) => picture.paint(painter, area),
  };
}
