// A fragment that is made smaller to fit, and takes only the room that it then needs.
import type { Sp } from "../../core/sp.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { createBox } from "../boxes/box.ts";
import { createFragment, type Fragment } from "./fragment.ts";
import type { LayoutContext } from "./protocol.ts";

export function scaledFragment(
  { styler }: Pick<LayoutContext, "styler">,
  parent: ComputedStyle,
  fragment: Fragment,
  scale: number,
): Fragment {
  const scaled = (length: Sp): Sp => Math.floor(length * scale);
  const [width, height] = [scaled(fragment.width), scaled(fragment.height)];
  const style = styler.derive(styler.anonymousStyle(parent, "block"), {
    transform: [{ kind: "matrix", a: scale, b: 0, c: 0, d: scale }],
  });
  // It shrinks towards its middle, which is the same point in every writing mode.
  const inner = createFragment(createBox("block", style, undefined, 0), fragment.width, fragment.height, [
    { x: 0, y: 0, fragment },
  ]);
  const placed = {
    x: Math.round((width - inner.width) / 2),
    y: Math.round((height - inner.height) / 2),
    fragment: inner,
  };
  return createFragment(undefined, width, height, [placed], {
    next: fragment.next,
    firstBaseline: fragment.firstBaseline && scaled(fragment.firstBaseline),
    lastBaseline: fragment.lastBaseline && scaled(fragment.lastBaseline),
  });
}
