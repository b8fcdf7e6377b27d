// `background-clip: text` (https://drafts.csswg.org/css-backgrounds-4/#background-clip). The text is painted in a colour
// of the background, so that it can be selected, and then the background through its shape.
import type { GroupOptions, Painter } from "../../backend/paint/painter.ts";
import { ARTIFACT } from "../../backend/structure.ts";
import { type Sp, toPt } from "../../core/sp.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { Fragment } from "../layout/fragment.ts";
import { eachChild } from "../layout/walk.ts";
import { paintBackground } from "./background.ts";
import { rectOf } from "./effects.ts";

export function paintTextBackground(painter: Painter, style: ComputedStyle, fragment: Fragment, x: Sp, y: Sp): void {
  const bounds = rectOf(fragment, x, y);
  const mask = textMask((target) => paintLines(target, fragment, x, y));
  painter.tagged(ARTIFACT, () =>
    painter.group({ bounds, mask }, (inner) => paintBackground(inner, style, bounds, fragment.edges)),
  );
}

/** The shape of some text as a mask. Readers search masks too, so it is marked as saying nothing. */
export function textMask(paint: (painter: Painter) => void): GroupOptions["mask"] {
  const draw = (painter: Painter): void => {
    painter.out.write("/Span<</ActualText()>>BDC ");
    painter.save();
    paint(painter);
    painter.restore();
    painter.out.write("EMC ");
  };
  return { by: "Alpha", draw };
}

function paintLines(painter: Painter, fragment: Fragment, x: Sp, y: Sp): void {
  if (fragment.line) painter.box(fragment.line, toPt(x), -toPt(y));
  else eachChild(fragment, x, y, (child, left, top) => paintLines(painter, child, left, top));
}
