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

/** The shape of some text as a mask. Readers search masks too. */
export function textMask(paint: (painter: Painter) => void): GroupOptions["mask"] {
  return { by: "Alpha", draw: (painter) => withoutText(painter, () => paint(painter)) };
}

/** Marks what `paint` paints as saying nothing, so that readers do not find its text twice. */
export function withoutText(painter: Painter, paint: () => void): void {
  painter.save();
  painter.out.write("/Span<</ActualText()>>BDC ");
  painter.save();
  painter.tagged(ARTIFACT, paint);
  painter.restore();
  painter.out.write("EMC ");
  painter.restore();
}

function paintLines(painter: Painter, fragment: Fragment, x: Sp, y: Sp): void {
  if (fragment.line) painter.box(fragment.line, toPt(x), -toPt(y));
  else eachChild(fragment, x, y, (child, left, top) => paintLines(painter, child, left, top));
}
