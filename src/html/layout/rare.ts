// The layouts that most documents do without. The build loads this file when it is first called.
import { mathLayout } from "../math/layout.ts";
import { columnsLayout } from "./columns/columns.ts";
import { containable } from "./contained.ts";
import { framed } from "./frame.ts";
import { gridLayout } from "./grid/grid.ts";
import type { BoxLayout } from "./protocol.ts";

const LAYOUTS = {
  grid: containable(framed(gridLayout)),
  math: containable(framed(mathLayout)),
  columns: containable(framed(columnsLayout)),
};

export function rareLayout(kind: keyof typeof LAYOUTS): BoxLayout {
  return LAYOUTS[kind];
}
