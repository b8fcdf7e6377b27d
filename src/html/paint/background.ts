// Background colours and images (https://drafts.csswg.org/css-backgrounds-3/#backgrounds).
import type { Rect } from "../../backend/paint/matrix.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { type Pt, toPt } from "../../core/sp.ts";
import {
  type BackgroundLayer,
  backgroundColorClip,
  backgroundLayers,
  type Repeat,
} from "../../css/style/background.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { LengthPercentage } from "../../css/values/length.ts";
import type { Replaced } from "../boxes/box.ts";
import type { Edges } from "../layout/edges.ts";
import type { Slice } from "../layout/fragment.ts";
import { resolvePoints } from "./gradient.ts";
import { Pictures } from "./pictures.ts";
import { areaShape, pathOf, type Shape, unsliced } from "./shape.ts";

/** Tiles smaller than this cannot be seen, and would only make readers slow. */
const SMALLEST_TILE = 0.01;
/** Heights with which to find out whether a size or a position depends on the height of the box. */
const [PROBE, ENDLESS] = [100, 100_000];

/** `cover` takes the place of the area that `background-clip` gives: a page's background fills the whole sheet. */
export function paintBackground(
  painter: Painter,
  style: ComputedStyle,
  shape: Shape,
  edges: Edges,
  cover?: Rect,
  slice?: Slice,
): void {
  if (style.backgroundColor.alpha > 0) {
    const area: Shape = cover ?? areaShape(shape, edges, backgroundColorClip(style));
    if (area.radii) painter.fill(pathOf(area), style.backgroundColor);
    else if (area.width > 0 && area.height > 0)
      painter.fillRect(area.x, area.y, area.width, area.height, style.backgroundColor);
  }
  if (!hasBackgroundImage(style)) return;
  for (const layer of backgroundLayers(style)) {
    const picture = painter.document.part(Pictures).ofImage(layer.image, style);
    if (!picture) continue;
    const own = layer.fixed && painter.page ? pageArea(painter.page) : areaShape(shape, edges, layer.origin);
    const origin = slice && !layer.fixed ? slicedOrigin(layer, picture, own, shape, slice) : own;
    if (origin) paintLayer(painter, layer, picture, origin, cover ?? areaShape(shape, edges, layer.clip));
  }
}

/**
 * An image runs on through the fragments of its box (https://drafts.csswg.org/css-break-3/#break-decoration). A page is
 * painted before the box's height is known, so an image that needs that height is fitted to each fragment instead.
 */
function slicedOrigin(
  layer: BackgroundLayer,
  picture: Replaced,
  own: Rect,
  rect: Rect,
  slice: Slice,
): Rect | undefined {
  const whole = areaShape(unsliced(rect, slice), slice.edges, layer.origin);
  const heightIn = (height: Pt): Pt => tileSize(layer, picture, { ...whole, height })[1];
  const { position, repeat } = layer;
  if (repeat.y === "space" || repeat.y === "round" || heightIn(own.height) !== heightIn(ENDLESS)) return own;
  const share = (resolvePoints(position.y, PROBE) - resolvePoints(position.y, 0)) / PROBE;
  if (share === 0) return whole;
  if (share !== 1 || repeat.y !== "no-repeat") return own;
  return slice.below === undefined ? undefined : whole;
}

export const hasBackgroundImage = ({ backgroundImage }: ComputedStyle): boolean =>
  backgroundImage.length > 1 || backgroundImage[0] !== "none";

function pageArea({ width, height, margins }: NonNullable<Painter["page"]>): Rect {
  const { top, right, bottom, left } = margins;
  return { x: toPt(left), y: toPt(bottom), width: toPt(width - left - right), height: toPt(height - top - bottom) };
}

function paintLayer(painter: Painter, layer: BackgroundLayer, picture: Replaced, origin: Rect, clip: Shape): void {
  const [width, height] = tileSize(layer, picture, origin);
  if (!(width >= SMALLEST_TILE && height >= SMALLEST_TILE) || clip.width <= 0 || clip.height <= 0) return;
  const across = tiling(layer.repeat.x, layer.position.x, width, origin.width);
  const down = tiling(layer.repeat.y, layer.position.y, height, origin.height);
  const tile = { x: origin.x + across.offset, y: origin.y + origin.height - down.offset - height, width, height };
  const repeatsX = across.step !== undefined && !spans(tile.x, width, clip.x, clip.width);
  const repeatsY = down.step !== undefined && !spans(tile.y, height, clip.y, clip.height);
  painter.save();
  painter.clip(pathOf(clip));
  if (repeatsX || repeatsY) {
    const { x, width: coverWidth } = repeatsX ? clip : tile;
    const { y, height: coverHeight } = repeatsY ? clip : tile;
    painter.fill(pathOf({ x, y, width: coverWidth, height: coverHeight }), {
      space: "tiling",
      cell: tile,
      stepX: across.step ?? width,
      stepY: down.step ?? height,
      draw: (inner) => picture.paint(inner, tile),
    });
  } else picture.paint(painter, tile);
  painter.restore();
}

function spans(start: Pt, size: Pt, otherStart: Pt, otherSize: Pt): boolean {
  return start <= otherStart + SMALLEST_TILE && start + size >= otherStart + otherSize - SMALLEST_TILE;
}

function tiling(repeat: Repeat, position: LengthPercentage, size: Pt, room: Pt): { offset: Pt; step: Pt | undefined } {
  const count = Math.floor(room / size);
  if (repeat === "space" && count > 1) return { offset: 0, step: (room - size) / (count - 1) };
  return {
    offset: resolvePoints(position, room - size),
    step: repeat === "repeat" || repeat === "round" ? size : undefined,
  };
}

/** https://drafts.csswg.org/css-backgrounds-3/#background-size */
function tileSize({ size, repeat }: BackgroundLayer, picture: Replaced, area: Rect): [width: Pt, height: Pt] {
  const given = (length: LengthPercentage | "auto", basis: Pt): Pt | undefined =>
    length === "auto" ? undefined : resolvePoints(length, basis);
  const [width, height] =
    typeof size === "string"
      ? fitInto(picture, area, size)
      : concreteSize(picture, area, given(size.x, area.width), given(size.y, area.height));
  const rounded = (length: Pt, room: Pt): Pt => room / Math.max(1, Math.round(room / length));
  const [x, y] = [
    repeat.x === "round" ? rounded(width, area.width) : width,
    repeat.y === "round" ? rounded(height, area.height) : height,
  ];
  if (typeof size === "string" || (repeat.x === "round") === (repeat.y === "round")) return [x, y];
  return [
    size.x === "auto" && x === width ? (width * y) / height : x,
    size.y === "auto" && y === height ? (height * x) / width : y,
  ];
}

export function fitInto(
  { ratio }: Replaced,
  { width, height }: Rect,
  how: "contain" | "cover",
): [width: Pt, height: Pt] {
  if (!ratio) return [width, height];
  return width / ratio > height === (how === "contain") ? [height * ratio, height] : [width, width / ratio];
}

/** https://drafts.csswg.org/css-images-3/#default-sizing */
export function concreteSize(picture: Replaced, area: Rect, width?: Pt, height?: Pt): [width: Pt, height: Pt] {
  const { ratio } = picture;
  const [ownWidth, ownHeight] = [picture.width, picture.height].map((length) =>
    length === undefined ? undefined : toPt(length),
  );
  if (width !== undefined) return [width, height ?? (ratio ? width / ratio : (ownHeight ?? area.height))];
  if (height !== undefined) return [ratio ? height * ratio : (ownWidth ?? area.width), height];
  if (ownWidth === undefined && ownHeight === undefined) return fitInto(picture, area, "contain");
  return concreteSize(picture, area, ownWidth, ownHeight);
}
