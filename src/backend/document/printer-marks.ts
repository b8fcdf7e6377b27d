import type { Pt } from "../../core/sp.ts";
import { gray, type SpotColor } from "../paint/color.ts";
import type { Painter } from "../paint/painter.ts";
import { Path } from "../paint/path.ts";
import { ARTIFACT } from "../structure.ts";

const GAP: Pt = 3;
const LENGTH: Pt = 18;
/** The room that marks need outside the bleed. */
export const MARK_ROOM: Pt = GAP + LENGTH + GAP;

/** Prints on every plate. */
const REGISTRATION: SpotColor = { space: "spot", name: "All", tint: 1, alternate: gray(0), alpha: 1 };

/** Cut marks in line with the trimmed edges, and registration crosses at the middle of each side. */
export function paintPrinterMarks(
  painter: Painter,
  width: Pt,
  height: Pt,
  bleed: Pt,
  marks: { cut: boolean; cross: boolean },
): void {
  const path = new Path();
  const [near, far] = [bleed + GAP, bleed + GAP + LENGTH];
  if (marks.cut) {
    for (const [x, outX] of [
      [0, -1],
      [width, 1],
    ]) {
      for (const [y, outY] of [
        [0, -1],
        [height, 1],
      ]) {
        path.moveTo(x + outX * near, y).lineTo(x + outX * far, y);
        path.moveTo(x, y + outY * near).lineTo(x, y + outY * far);
      }
    }
  }
  if (marks.cross) {
    const [out, arm] = [(near + far) / 2, LENGTH / 2];
    for (const [x, y] of [
      [width / 2, -out],
      [width / 2, height + out],
      [-out, height / 2],
      [width + out, height / 2],
    ]) {
      path
        .moveTo(x - arm, y)
        .lineTo(x + arm, y)
        .moveTo(x, y - arm)
        .lineTo(x, y + arm)
        .ellipse(x, y, arm / 2, arm / 2);
    }
  }
  painter.tagged(ARTIFACT, () => painter.stroke(path, REGISTRATION, { width: 0.25 }));
}
