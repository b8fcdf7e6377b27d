// Box, Circle, Rule and Barcode.

import { drawing, imageNode } from "../../backend/node/create.ts";
import type { Box } from "../../backend/node/nodes.ts";
import { BLACK } from "../../backend/paint/color.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { Path } from "../../backend/paint/path.ts";
import { newTag } from "../../backend/structure.ts";
import type { Place } from "../../core/errors.ts";
import { type Sp, sp, toPt } from "../../core/sp.ts";
import { textOf } from "../../data/xpath/values.ts";
import { barcode } from "../../frontend/barcode/draw.ts";
import { encodeSymbol } from "../../frontend/barcode/symbols.ts";
import type { Block } from "../content.ts";
import { composed, heightOf } from "../grid/surface.ts";
import type { Command } from "../language/command.ts";
import type { Handlers, Run } from "../run.ts";
import { lineOf } from "../text/inlines.ts";
import { familyOf, fontOf } from "../text/spans.ts";
import { originOf } from "./objects.ts";

const SIDES = ["top", "right", "bottom", "left"];

function box(command: Command, run: Run): Block {
  const [width = 0, height = 0] = [command.extent("width"), command.extent("height")];
  const color = run.colors.get(command.text("background-color")) ?? BLACK;
  const padding = command.lengths("padding-*");
  const bleeds =
    command.read("bleed", 'sides such as "top,left"', (text) =>
      [text.trim().split(/[\s,]+/)].find((sides) => sides.every((side) => SIDES.includes(side))),
    ) ?? [];
  const set = (): Box => {
    const { across, down } = run.pages.grid;
    const [w, h] = [across.lengthOf(width), down.lengthOf(height)];
    const [top, right, bottom, left] = Object.entries(padding).map(([side, inset]) =>
      toPt(inset - (bleeds.includes(side) ? run.settings.bleed : 0)),
    );
    return drawing(w, h, 0, (painter: Painter, x, y) =>
      painter.fillRect(x + left, y - toPt(h) + bottom, toPt(w) - left - right, toPt(h) - top - bottom, color),
    );
  };
  return { kind: "block", set };
}

/** Its centre lies at the place that it is given. */
function circle(command: Command, run: Run): Block {
  const [radiusX = 0, radiusY] = [command.extent("radiusx"), command.extent("radiusy")];
  const [fill = BLACK, stroke] = ["background-color", "framecolor"].map((name) => run.colors.get(command.text(name)));
  const width = toPt(command.length("rulewidth") ?? (stroke ? sp(1) : 0));
  const [across, down] = originOf(command, 50);
  const set = (): Box => {
    const { grid } = run.pages;
    const x = toPt(grid.across.lengthOf(radiusX));
    const y = radiusY === undefined ? x : toPt(grid.down.lengthOf(radiusY));
    return drawing(0, 0, 0, (painter: Painter, left, top) => {
      const path = new Path().ellipse(left + (1 - 2 * across) * x, top - (1 - 2 * down) * y, x, y);
      painter.fill(path, fill);
      painter.stroke(path, stroke ?? fill, { width });
    });
  };
  return { kind: "block", set, floats: true };
}

/** It runs along the edge of its cells, and has no thickness of its own there. */
function rule(command: Command, run: Run): Block {
  const isAcross = command.choice("direction", ["horizontal", "vertical"]) !== "vertical";
  const [length = 0, thickness = sp(1)] = [command.extent("length"), command.extent("rulewidth")];
  const color = run.colors.get(command.text("color")) ?? BLACK;
  const isDashed = command.flag("dashed");
  const set = (): Box => {
    const { across, down } = run.pages.grid;
    const [w, h] = isAcross ? [across.lengthOf(length), 0] : [0, down.lengthOf(length)];
    const width = toPt((isAcross ? down : across).lengthOf(thickness));
    const stroke = { width, dashes: isDashed ? [3 * width] : [] };
    return drawing(w, h, 0, (painter: Painter, left, top) =>
      painter.stroke(new Path().moveTo(left, top).lineTo(left + toPt(w), top - toPt(h)), color, stroke),
    );
  };
  return { kind: "block", set, floats: true };
}

/** So many characters of four bytes fit into a QR code at each level. */
const MOST_AT_ANY_LEVEL = 318;

/** The most error correction that the smallest QR code has room for. */
function strongestLevel(value: string, place: Place | undefined): string {
  const sizeAt = (eclevel: string): number => encodeSymbol({ type: "qr", value, eclevel, place }).width;
  const least = sizeAt("L");
  const levels = value.length <= MOST_AT_ANY_LEVEL ? ["M", "Q", "H"] : [];
  let best = "L";
  for (const level of levels) {
    if (sizeAt(level) > least) break;
    best = level;
  }
  return best;
}

function barcodeBlock(command: Command, run: Run): Block {
  const type = command.choice("type", ["EAN13", "Code128", "QRCode", "DataMatrix"]) ?? "QRCode";
  const value = textOf(command.select());
  const [width, height] = [command.extent("width"), command.extent("height")];
  const look = { family: command.text("fontfamily"), color: run.colors.get(command.text("color")) };
  const [showText = type === "EAN13" || type === "Code128", keepsSize] = [
    command.flag("showtext"),
    command.flag("keepfontsize"),
  ];
  const [eclevel, overshoot] = [command.choice("eclevel", ["L", "M", "Q", "H"]), command.number("overshoot")];
  const set = (): Box => {
    const { across, down } = run.pages.grid;
    const family = familyOf(run, look);
    // The value of a Code 128 stands below the bars as ordinary text.
    const label = type === "Code128" && showText ? lineOf(run, [value], look) : undefined;
    const bars: Sp | undefined =
      height === undefined
        ? type === "Code128"
          ? sp(1, "cm")
          : undefined
        : down.lengthOf(height) - (label ? heightOf(label) : 0);
    const font =
      type === "EAN13" ? { ...fontOf(run, look).request, ...(keepsSize && { size: family.size }) } : undefined;
    const request = {
      type,
      value,
      place: command.place,
      eclevel: type === "QRCode" ? (eclevel ?? strongestLevel(value, command.place)) : undefined,
    };
    const drawn = {
      width: width === undefined ? undefined : across.lengthOf(width),
      height: bars,
      quietZone: 0,
      color: look.color,
      font,
      overshoot,
    };
    const node = imageNode(barcode({ ...request, ...drawn, showText: showText && type === "EAN13" }));
    if (run.document.hasTags) node.tag = newTag("Figure", { alt: value, place: command.place });
    if (!label) return node;
    return composed(node.width, node.height + heightOf(label), [
      { x: 0, y: 0, box: node },
      { x: (node.width - label.width) / 2, y: node.height, box: label },
    ]);
  };
  return { kind: "block", isInline: true, set: () => run.within(command, set) };
}

export const SHAPES: Handlers = {
  Box: (command, run, out) => void out.push(box(command, run)),
  Circle: (command, run, out) => void out.push(circle(command, run)),
  Rule: (command, run, out) => void out.push(rule(command, run)),
  Barcode: (command, run, out) => void out.push(barcodeBlock(command, run)),
};
