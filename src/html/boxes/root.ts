// The root and the body give their background and overflow to the page.
// https://drafts.csswg.org/css-backgrounds-3/#special-backgrounds and https://drafts.csswg.org/css-overflow-3/#overflow-propagation
import { TRANSPARENT } from "../../backend/paint/color.ts";
import type { Element } from "../../css/dom.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { perStyle } from "../../css/style/per-style.ts";
import type { Styler } from "../../css/styler-types.ts";
import { hasBackgroundImage } from "../paint/background.ts";

export interface Canvas {
  readonly background: ComputedStyle | undefined;
  readonly rootStyle: ComputedStyle;
  readonly body: Element | undefined;
  readonly bodyStyle: ComputedStyle;
}

const NO_BACKGROUND: Partial<ComputedStyle> = { backgroundColor: TRANSPARENT, backgroundImage: ["none"] };
const NO_CLIPPING: Partial<ComputedStyle> = { overflowX: "visible", overflowY: "visible" };

export function canvasOf(styler: Styler, root: Element, style: ComputedStyle): Canvas {
  const body = root.children.find((child): child is Element => child.kind === "element" && child.name === "body");
  const bodyStyle = body ? styler.styleOf(body, style) : style;
  // https://drafts.csswg.org/css-writing-modes-4/#principal-flow
  const principal = style.contain || bodyStyle.contain || bodyStyle.display === "none" ? style : bodyStyle;
  const hasBox = ({ display }: ComputedStyle): boolean => display !== "none" && display !== "contents";
  const givers = !hasBox(style)
    ? []
    : style.contain || bodyStyle.contain || !hasBox(bodyStyle)
      ? [style]
      : [style, bodyStyle];
  const background = givers.find((own) => own.backgroundColor.alpha > 0 || hasBackgroundImage(own));
  const isContainer = ["flex", "grid", "table"].includes(style.display);
  return {
    background,
    rootStyle: changed(styler, style, {
      ...NO_BACKGROUND,
      ...NO_CLIPPING,
      writingMode: principal.writingMode,
      direction: principal.direction,
      display: isContainer ? style.display : "flow-root",
      float: "none",
      position: style.position === "static" ? "static" : "relative",
    }),
    body,
    // A body that scrolls on a screen must not lose its text on paper, even where the root clips too.
    bodyStyle: changed(styler, bodyStyle, { ...(background === bodyStyle && NO_BACKGROUND), ...NO_CLIPPING }),
  };
}

const variantsOf = perStyle(() => new Map<string, ComputedStyle>());

/** All other styles descend from these two, so a styler that serves again must meet the same ones. */
function changed(styler: Styler, style: ComputedStyle, changes: Partial<ComputedStyle>): ComputedStyle {
  const [variants, key] = [variantsOf(style), JSON.stringify(changes)];
  const variant = variants.get(key) ?? styler.derive(style, changes);
  variants.set(key, variant);
  return variant;
}
