import { clamp } from "../../core/numbers.ts";
import type { ContentStream } from "../../pdf/content-stream.ts";
import type { Rect } from "./matrix.ts";

type Operator = "m" | "l" | "c" | "h" | "re";
const OPERAND_COUNT: Record<Operator, number> = { m: 2, l: 2, c: 6, h: 0, re: 4 };

/** The horizontal and vertical radius of a corner. */
export type Radius = readonly [x: number, y: number];

/** How far the control points of a quarter of an ellipse are from its corner, in radii. */
const HANDLE = 1 - (4 / 3) * Math.tan(Math.PI / 8);

/** An outline made of lines and cubic Bézier curves. */
export class Path {
  private readonly operators: Operator[] = [];
  private readonly operands: number[] = [];

  get isEmpty(): boolean {
    return this.operators.length === 0;
  }

  moveTo(x: number, y: number): this {
    this.operands.push(x, y);
    return this.add("m");
  }

  /** Starts the path if it is empty. */
  lineTo(x: number, y: number): this {
    this.operands.push(x, y);
    return this.add(this.isEmpty ? "m" : "l");
  }

  curveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): this {
    if (this.isEmpty) this.moveTo(x1, y1);
    this.operands.push(x1, y1, x2, y2, x, y);
    return this.add("c");
  }

  close(): this {
    return this.isEmpty ? this : this.add("h");
  }

  rect(x: number, y: number, width: number, height: number): this {
    this.operands.push(x, y, width, height);
    return this.add("re");
  }

  /** A line to the start of an elliptical arc, then the arc. Angles are radians from the x axis towards the y axis. */
  arc(x: number, y: number, radiusX: number, radiusY: number, from: number, to: number): this {
    const sweep = clamp(to - from, -2 * Math.PI, 2 * Math.PI);
    const pieces = Math.ceil(Math.abs(sweep) / (Math.PI / 2) - 1e-9);
    const step = sweep / pieces;
    const handle = (4 / 3) * Math.tan(step / 4);
    const point = (angle: number, lead: number): [number, number] => [
      x + radiusX * (Math.cos(angle) - lead * Math.sin(angle)),
      y + radiusY * (Math.sin(angle) + lead * Math.cos(angle)),
    ];
    this.lineTo(...point(from, 0));
    for (let i = 0; i < pieces; i++) {
      const [start, end] = [from + i * step, from + (i + 1) * step];
      this.curveTo(...point(start, handle), ...point(end, -handle), ...point(end, 0));
    }
    return this;
  }

  ellipse(x: number, y: number, radiusX: number, radiusY: number): this {
    return this.moveTo(x + radiusX, y)
      .arc(x, y, radiusX, radiusY, 0, 2 * Math.PI)
      .close();
  }

  /** With y upwards, `radii` run as in CSS: top left, top right, bottom right, bottom left. They must fit. */
  roundedRect({ x, y, width, height }: Rect, radii: readonly Radius[]): this {
    const right = x + width;
    const top = y + height;
    return this.moveTo(x + radii[3][0], y)
      .corner(right, y, -radii[2][0], 0, 0, radii[2][1])
      .corner(right, top, 0, -radii[1][1], -radii[1][0], 0)
      .corner(x, top, radii[0][0], 0, 0, -radii[0][1])
      .corner(x, y, 0, radii[3][1], radii[3][0], 0)
      .close();
  }

  /** A line towards a corner and a curve around it, whose ends are given from that corner. */
  private corner(x: number, y: number, fromX: number, fromY: number, toX: number, toY: number): this {
    this.operators.push("l", "c");
    this.operands.push(x + fromX, y + fromY, x + HANDLE * fromX, y + HANDLE * fromY);
    this.operands.push(x + HANDLE * toX, y + HANDLE * toY, x + toX, y + toY);
    return this;
  }

  /** A rectangle around all points, control points included, widened by `margin`. */
  bounds(margin = 0): Rect {
    let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
    const include = (x: number, y: number): void => {
      [left, bottom, right, top] = [Math.min(left, x), Math.min(bottom, y), Math.max(right, x), Math.max(top, y)];
    };
    const values = this.operands;
    let at = 0;
    for (const operator of this.operators) {
      const end = at + OPERAND_COUNT[operator];
      if (operator === "re") include(values[at] + values[at + 2], values[at + 1] + values[at + 3]);
      for (let i = at; i < (operator === "re" ? at + 2 : end); i += 2) include(values[i], values[i + 1]);
      at = end;
    }
    if (left > right) return { x: 0, y: 0, width: 0, height: 0 };
    return {
      x: left - margin,
      y: bottom - margin,
      width: right - left + 2 * margin,
      height: top - bottom + 2 * margin,
    };
  }

  /** Each operator with its operands. */
  *steps(): Generator<[Operator, number[]]> {
    let at = 0;
    for (const operator of this.operators) {
      yield [operator, this.operands.slice(at, at + OPERAND_COUNT[operator])];
      at += OPERAND_COUNT[operator];
    }
  }

  writeTo(out: ContentStream, decimals: number): void {
    let at = 0;
    for (const operator of this.operators) {
      for (const end = at + OPERAND_COUNT[operator]; at < end; at++) out.number(this.operands[at], decimals);
      out.write(operator).write(" ");
    }
  }

  private add(operator: Operator): this {
    this.operators.push(operator);
    return this;
  }
}
