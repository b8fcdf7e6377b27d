// Paints the layers of a colour glyph: https://learn.microsoft.com/typography/opentype/spec/colr
import type { Group, Layer, LayerColor } from "../../font/color-glyph.ts";
import { drawOutline } from "../../font/outline.ts";
import type { Face } from "../../font/types.ts";
import type { Image } from "../node/nodes.ts";
import { BLACK, type Color, gray, rgb } from "../paint/color.ts";
import { invert, type Matrix, type Rect, transformRect } from "../paint/matrix.ts";
import type { GroupOptions, Painter } from "../paint/painter.ts";
import { Path } from "../paint/path.ts";
import { paintGradient } from "./color-gradients.ts";

/** Decodes a bitmap of the face. Undefined if that fails. */
export type PngReader = (bytes: Buffer) => Image | undefined;

type Draw = (painter: Painter) => void;

/** In the order of `hb_paint_composite_mode_t`: the Porter-Duff modes, then PDF's blend modes. */
const MODES = [
  ...["clear", "src", "dest", "srcOver", "destOver", "srcIn", "destIn", "srcOut", "destOut", "srcAtop", "destAtop"],
  ...["xor", "plus", "Screen", "Overlay", "Darken", "Lighten", "ColorDodge", "ColorBurn", "HardLight", "SoftLight"],
  ...["Difference", "Exclusion", "Multiply", "Hue", "Saturation", "Color", "Luminosity"],
];

/**
 * What each Porter-Duff mode paints, in order: the source or the destination, whole, or only inside or outside the
 * other. That is exact where either is opaque or absent.
 */
const PORTER_DUFF: Record<string, readonly (readonly [part: "src" | "dest", where?: "in" | "out"])[]> = {
  clear: [],
  src: [["src"]],
  dest: [["dest"]],
  srcOver: [["dest"], ["src"]],
  destOver: [["src"], ["dest"]],
  srcIn: [["src", "in"]],
  destIn: [["dest", "in"]],
  srcOut: [["src", "out"]],
  destOut: [["dest", "out"]],
  srcAtop: [["dest"], ["src", "in"]],
  destAtop: [["src"], ["dest", "in"]],
  xor: [
    ["dest", "out"],
    ["src", "out"],
  ],
};

const rectOf = ([left, bottom, right, top]: readonly number[]): Rect => ({
  x: left,
  y: bottom,
  width: right - left,
  height: top - bottom,
});

const pathOf = ({ x, y, width, height }: Rect): Path => new Path().rect(x, y, width, height);

export class LayerPainter {
  constructor(
    private readonly face: Face,
    private readonly textColor: Color,
    private readonly readPng: PngReader,
  ) {}

  /** `area` is all that can show, in the painter's current coordinates. */
  paint(painter: Painter, layers: readonly Layer[], area: Rect): void {
    painter.document.environment.budget.check();
    const last = layers.findLastIndex((layer) => layer.kind === "group" && MODES[layer.mode] !== "srcOver");
    const group = layers[last];
    if (group?.kind === "group") this.composite(painter, layers.slice(0, last), group, area);
    for (const layer of layers.slice(last + 1)) this.paintLayer(painter, layer, area);
  }

  private paintLayer(painter: Painter, layer: Layer, area: Rect): void {
    if (layer.kind === "group") this.paint(painter, layer.layers, area);
    else if (layer.kind === "transform") this.paintTransformed(painter, layer.layers, layer.matrix as Matrix, area);
    else if (layer.kind === "box") this.paintInside(painter, layer.layers, pathOf(rectOf(layer.box)));
    else if (layer.kind === "glyph") this.paintInside(painter, layer.layers, this.outline(layer.glyph));
    else if (layer.kind === "solid") painter.fill(pathOf(area), this.colorOf(layer.color));
    else if (layer.kind === "png") this.readPng(layer.bytes)?.paint(painter, rectOf(layer.box));
    else paintGradient(painter, layer, area, (color) => this.colorOf(color));
  }

  private paintTransformed(painter: Painter, layers: readonly Layer[], matrix: Matrix, area: Rect): void {
    const inverse = invert(matrix);
    if (!inverse) return;
    painter.save();
    painter.transform(matrix);
    this.paint(painter, layers, transformRect(inverse, area));
    painter.restore();
  }

  private paintInside(painter: Painter, layers: readonly Layer[], path: Path): void {
    if (path.isEmpty) return;
    const only = soleLayer(layers);
    if (only?.kind === "solid") {
      painter.fill(path, this.colorOf(only.color));
      return;
    }
    painter.save();
    painter.clip(path);
    this.paint(painter, layers, path.bounds());
    painter.restore();
  }

  private composite(painter: Painter, below: readonly Layer[], group: Group, bounds: Rect): void {
    const parts: Record<"src" | "dest", Draw> = {
      src: (inner) => this.paint(inner, group.layers, bounds),
      dest: (inner) => this.paint(inner, below, bounds),
    };
    const mode = MODES[group.mode] ?? "clear";
    if (!(mode in PORTER_DUFF)) {
      painter.group({ bounds }, (inner) => {
        parts.dest(inner);
        // PDF cannot add colours; Screen comes nearest.
        inner.group({ bounds, blend: mode === "plus" ? "Screen" : mode }, parts.src);
      });
      return;
    }
    for (const [part, where] of PORTER_DUFF[mode]) {
      const other = { by: "Alpha", draw: parts[part === "src" ? "dest" : "src"] } as const;
      const mask = where === "out" ? opposite(other, bounds) : other;
      if (where) painter.group({ bounds, mask }, parts[part]);
      else parts[part](painter);
    }
  }

  private outline(glyph: number): Path {
    const path = new Path();
    drawOutline(this.face, glyph, path);
    return path;
  }

  private colorOf({ rgb: components, alpha }: LayerColor): Color {
    return components ? rgb(...components, alpha) : { ...this.textColor, alpha };
  }
}

function opposite(mask: GroupOptions["mask"], bounds: Rect): GroupOptions["mask"] {
  const draw: Draw = (painter) => {
    painter.fill(pathOf(bounds), gray(1));
    painter.group({ bounds, mask }, (inner) => inner.fill(pathOf(bounds), BLACK));
  };
  return { by: "Luminosity", draw };
}

/** The one layer that a list comes down to, through any transforms. */
function soleLayer(layers: readonly Layer[]): Layer | undefined {
  if (layers.length !== 1) return undefined;
  return layers[0].kind === "transform" ? soleLayer(layers[0].layers) : layers[0];
}
