// Paints something through a filter. It goes into a small PDF of its own, which a helper thread turns into pixels and
// filters. Those pixels show, and over them lies the text again, unseen, to be found and copied.
import { createDocument } from "../../backend/document/create.ts";
import type { Document } from "../../backend/document/document.ts";
import { drawing } from "../../backend/node/create.ts";
import { compose, type Matrix, type Rect } from "../../backend/paint/matrix.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { paintTextOnly, TextOnlyPainter } from "../../backend/paint/text-only.ts";
import { ARTIFACT } from "../../backend/structure.ts";
import type { Log } from "../../core/environment.ts";
import { HelperFault } from "../../core/helper-thread.ts";
import { clamp } from "../../core/numbers.ts";
import { sp } from "../../core/sp.ts";
import { BitmapStreams } from "../../image/bitmap-streams.ts";
import { writeImage } from "../../image/image-object.ts";
import { type FilterTask, pixelThread, type RasterTask } from "../../image/tasks.ts";
import type { Ref } from "../../pdf/objects.ts";
import { type Draw, type FilterMode, type FilterStep, LAYER, markup } from "../../svg/filters/filtering.ts";
import { rectPath, union, widened } from "../../svg/scene.ts";
import { FontLibrary } from "../fonts/library.ts";

const SCREEN_DPI = 96;
/** Multiples of the screen's, so that edges which lie on whole CSS pixels stay sharp. */
const [PRINT_DPI, LARGE_DPI] = [288, 192];
/** A filter takes some 0.3 s for each million pixels. */
const MOST_AT_PRINT_DPI = 1e6;
export const MAX_FILTER_PIXELS = 9e6;
/** A side of the page that is rasterised, on which a point is a pixel. */
const [LEAST_SIDE, MOST_SIDE] = [3, 14_000];
/** A blur with this many pixels in its deviation is as smooth as with more. */
const PIXELS_IN_BLUR = 4;
/** For the buffers of the renderer and of the filter. */
const BYTES_PER_PIXEL = 24;

const ignore = (): undefined => undefined;
/** What is painted twice warns when it is painted in the document itself. */
const SILENCE: Log = { debug: ignore, info: ignore, warn: ignore, error: ignore, currentPlace: ignore };

/** The pixels that cover `area`. */
interface Grid {
  readonly area: Rect;
  readonly width: number;
  readonly height: number;
}

/** By a digest of all that went into them. A letterhead has the same on every page. */
class FilteredImages {
  readonly known = new Map<string, Ref | undefined>();
}

/** The painter's y axis points down. */
export function paintFiltered(painter: Painter, steps: readonly FilterStep[], draw: Draw, mode: FilterMode): void {
  const whole = union(steps.map(roomOf));
  const grid = painter instanceof TextOnlyPainter ? undefined : gridOf(painter, steps, whole);
  const ref = grid && imageOf(painter.document, steps, draw, grid);
  if (grid && ref) {
    const { x, y, width, height } = grid.area;
    painter.save();
    painter.clip(rectPath(steps[steps.length - 1].region));
    painter.tagged(painter.tag?.role === "Figure" ? undefined : ARTIFACT, () =>
      painter.xObject(ref, [width, 0, 0, -height, x, y + height]),
    );
    painter.restore();
  }
  if (mode === "alone") return;
  if (mode === "under" || (grid && !ref)) draw(painter);
  else paintTextOnly(painter, widened(whole, 1), draw);
}

/** Red, green, blue and alpha of what `draw` paints within `area`, row by row from its least y. Sides are 3 or more. */
export function rasterize(document: Document, area: Rect, width: number, height: number, draw: Draw): Uint8Array {
  const { budget } = document.environment;
  budget.check(BYTES_PER_PIXEL * width * height);
  const pdf = layersAsPdf(document, [draw], { area, width, height });
  return pixelThread<RasterTask>().run({ kind: "raster", pdf, width, height }, budget);
}

const roomOf = ({ region, margin = 0 }: FilterStep): Rect => widened(region, margin);

function gridOf({ matrix, document }: Painter, steps: readonly FilterStep[], region: Rect): Grid | undefined {
  const [a, b, c, d, e, f] = matrix;
  const inches = [Math.hypot(a, b) / 72, Math.hypot(c, d) / 72];
  const [across, down] = [inches[0] * region.width, inches[1] * region.height];
  if (!(across > 0 && down > 0 && Number.isFinite(across * down))) return undefined;
  const usual = across * down * PRINT_DPI ** 2 > MOST_AT_PRINT_DPI ? LARGE_DPI : PRINT_DPI;
  const finest = steps.some(({ usesKernel }) => usesKernel)
    ? SCREEN_DPI
    : document.part(BitmapStreams).sampling.dpi || usual;
  const blur = (steps.length === 1 ? (steps[0].blur ?? 0) : 0) * Math.min(...inches);
  const wanted = Math.min(finest, SCREEN_DPI * Math.ceil(PIXELS_IN_BLUR / blur / SCREEN_DPI));
  const dpi = Math.min(wanted, Math.sqrt(MAX_FILTER_PIXELS / (across * down)), MOST_SIDE / Math.max(across, down));
  // Where nothing is turned, the pixels line up with those of a viewer.
  const isStraight = Math.abs(b) + Math.abs(c) < 1e-9;
  const span = (start: number, length: number, axis: number, origin: number): [number, number, number] => {
    const size = 1 / (inches[axis] * dpi);
    const first = origin + size * Math.floor((start - origin) / size + 1e-3);
    const count = clamp(Math.ceil((start + length - first) / size - 1e-3), LEAST_SIDE, MOST_SIDE + 2);
    return [first, count * size, count];
  };
  const [x, spanX, width] = span(region.x, region.width, 0, isStraight ? -e / a : region.x);
  const [y, spanY, height] = span(region.y, region.height, 1, isStraight ? -f / d : region.y);
  return { area: { x, y, width: spanX, height: spanY }, width, height };
}

function imageOf(document: Document, steps: readonly FilterStep[], draw: Draw, grid: Grid): Ref | undefined {
  const { environment, colors, reproducible } = document;
  const { width, height } = grid;
  const source: Draw = (painter) => {
    if (steps[0].margin) painter.clip(rectPath(steps[0].region));
    draw(painter);
  };
  const layers = [...steps.flatMap((step) => step.layers ?? []), source];
  environment.budget.check(width * height * (BYTES_PER_PIXEL + 4 * layers.length));
  const [pdf, svg] = [layersAsPdf(document, layers, grid), svgOf(steps, grid)];
  const key = process.getBuiltinModule("node:crypto").createHash("sha256").update(pdf).update(svg.join()).digest("hex");
  const { known } = document.part(FilteredImages);
  if (known.has(key)) return known.get(key);
  const { quality } = document.part(BitmapStreams).sampling;
  const finishing = { quality, conversion: colors.conversionFor(3), isReproducible: reproducible };
  try {
    const image = pixelThread<FilterTask>().run(
      { kind: "filter", pdf, svg, width, height, ...finishing },
      environment.budget,
    );
    known.set(key, writeImage(document, image, { user: "A filter", isSmooth: true }));
  } catch (error) {
    if (!(error instanceof HelperFault)) throw error;
    known.set(key, undefined);
    environment.log.warn("A filter could not be run, so its element is drawn without it", {
      hint: "Check the filter's values.",
    });
  }
  return known.get(key);
}

/** The markup, cut where the address of each layer goes. The last layer is what is filtered. */
function svgOf(steps: readonly FilterStep[], { area, width, height }: Grid): string[] {
  const picture = { ...area, preserveAspectRatio: "none", "image-rendering": "optimizeSpeed", href: "@layer@" };
  const filters = steps.map((step, index) =>
    markup(
      "filter",
      { id: `f${index}`, filterUnits: "userSpaceOnUse", ...roomOf(step) },
      step.primitives.replaceAll("@layer@", "").replaceAll(LAYER, markup("feImage", picture)),
    ),
  );
  const content = markup(
    "g",
    { filter: steps.map((_, index) => `url(#f${index})`).join(" ") },
    markup("image", picture),
  );
  const viewBox = `${area.x} ${area.y} ${area.width} ${area.height}`;
  const root = { xmlns: "http://www.w3.org/2000/svg", width, height, viewBox, preserveAspectRatio: "none" };
  return markup("svg", root, filters.join("") + content).split("@layer@");
}

function layersAsPdf({ environment }: Document, layers: readonly Draw[], { area, width, height }: Grid): Buffer {
  const parts: Buffer[] = [];
  const output = {
    name: "",
    write: (bytes: Uint8Array) => void parts.push(Buffer.from(bytes)),
    overwrite: ignore,
    commit: ignore,
  };
  const own = { ...environment, log: SILENCE, pictures: undefined, pdf: undefined };
  const document = createDocument(own, "", output);
  document.reproducible = true;
  document.writer.compressLevel = 0;
  // It lends the embedding of colour fonts.
  document.part(FontLibrary);
  const toPage: Matrix = compose(
    [width / area.width, 0, 0, -height / area.height, 0, height],
    [1, 0, 0, 1, -area.x, -area.y],
  );
  for (const draw of layers) {
    const page = document.newPage((blank) => Object.assign(blank, { width: sp(width), height: sp(height) }));
    const paint = (painter: Painter): void => {
      painter.save();
      painter.transform(toPage);
      draw(painter);
      painter.restore();
    };
    page.outputAt(0, sp(height), drawing(sp(width), sp(height), 0, paint));
  }
  document.finish();
  return Buffer.concat(parts);
}
