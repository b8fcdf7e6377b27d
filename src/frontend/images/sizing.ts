// From a picture and the wishes for its size to a node.

import { imageNode } from "../../backend/node/create.ts";
import type { Image, ImageNode } from "../../backend/node/nodes.ts";
import { compose, type Rect, rotation, scaling, transformRect, translation } from "../../backend/paint/matrix.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { Path } from "../../backend/paint/path.ts";
import { clamp } from "../../core/numbers.ts";
import { type Sp, toPt } from "../../core/sp.ts";
import type { Picture } from "../../image/picture.ts";

export const FITS = ["stretch", "contain", "cover"] as const;
export type Fit = (typeof FITS)[number];

/** Sizes are those of the picture after it is turned. */
export interface Sizing {
  readonly width?: Sp;
  readonly height?: Sp;
  readonly minWidth?: Sp;
  readonly minHeight?: Sp;
  readonly maxWidth?: Sp;
  readonly maxHeight?: Sp;
  /** How the picture fills a box of another shape. With no side given, "contain" also grows it to its maximum. */
  readonly fit?: Fit;
  /** Degrees, clockwise. */
  readonly rotate?: number;
}

interface Size {
  readonly width: Sp;
  readonly height: Sp;
}

/** A picture, turned, that fills its area in one of three ways. It is centred there. */
export class FittedPicture implements Image {
  readonly width: Sp;
  readonly height: Sp;
  /** Copies of a node share this, and a paragraph paints a copy. */
  isPainted = false;

  constructor(
    readonly picture: Picture,
    readonly fit: Fit = "stretch",
    readonly rotate = 0,
  ) {
    const turned = transformRect(rotation(this.angle), { x: 0, y: 0, width: picture.width, height: picture.height });
    this.width = Math.max(1, Math.round(turned.width));
    this.height = Math.max(1, Math.round(turned.height));
  }

  private get angle(): number {
    return (-this.rotate * Math.PI) / 180;
  }

  paint(painter: Painter, area: Rect): void {
    const { picture, fit } = this;
    this.isPainted = true;
    // An SVG would keep its shape in the area, as it does in a browser.
    if (fit === "stretch" && this.rotate === 0 && picture.format !== "svg") {
      picture.paint(painter, area);
      return;
    }
    const [across, up] = [area.width / toPt(this.width), area.height / toPt(this.height)];
    const even = Math[fit === "cover" ? "max" : "min"](across, up);
    // Matrices have few decimals, so the picture does most of the scaling. An SVG without a shape would not scale.
    const zoom = picture.stated?.ratio === false ? 1 : Math.abs(even);
    const scale = fit === "stretch" ? scaling(across / zoom, up / zoom) : scaling(even / zoom);
    const [width, height] = [zoom * toPt(picture.width), zoom * toPt(picture.height)];
    painter.save();
    if (fit === "cover") painter.clip(new Path().rect(area.x, area.y, area.width, area.height));
    const centre = translation(area.x + area.width / 2, area.y + area.height / 2);
    painter.transform(compose(centre, compose(scale, rotation(this.angle))));
    picture.paint(painter, { x: -width / 2, y: -height / 2, width, height });
    painter.restore();
  }
}

export function sizedImageNode(picture: Picture, sizing: Sizing = {}): ImageNode {
  const image = new FittedPicture(picture, sizing.fit ?? defaultFit(sizing), sizing.rotate);
  const { width, height } = resolveSize(image, sizing);
  return imageNode(image, Math.round(width), Math.round(height));
}

/** Only those who give both sides ask for a change of shape. Limits that conflict must not distort. */
function defaultFit({ width, height, minWidth, minHeight, maxWidth, maxHeight }: Sizing): Fit {
  const limited = (minWidth ?? minHeight ?? maxWidth ?? maxHeight) !== undefined;
  return limited && (width === undefined || height === undefined) ? "contain" : "stretch";
}

/** Keeps the shape unless both sides are given or the limits leave no way to. A minimum beats a maximum. */
function resolveSize(natural: Size, sizing: Sizing): Size {
  const { width, height, minWidth = 0, minHeight = 0, maxWidth = Infinity, maxHeight = Infinity } = sizing;
  const limit = (size: Size): Size => ({
    width: clamp(size.width, minWidth, maxWidth),
    height: clamp(size.height, minHeight, maxHeight),
  });
  if (width !== undefined && height !== undefined) return limit({ width, height });
  const most = Math.min(maxWidth / natural.width, maxHeight / natural.height);
  const least = Math.max(minWidth / natural.width, minHeight / natural.height);
  let wanted = sizing.fit === "contain" && most < Infinity ? most : 1;
  if (width !== undefined) wanted = width / natural.width;
  if (height !== undefined) wanted = height / natural.height;
  const scale = clamp(wanted, least, most);
  return limit({ width: natural.width * scale, height: natural.height * scale });
}
