// Labels whose `writing-mode` is vertical (https://drafts.csswg.org/css-writing-modes-4/#orthogonal-flows): the content is
// laid out as usual, in one piece, and then turned.
import { clamp } from "../../core/numbers.ts";
import { type Sp, sp } from "../../core/sp.ts";
import { type Box, createBox } from "../boxes/box.ts";
import { edgesOf } from "./edges.ts";
import { createFragment } from "./fragment.ts";
import { type Content, type ContentArea, type FormattingContext, type LayoutContext, UNBROKEN } from "./protocol.ts";
import { styleHeights } from "./sizing.ts";

/** Without a height, lines wrap at this length, which most pages have room for. */
const LONGEST_LINE = sp(160, "mm");
/** Content that would be wider than this is no label, and could not break over pages if it were turned. */
const WIDEST_LABEL = sp(160, "mm");

export function turnable<State>(formatting: FormattingContext<State>): FormattingContext<State> {
  const turned = (context: LayoutContext, box: Box, height: Sp | undefined, min: Sp, max: Sp) => {
    const length = height ?? clamp(Math.min(formatting.widths(context, box).max, LONGEST_LINE), min, max);
    const area: ContentArea = {
      ...UNBROKEN,
      width: length,
      height: undefined,
      minHeight: 0,
      maxHeight: Infinity,
      consumed: 0,
      floats: undefined,
    };
    const content = formatting.layout(context, box, area, undefined);
    if (content && content.height <= WIDEST_LABEL) return { content, length };
    context.memo(box, warnOfLength);
    return undefined;
  };
  return {
    widths(context, box) {
      if (!box.style.isTurned) return formatting.widths(context, box);
      const { height, min, max } = styleHeights(box.style, undefined, edgesOf(box.style, 0));
      const width = turned(context, box, height, min, max)?.content.height;
      return width === undefined
        ? { min: formatting.widths(context, box).min, max: WIDEST_LABEL }
        : { min: width, max: width };
    },
    layout(context, box, area, state) {
      const label = box.style.isTurned && !state && turned(context, box, area.height, area.minHeight, area.maxHeight);
      return label
        ? turn(context, box, label.content, label.length, area.width)
        : formatting.layout(context, box, area, state);
    },
  };
}

function warnOfLength(context: LayoutContext, box: Box): void {
  context.environment.log.warn("Vertical text that is wider than 160mm is set horizontally", {
    place: context.placeOf(box),
    hint: "Use writing-mode for labels and short passages, since vertical text cannot break over pages.",
  });
}

function frameOf({ styler }: LayoutContext, { style, line }: Box): Box {
  const sine = style.writingMode === "sideways-lr" ? -1 : 1;
  const transform = [{ kind: "matrix", a: 0, b: sine, c: -sine, d: 0 }] as const;
  const turned = styler.derive(styler.anonymousStyle(style, "block"), { transform, transformOrigin: { x: 0, y: 0 } });
  return createBox("block", turned, undefined, line);
}

function turn(context: LayoutContext, box: Box, content: Content<unknown>, length: Sp, width: Sp): Content<never> {
  const { writingMode } = box.style;
  const { height } = content;
  const children =
    writingMode === "vertical-lr"
      ? content.children.map((child) => ({ ...child, y: height - child.y - child.fragment.height }))
      : content.children;
  const fragment = createFragment(context.memo(box, frameOf), length, height, children);
  const corner =
    writingMode === "sideways-lr" ? { x: 0, y: length } : { x: writingMode === "vertical-lr" ? height : width, y: 0 };
  return { children: [{ ...corner, fragment }], height: length };
}
