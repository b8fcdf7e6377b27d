// The background that the root or the body gives to the page (https://drafts.csswg.org/css-backgrounds-3/#root-background).

import type { Rect } from "../../backend/paint/matrix.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { SP_PER_PT, type Sp } from "../../core/sp.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { Box } from "../boxes/box.ts";
import type { Edges } from "../layout/edges.ts";
import type { Fragment } from "../layout/fragment.ts";
import { eachChild } from "../layout/walk.ts";
import { hasBackgroundImage, paintBackground } from "./background.ts";
import { rectOf } from "./effects.ts";
import { areaShape, type Shape } from "./shape.ts";

/** Its images are placed in the root's box if that is all in `content`, and else anew in the box of each page. */
export function paintCanvas(
  painter: Painter,
  style: ComputedStyle,
  content: Fragment,
  root: Box,
  page: Shape,
  edges: Edges,
  cover: Rect,
): void {
  const area = areaShape(page, edges, "content-box");
  let origin: [Shape, Edges] = [page, edges];
  const search = (fragment: Fragment, x: Sp, y: Sp): void => {
    if (!fragment.box) eachChild(fragment, x, y, search);
    else if (fragment.box.element === root.element && fragment.isFirst && !fragment.next && fragment.height > 0)
      origin = [rectOf(fragment, x, y), fragment.edges];
  };
  if (hasBackgroundImage(style)) search(content, area.x * SP_PER_PT, -(area.y + area.height) * SP_PER_PT);
  paintBackground(painter, style, ...origin, cover);
}
