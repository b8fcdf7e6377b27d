// Image.

import { drawing } from "../../backend/node/create.ts";
import type { Box } from "../../backend/node/nodes.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { type Sp, sp, toPt } from "../../core/sp.ts";
import { isElement, numberOf, textOf } from "../../data/xpath/values.ts";
import { ImageLibrary } from "../../frontend/images/load.ts";
import { sizedImageNode } from "../../frontend/images/sizing.ts";
import type { Picture } from "../../image/picture.ts";
import type { Block, Room } from "../content.ts";
import type { Axis } from "../grid/grid.ts";
import { composed } from "../grid/surface.ts";
import type { Command } from "../language/command.ts";
import { loadPicture } from "../pictures.ts";
import type { Handlers, Run } from "../run.ts";
import { type Extent, parseExtent } from "../units.ts";
import { taggerOf } from "./inline.ts";

type Size = Extent | "auto" | { readonly percent: number };

const SIZES = ["width", "height", "minwidth", "minheight", "maxwidth", "maxheight"];
/** An edge this near to the paper's touches it. */
const TOUCHING = sp(0.1);

function parseSize(text: string): Size | undefined {
  const percent = text.endsWith("%") ? numberOf(text.slice(0, -1)) : Number.NaN;
  return text === "auto" ? text : percent > 0 ? { percent } : parseExtent(text);
}

function pictureOf(command: Command, run: Run, file: string): Picture {
  const choice = { page: command.count("page"), box: command.text("visiblebox") };
  const type = command.text("imagetype");
  if (command.children.length === 0 || command.has("file"))
    return loadPicture(run, file, choice, command.text("fallback"));
  if (type !== undefined && type !== "svg") {
    command.fail(
      `bag runs no outside program, so it cannot draw an image of the type "${type}"`,
      "Convert it to SVG or PDF first.",
    );
  }
  const source = run
    .content(command)
    .map((item) => (isElement(item) && item.localName === "svg" ? item.outerHTML : textOf([item])));
  return run.document
    .part(ImageLibrary)
    .fromBytes(Buffer.from(source.join("")), "in the layout", { from: run.setup.input.path, place: command.place });
}

/** The segments of the XML file that has the picture's name. */
function shapeOf(run: Run, file: string): ReturnType<NonNullable<Block["outline"]>> {
  const { search, sources } = run.setup;
  const root = sources.read(search.read(file.replace(/\.\w+$/, ".xml"), "image shape"));
  const [across, down] = ["cells_x", "cells_y"].map((name) => numberOf(root.getElementsByTagName(name)[0]));
  const segments = root.getElementsByTagName("segment").map((segment) => {
    const [x1, x2, y1, y2] = ["x1", "x2", "y1", "y2"].map((name) => numberOf(segment.getAttribute(name) ?? ""));
    return { left: (x1 - 1) / across, right: x2 / across, top: (y1 - 1) / down, bottom: y2 / down };
  });
  if (segments.every(({ left, right, top, bottom }) => Number.isFinite(left + right + top + bottom))) return segments;
  return run.command?.fail(`The shape of ${file} needs cells_x, cells_y, and x1, x2, y1 and y2 on each segment`);
}

function image(command: Command, run: Run): Block {
  const file = command.text("file")?.trim() ?? "";
  const picture = pictureOf(command, run, file);
  const sizes = SIZES.map((name) => command.read(name, 'a number of cells, a length or "100%"', parseSize));
  const [clips, stretches, hasShape] = [command.flag("clip"), command.flag("stretch"), command.flag("imageshape")];
  const [rotate, opacity = 100, leastDpi] = [
    command.number("rotate"),
    command.number("opacity"),
    command.number("dpiwarn"),
  ];
  const [padding, margin] = [command.lengths("padding-*", command.length("padding")), command.lengths("margin-*")];
  const bleeds = command.choice("bleed", ["auto", "no"]) === "auto";
  const tag = taggerOf(command, run, "Figure");

  const set = (room: Room): Box => {
    const { across, down } = run.pages.grid;
    const resolve = (size: Size | undefined, axis: Axis): Sp | undefined =>
      size === undefined || size === "auto"
        ? undefined
        : typeof size === "object" && "percent" in size
          ? (room.width * size.percent) / 100
          : axis.lengthOf(size);
    const [width, height, minWidth, minHeight, maxWidth, maxHeight] = sizes.map((size, at) =>
      resolve(size, at % 2 ? down : across),
    );
    const fit = clips ? "cover" : stretches ? "contain" : undefined;
    const natural = sizedImageNode(picture, { width, height, minWidth, minHeight, maxWidth, maxHeight, fit, rotate });
    const dpi = ((picture.pixels?.width ?? Infinity) * 72) / toPt(natural.width);
    if (leastDpi !== undefined && dpi < leastDpi)
      run.warn(`The image ${picture.name} has only ${Math.round(dpi)} dpi`, undefined, command);

    const { at } = room;
    const bleed = (distance: (at: { x: Sp; y: Sp }) => Sp): Sp =>
      bleeds && at && Math.abs(distance(at)) < TOUCHING ? run.settings.bleed : 0;
    const left = padding.left - bleed(({ x }) => x);
    const top = padding.top - bleed(({ y }) => y);
    const right = padding.right - bleed(({ x }) => x + natural.width - run.pages.sheet.width);
    const bottom = padding.bottom - bleed(({ y }) => y + natural.height - run.pages.sheet.height);
    const node = { ...natural, width: natural.width - left - right, height: natural.height - top - bottom, tag: tag() };
    const shown = opacity >= 100 ? node : faded(node, opacity / 100);
    const [outerWidth, outerHeight] = [
      margin.left + natural.width + margin.right,
      margin.top + natural.height + margin.bottom,
    ];
    if (outerWidth === node.width && outerHeight === node.height) return shown;
    return composed(outerWidth, outerHeight, [{ x: margin.left + left, y: margin.top + top, box: shown }]);
  };
  return { kind: "block", isInline: true, set, outline: hasShape ? () => shapeOf(run, file) : undefined };
}

function faded(box: Box, opacity: number): Box {
  const [width, height] = [toPt(box.width), toPt(box.height)];
  return drawing(box.width, box.height, 0, (painter: Painter, x, y) =>
    painter.group({ bounds: { x, y: y - height, width, height }, opacity }, (inner) => inner.box(box, x, y)),
  );
}

export const IMAGE: Handlers = { Image: (command, run, out) => void out.push(image(command, run)) };
