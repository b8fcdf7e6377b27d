import { ARTIFACT } from "../../backend/structure.ts";
import { SP_PER_PT } from "../../core/sp.ts";
import { borderLines, paintBorder } from "../paint/border.ts";
import { cutOf, rectOf } from "../paint/effects.ts";
import { borderShape, growShape, ringOf } from "../paint/shape.ts";
import type { Fragment } from "./fragment.ts";

/** Leaves a gap in the border of a fieldset where its legend stands. */
export function withLegendGap(fieldset: Fragment): Fragment {
  const { box, edges, children } = fieldset;
  const legend = children.find(({ fragment }) => fragment.box === box?.extras?.legend);
  if (!legend || box?.style.visibility !== "visible") return fieldset;
  return {
    ...fieldset,
    decoration: "background",
    underlay(painter, left, top) {
      const [x, y] = [left * SP_PER_PT, -top * SP_PER_PT];
      const rect = rectOf(fieldset, x, y);
      const gap = rectOf(legend.fragment, x + edges.inset.left + legend.x, y + edges.inset.top + legend.y);
      painter.save();
      painter.clip(ringOf(growShape(rect, gap.height), gap), "evenodd");
      painter.tagged(ARTIFACT, () =>
        paintBorder(painter, borderShape(box.style, rect, cutOf(fieldset)), edges.border, borderLines(box.style)),
      );
      painter.restore();
    },
  };
}
