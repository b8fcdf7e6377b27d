// A whole document as one block, for a script to place.
import type { Sp } from "../../core/sp.ts";
import { createBox } from "../boxes/box.ts";
import type { BoxTree } from "../boxes/build.ts";
import { placeAbsolute, resolveAbsolutes } from "../layout/absolute.ts";
import { createFragment, type Fragment, type Placed, withChildren } from "../layout/fragment.ts";
import { createSpace, type LayoutContext } from "../layout/protocol.ts";
import { findMarks } from "./found.ts";
import { inFlow } from "./inserts.ts";

/** With no page to go to, floats go above or below the text, and footnotes at its end. */
export function layoutBlock(context: LayoutContext, tree: BoxTree, width: Sp): Fragment {
  const space = createSpace(width, undefined);
  const marks = findMarks(context.layoutWhole(tree.root, space));
  const inserts = (kind: string) =>
    marks.flatMap(({ mark }) => (mark.kind === kind && "box" in mark ? [inFlow(context, mark.box)] : []));
  const children = [...inserts("top"), tree.root, ...inserts("bottom"), ...inserts("footnote")];
  const plain = context.styler.anonymousStyle(tree.rootStyle, "flow-root");
  const {
    backgroundColor,
    backgroundImage,
    backgroundSize,
    backgroundRepeat,
    backgroundPositionX,
    backgroundPositionY,
  } = tree.canvas ?? plain;
  const style = context.styler.derive(plain, {
    backgroundColor,
    backgroundImage,
    backgroundSize,
    backgroundRepeat,
    backgroundPositionX,
    backgroundPositionY,
  });
  const fragment = resolveAbsolutes(
    context,
    context.layoutWhole(createBox("block", style, undefined, 0, children), space),
  );
  const area = { x: 0, y: 0, width, height: fragment.height };
  const fixed = tree.fixed.map((box): Placed => placeAbsolute(context, box, area, area, [0, 0]));
  return createFragment(undefined, width, fragment.height, [
    { x: 0, y: 0, fragment: withChildren(fragment, [...fragment.children, ...fixed]) },
  ]);
}
