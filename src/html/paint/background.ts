// Background colours and images (https://drafts.csswg.org/css-backgrounds-3/#backgrounds).

import { BLACK, type Color } from "../../backend/paint/color.ts";
import type { Rect } from "../../backend/paint/matrix.ts";
import type { GroupOptions, Painter } from "../../backend/paint/painter.ts";
import { type Pt, SP_PER_PT, toPt } from "../../core/sp.ts";
import {
  type BackgroundLayer,
  backgroundColorClip,
  backgroundLayers,
  type ClipArea,
  type Repeat,
} from "../../css/style/background.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { LengthPercentage } from "../../css/values/length.ts";
import type { Replaced } from "../boxes/box.ts";
import { type Edges, vertical } from "../layout/edges.ts";
import type { Slice } from "../layout/fragment.ts";
import { styleHeights } from "../layout/sizing.ts";
import { borderLines, paintBorder } from "./border.ts";
import { resolvePoints } from "./gradient.ts";
import { Pictures } from "./pictures.ts";
import { areaShape, pathOf, type Shape, unsliced } from "./shape.ts";
import { paintTiles } from "./tiles.ts";

/** Heights with which to find out whether a size or a position depends on the height of the box. */
const [PROBE, ENDLESS] = [100, 100_000];

/** PDF has the blend modes of CSS, and spells `color-burn` as ColorBurn. */
export const blendOf = (mode: string): string | undefined =>
  mode === "normal" ? undefined : mode.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase());

/** `cover` takes the place of the area that `background-clip` gives: a page's background fills the whole sheet. */
export function paintBackground(
  painter: Painter,
  style: ComputedStyle,
  shape: Shape,
  edges: Edges,
  cover?: Rect,
  slice?: Slice,
): void {
  const colorClip = backgroundColorClip(style);
  if (hasBackgroundImage(style) || colorClip === "border-area") paintLayers(painter, style, shape, edges, cover, slice);
  else if (style.backgroundColor.alpha > 0)
    fillShape(painter, cover ?? areaShape(shape, edges, colorClip), style.backgroundColor);
}

function paintLayers(
  painter: Painter,
  style: ComputedStyle,
  shape: Shape,
  edges: Edges,
  cover: Rect | undefined,
  slice: Slice | undefined,
): void {
  const within = (target: Painter, clip: ClipArea, draw: (painter: Painter, area: Shape) => void): void => {
    if (cover) draw(target, cover);
    else if (clip !== "border-area") draw(target, areaShape(shape, edges, clip));
    else target.group({ bounds: shape, mask: borderMask(style, shape, edges) }, (inner) => draw(inner, shape));
  };
  const paintAll = (target: Painter): void => {
    const color = style.backgroundColor;
    if (color.alpha > 0) within(target, backgroundColorClip(style), (inner, area) => fillShape(inner, area, color));
    for (const layer of backgroundLayers(style)) {
      const picture = painter.document.part(Pictures).ofImage(layer.image, style);
      const own = layer.fixed && painter.page ? pageArea(painter.page) : areaShape(shape, edges, layer.origin);
      const origin = picture && slice && !layer.fixed ? slicedOrigin(style, layer, picture, own, shape, slice) : own;
      if (!picture || !origin) continue;
      within(target, layer.clip, (inner, bounds) => {
        const draw = (last: Painter): void => paintImageLayer(last, layer, picture, origin, bounds);
        if (layer.blend === "normal") draw(inner);
        else inner.group({ bounds, blend: blendOf(layer.blend) }, draw);
      });
    }
  };
  // The layers blend with each other, and not with what is behind the box.
  if (style.backgroundBlendMode.every((mode) => mode === "normal")) paintAll(painter);
  else painter.group({ bounds: cover ?? shape }, paintAll);
}

function borderMask(style: ComputedStyle, shape: Shape, { border }: Edges): GroupOptions["mask"] {
  const lines = borderLines(style).map((line) => ({ ...line, color: BLACK }));
  return { by: "Alpha", draw: (painter) => paintBorder(painter, shape, border, lines) };
}

function fillShape(painter: Painter, area: Shape, color: Color): void {
  if (area.radii) painter.fill(pathOf(area), color);
  else if (area.width > 0 && area.height > 0) painter.fillRect(area.x, area.y, area.width, area.height, color);
}

/** The slice of a box whose style says how tall all of it is. */
export function knownSlice(style: ComputedStyle, rect: Rect, slice: Slice): Slice | undefined {
  if (slice.start === "left" || slice.start === "right")
    return typeof style.width === "number" && slice.below !== undefined ? slice : undefined;
  const { height } = styleHeights(style, undefined, slice.edges);
  if (height === undefined || (slice.start ?? "top") !== "top") return undefined;
  const rest = height + vertical(slice.edges.inset) - slice.above - rect.height * SP_PER_PT;
  return { ...slice, below: slice.below ?? Math.max(0, rest) };
}

/**
 * An image runs on through the fragments of its box (https://drafts.csswg.org/css-break-3/#break-decoration). A page is
 * painted before an automatic height is known, so an image that needs that height is fitted to each fragment instead.
 */
function slicedOrigin(
  style: ComputedStyle,
  layer: BackgroundLayer,
  picture: Replaced,
  own: Rect,
  rect: Rect,
  slice: Slice,
): Rect | undefined {
  const known = knownSlice(style, rect, slice);
  const whole = areaShape(unsliced(rect, known ?? slice), slice.edges, layer.origin);
  if (known) return whole;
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

type ImageLayer = Pick<BackgroundLayer, "position" | "size" | "repeat">;

export function paintImageLayer(
  painter: Painter,
  layer: ImageLayer,
  picture: Replaced,
  origin: Rect,
  clip: Shape,
): void {
  const [width, height] = tileSize(layer, picture, origin);
  const across = tiling(layer.repeat.x, layer.position.x, width, origin.width);
  const down = tiling(layer.repeat.y, layer.position.y, height, origin.height);
  paintTiles(
    painter,
    clip,
    { start: origin.x + across.offset, size: width, step: across.step },
    { start: origin.y + origin.height - down.offset - height, size: height, step: down.step },
    picture.paint,
  );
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
function tileSize({ size, repeat }: ImageLayer, picture: Replaced, area: Rect): [width: Pt, height: Pt] {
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
