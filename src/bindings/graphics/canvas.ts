// The host's half of the canvas. `runtime/frontend/canvas.ts` records instructions, and they are replayed here.
import type { Document } from "../../backend/document/document.ts";
import type { Box } from "../../backend/node/nodes.ts";
import type { Radius } from "../../backend/paint/path.ts";
import { sp } from "../../core/sp.ts";
import { Canvas, type CanvasState, type Ink } from "../../frontend/canvas.ts";
import { func, hostClass, internalMembers } from "../../sandbox/binding.ts";
import * as t from "../../sandbox/types.ts";
import { type Outline, parsePathData } from "../../svg/outline.ts";
import { type Block, placeable, toBox } from "../frontend/block.ts";
import { color, colorClass } from "../frontend/color.ts";
import { drawingClass } from "../node/classes.ts";
import { gradientClass } from "./gradients.ts";
import { CAPS, FILL_RULES, type Instruction, JOINS, type Operation } from "./instructions.ts";

/** Instructions name these by their index. -1 is no ink, and so the canvas's own. */
interface Attachments {
  readonly inks: readonly Ink[];
  readonly contents: readonly Content[];
}

interface Content {
  readonly value: Box | Block;
}

type Replay = (canvas: Canvas, v: readonly number[], attached: Attachments) => unknown;

const recordingClass = hostClass<Canvas>("CanvasRecording");
const contentClass = hostClass<Content>("CanvasContent");
const ink = { ...t.oneOf(color, gradientClass), expected: "a colour or a gradient" };

const setting =
  (read: (v: readonly number[], attached: Attachments) => Partial<CanvasState>): Replay =>
  (canvas, v, attached) => {
    canvas.state = { ...canvas.state, ...read(v, attached) };
  };

const REPLAYS: Record<Operation, Replay> = {
  move: (canvas, v) => canvas.extend().moveTo(v[0], v[1]),
  line: (canvas, v) => canvas.extend().lineTo(v[0], v[1]),
  curve: (canvas, v) => canvas.extend().curveTo(v[0], v[1], v[2], v[3], v[4], v[5]),
  close: (canvas) => canvas.extend().close(),
  arc: (canvas, v) => canvas.extend().arc(v[0], v[1], v[2], v[2], v[3], v[4]),
  ellipse: (canvas, v) => canvas.extend().ellipse(v[0], v[1], v[2], v[3]),
  rect: (canvas, v) => canvas.extend().rect(v[0], v[1], v[2], v[3]),
  roundedRect: (canvas, [x, y, width, height, ...radii]) =>
    canvas.extend().roundedRect({ x, y, width, height }, fittedRadii(radii, width, height)),
  fill: (canvas, v, { inks }) => canvas.fill(inks[v[0]], FILL_RULES[v[1]]),
  stroke: (canvas, v, { inks }) => canvas.stroke(inks[v[0]], v[1]),
  clip: (canvas, v) => canvas.clip(FILL_RULES[v[0]]),
  transform: (canvas, v) => canvas.transform([v[0], v[1], v[2], v[3], v[4], v[5]]),
  save: (canvas) => canvas.save(),
  restore: (canvas) => canvas.restore(),
  place: (canvas, [x, y, index], { contents }) => canvas.place(x, y, boxMaker(contents[index], canvas.width - sp(x))),
  fillInk: setting((v, { inks }) => ({ fill: inks[v[0]] })),
  strokeInk: setting((v, { inks }) => ({ stroke: inks[v[0]] })),
  opacity: setting((v) => ({ opacity: v[0] })),
  width: setting((v) => ({ width: v[0] })),
  cap: setting((v) => ({ cap: CAPS[v[0]] })),
  join: setting((v) => ({ join: JOINS[v[0]] })),
  miterLimit: setting((v) => ({ miterLimit: v[0] })),
  dash: setting(([dashOffset, ...dashes]) => ({ dashes, dashOffset })),
};

const instruction = t.define(
  "a drawing instruction",
  (value): value is Instruction =>
    Array.isArray(value) &&
    Object.hasOwn(REPLAYS, value[0]) &&
    value.every((item, i) => i === 0 || Number.isFinite(item)),
);

/** As in CSS, radii that would overlap all shrink alike. */
function fittedRadii(radii: readonly number[], width: number, height: number): Radius[] {
  const shares = radii.map((radius, i) => (i % 2 === 0 ? width : height) / (radius + radii[(i + 1) % 4]) || 0);
  const scale = Math.min(1, ...shares);
  return radii.map((radius) => [radius * scale, radius * scale]);
}

function boxMaker({ value }: Content, room: number): (document: Document) => Box {
  const boxes = new WeakMap<Document, Box>();
  return (document) => {
    const box = boxes.get(document) ?? toBox(document, value, room);
    boxes.set(document, box);
    return box;
  };
}

function instructionsOf(outline: Outline): Instruction[] {
  return outline.map(({ kind, points }) => [kind, ...points.slice(kind === "move" ? 0 : 1).flat()]);
}

export default [
  internalMembers("canvas", {
    paint: func({ ink }, ({ ink }) => (ink.space === "gradient" ? gradientClass.wrap(ink) : colorClass.wrap(ink))),
    place: func({ box: placeable }, ({ box }) => contentClass.wrap({ value: box })),
    path: func({ data: t.string }, ({ data }) => {
      const { outline, error } = parsePathData(data);
      if (error)
        throw new t.Mismatch(`the path data is invalid: ${error}`, 'Use SVG path data, such as "M 0 0 L 10 10".');
      return instructionsOf(outline);
    }),
    record: func(
      {
        width: t.nonNegativeDimension,
        height: t.nonNegativeDimension,
        instructions: t.guest("CanvasInstructions", t.array(instruction)),
        inks: t.array(ink),
        contents: t.array(contentClass),
      },
      ({ width, height, instructions, ...attached }, { environment }) => {
        const canvas = new Canvas(width, height);
        for (const [operation, ...values] of instructions) REPLAYS[operation](canvas, values, attached);
        if (canvas.hasUnpaintedPath) {
          environment.log.warn("The last path of a canvas is never painted", {
            hint: "End it with fill() or stroke().",
          });
        }
        return recordingClass.wrap(canvas);
      },
    ),
    node: func({ recording: recordingClass }, ({ recording }) => drawingClass.wrap(recording.toNode())),
  }),
];
