// A vector drawing, recorded once and painted as often as it is placed. Lengths are points, with y upwards.
import type { Document } from "../backend/document/document.ts";
import { drawing } from "../backend/node/create.ts";
import type { Box, Drawing } from "../backend/node/nodes.ts";
import { BLACK, type Color, faded } from "../backend/paint/color.ts";
import type { Gradient } from "../backend/paint/gradient.ts";
import { type Matrix, translation } from "../backend/paint/matrix.ts";
import type { FillRule, Painter, Stroke } from "../backend/paint/painter.ts";
import { Path } from "../backend/paint/path.ts";
import { type Pt, type Sp, toPt } from "../core/sp.ts";

export type Ink = Color | Gradient;

export interface CanvasState extends Stroke {
  readonly fill: Ink;
  readonly stroke: Ink;
  readonly opacity: number;
}

/** What a box paints may reach past its edges. */
const OVERHANG = 1000;

export class Canvas {
  state: CanvasState = { fill: BLACK, stroke: BLACK, opacity: 1, width: 1 };

  private readonly steps: ((painter: Painter) => void)[] = [];
  private readonly saved: CanvasState[] = [];
  private path = new Path();
  private painted = false;

  constructor(
    readonly width: Sp,
    readonly height: Sp,
  ) {}

  /** Whether a path has been built and never used. */
  get hasUnpaintedPath(): boolean {
    return !this.painted && !this.path.isEmpty;
  }

  /** The path to add to. It lasts until something is added after painting, so one can be filled and then stroked. */
  extend(): Path {
    if (this.painted) this.path = new Path();
    this.painted = false;
    return this.path;
  }

  fill(ink: Ink = this.state.fill, rule?: FillRule): void {
    const [path, paint] = [this.usePath(), fadedInk(ink, this.state.opacity)];
    this.steps.push((painter) => painter.fill(path, paint, rule));
  }

  stroke(ink: Ink = this.state.stroke, width: Pt = this.state.width): void {
    const [path, paint, stroke] = [this.usePath(), fadedInk(ink, this.state.opacity), { ...this.state, width }];
    this.steps.push((painter) => painter.stroke(path, paint, stroke));
  }

  clip(rule?: FillRule): void {
    const path = this.usePath();
    this.steps.push((painter) => painter.clip(path, rule));
  }

  transform(matrix: Matrix): void {
    this.steps.push((painter) => painter.transform(matrix));
  }

  save(): void {
    this.saved.push(this.state);
    this.steps.push((painter) => painter.save());
  }

  restore(): void {
    const state = this.saved.pop();
    if (!state) return;
    this.state = state;
    this.steps.push((painter) => painter.restore());
  }

  /** Puts the top left corner of a box at the point. A table becomes a box only once its document is known. */
  place(x: Pt, y: Pt, boxFor: (document: Document) => Box): void {
    const { opacity } = this.state;
    this.steps.push((painter) => {
      const box = boxFor(painter.document);
      const [width, height] = [toPt(box.width), toPt(box.height + box.depth)];
      const bounds = {
        x: x - OVERHANG,
        y: y - height - OVERHANG,
        width: width + 2 * OVERHANG,
        height: height + 2 * OVERHANG,
      };
      if (opacity === 1) painter.box(box, x, y);
      else painter.group({ bounds, opacity }, (inner) => inner.box(box, x, y));
    });
  }

  /** A node can stand in one list only, so each use takes a new one. */
  toNode(): Drawing {
    return drawing(this.width, this.height, 0, (painter: Painter, left, top) => {
      painter.document.environment.budget.check();
      painter.save();
      painter.transform(translation(left, top - toPt(this.height)));
      for (const step of this.steps) step(painter);
      for (let open = this.saved.length; open >= 0; open--) painter.restore();
    });
  }

  private usePath(): Path {
    this.painted = true;
    return this.path;
  }
}

function fadedInk(ink: Ink, opacity: number): Ink {
  if (opacity === 1) return ink;
  if (ink.space !== "gradient") return faded(ink, opacity);
  return { ...ink, stops: ink.stops.map(({ offset, color }) => ({ offset, color: faded(color, opacity) })) };
}
