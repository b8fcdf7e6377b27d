// `-bag-text-fit: shrink`: the content of a block is made smaller until it fits the block's width and height.
import { sp } from "../../core/sp.ts";
import { greatestScale } from "../../frontend/scaled.ts";
import { SLACK } from "./edges.ts";
import { createFragment } from "./fragment.ts";
import { type Content, type FormattingContext, UNBROKEN } from "./protocol.ts";
import { scaledFragment } from "./scaled.ts";

/** Text is not made smaller than this. What still does not fit overflows. */
const SMALLEST_TEXT = sp(4);

export function shrinkable<State>(formatting: FormattingContext<State>): FormattingContext<State> {
  return {
    widths: formatting.widths,
    layout(context, box, area, state) {
      if (box.style.bagTextFit === "none" || state !== undefined) return formatting.layout(context, box, area, state);
      const most = area.height ?? area.maxHeight;
      const { min } = formatting.widths(context, box);
      const widthAt = (scale: number): number => Math.floor(area.width / scale);
      const at = (scale: number): Content<State> | undefined =>
        formatting.layout(context, box, { ...area, ...UNBROKEN, width: widthAt(scale), floats: undefined }, undefined);
      const scale = greatestScale(
        Math.min(1, SMALLEST_TEXT / box.style.fontSize),
        (trial) => min * trial <= area.width + SLACK && (at(trial)?.height ?? 0) * trial <= most + SLACK,
      );
      const content = scale < 1 ? at(scale) : undefined;
      if (!content) return formatting.layout(context, box, area, state);
      const whole = createFragment(undefined, widthAt(scale), content.height, content.children, content);
      const fragment = scaledFragment(context, box.style, whole, scale);
      const { height, firstBaseline, lastBaseline } = fragment;
      if (height > area.room + SLACK && area.urgency !== "must") return undefined;
      return { children: [{ x: 0, y: 0, fragment }], height, firstBaseline, lastBaseline };
    },
  };
}
