// The commands that wrap other objects: Frame, Transformation, Clip and Overlay.
import type { Box } from "../../backend/node/nodes.ts";
import { BLACK } from "../../backend/paint/color.ts";
import { IDENTITY, type Matrix } from "../../backend/paint/matrix.ts";
import { type Sp, sp } from "../../core/sp.ts";
import { type Items, numberOf, stringOf } from "../../data/xpath/values.ts";
import { type Block, contentOf, type Room } from "../content.ts";
import { composed, heightOf } from "../grid/surface.ts";
import type { Command } from "../language/command.ts";
import type { Handler, Handlers, Run } from "../run.ts";
import { type Framing, framed, SQUARE, transformed } from "../transform.ts";

const CORNERS = ["top-left", "top-right", "bottom-right", "bottom-left"].map((corner) => `border-${corner}-radius`);
const ORIGINS: Readonly<Record<string, number>> = { left: 0, top: 0, center: 50, middle: 50, right: 100, bottom: 100 };

export function blocksIn(command: Command, run: Run, items: Items = run.content(command)): Block[] {
  return items.flatMap((item) => {
    const content = contentOf(item);
    if (content?.kind === "block") return [content];
    if (!content && stringOf(item).trim() === "") return [];
    const hint = "Put text into a Paragraph, and that into a Textblock.";
    return command.fail(`${command.element.localName} takes objects, such as a Textblock, a Table or an Image`, hint);
  });
}

export function radiiOf(command: Command): Sp[] {
  const all = command.length("border-radius") ?? 0;
  return CORNERS.map((name) => command.length(name) ?? all);
}

export function lineOf(command: Command, run: Run): NonNullable<Framing["line"]> {
  return { width: command.length("rulewidth") ?? sp(0.4), color: run.colors.get(command.text("framecolor")) ?? BLACK };
}

/** As shares of the object's size, from its top left corner. */
export function originOf(command: Command, otherwise: number): [across: number, down: number] {
  const parse = (text: string): number | undefined =>
    [Object.hasOwn(ORIGINS, text) ? ORIGINS[text] : numberOf(text)].find(Number.isFinite);
  const share = (name: string): number =>
    (command.read(name, "a side or a number from 0 to 100", parse) ?? otherwise) / 100;
  return [share("origin-x"), share("origin-y")];
}

function parseMatrix(text: string): Matrix | undefined {
  const [a, b, c, d, e, f, ...more] = text
    .trim()
    .split(/[\s,]+/)
    .map(numberOf);
  return Number.isFinite(a + b + c + d + e + f) && more.length === 0 ? [a, b, c, d, e, f] : undefined;
}

/** `keepsWidth` says that the result is as wide as what it wraps. */
const wrapper =
  (wrapperFor: (command: Command, run: Run) => (box: Box) => Box, keepsWidth = true): Handler =>
  (command, run, out) => {
    const wrap = wrapperFor(command, run);
    for (const block of blocksIn(command, run)) {
      const set = (room: Room): Box => wrap(block.set(room));
      out.push({ ...block, set, parts: undefined, widths: keepsWidth ? block.widths : undefined } satisfies Block);
    }
  };

function clipper(command: Command): (box: Box) => Box {
  const { top, right, bottom, left } = command.sides("*", (name) => command.length(name));
  const [width, height] = [command.length("width"), command.length("height")];
  const keepsSize = command.choice("method", ["clip", "frame"]) === "frame";
  const span = (
    size: Sp,
    start: Sp | undefined,
    end: Sp | undefined,
    length: Sp | undefined,
  ): [start: Sp, length: Sp] =>
    length === undefined
      ? [start ?? 0, Math.max(0, size - (start ?? 0) - (end ?? 0))]
      : [start ?? (end === undefined ? 0 : size - end - length), length];
  return (box) => {
    const [[x, across], [y, down]] = [span(box.width, left, right, width), span(heightOf(box), top, bottom, height)];
    const cut = framed(composed(across, down, [{ x: -x, y: -y, box }]), SQUARE);
    return keepsSize ? composed(box.width, heightOf(box), [{ x, y, box: cut }]) : cut;
  };
}

/** An object of an overlay, and where its lower left corner lies, as shares of the first object's size. */
interface Layer extends Block {
  readonly at?: readonly [across: number, up: number];
}

export const OBJECTS: Handlers = {
  Frame: wrapper((command, run) => {
    const background = run.colors.get(command.text("background-color"));
    const framing = {
      background,
      line: lineOf(command, run),
      radii: radiiOf(command),
      clips: command.flag("clip") ?? true,
    };
    return (box) => framed(box, framing);
  }),
  Transformation: wrapper((command) => {
    const [matrix = IDENTITY, origin] = [command.read("matrix", "six numbers", parseMatrix), originOf(command, 0)];
    return (box) => transformed(box, matrix, ...origin);
  }),
  Clip: wrapper(clipper, false),
  Position(command, run, out) {
    const at = [(command.number("x") ?? 0) / 100, (command.number("y") ?? 0) / 100] as const;
    for (const block of blocksIn(command, run)) out.push({ ...block, at } satisfies Layer);
  },
  Overlay(command, run, out) {
    const [base, ...layers]: Layer[] = blocksIn(command, run);
    if (!base) return;
    const set = (room: Room): Box => {
      const box = base.set(room);
      const above = layers.map(({ set, at: [across, up] = [0, 0] }) => {
        const layer = set(room);
        return { x: across * box.width, y: (1 - up) * heightOf(box) - heightOf(layer), box: layer };
      });
      return composed(box.width, heightOf(box), [{ x: 0, y: 0, box }, ...above]);
    };
    out.push({ kind: "block", set, widths: base.widths, isInline: true } satisfies Block);
  },
};
