// The sixteen boxes in the margins of a page (https://drafts.csswg.org/css-page-3/#margin-dimension).

import type { Rect } from "../../backend/paint/matrix.ts";
import { clamp } from "../../core/numbers.ts";
import type { Sp } from "../../core/sp.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { MarginBoxName } from "../../css/style/page.ts";
import { type Box, createBox, type InlineItem } from "../boxes/box.ts";
import { fillBox } from "../boxes/contents.ts";
import { ContentGenerator } from "../boxes/generated.ts";
import { prepareText } from "../boxes/text.ts";
import { resolveAbsolutes } from "../layout/absolute.ts";
import { edgesOf, horizontal, vertical } from "../layout/edges.ts";
import { type Placed, stretchFragment } from "../layout/fragment.ts";
import { createSpace, type LayoutContext, UNBROKEN, type Widths } from "../layout/protocol.ts";
import { contentLength } from "../layout/sizing.ts";
import { Pictures } from "../paint/pictures.ts";
import { occurrence, type PageFacts } from "./facts.ts";
import type { PageGeometry } from "./geometry.ts";
import { inFlow } from "./inserts.ts";

/** The outer size that a box asks for along its side of the page. */
interface Demand extends Widths {
  readonly fixed: Sp | undefined;
  limit(size: Sp): Sp;
}

const ABSENT: Demand = { min: 0, max: 0, fixed: 0, limit: (size) => size };
const NO_COUNTERS = new Map();

/** Positions are from the top left corner of the sheet. */
export function layoutMarginBoxes(context: LayoutContext, page: PageGeometry, facts: PageFacts): Placed[] {
  const boxes = new Map([...page.style.marginBoxes].map(([name, style]) => [name, marginBox(context, style, facts)]));
  const { top, right, bottom, left } = page.edges.margin;
  const [xs, ys] = [
    [0, left, page.style.width - right, page.style.width],
    [0, top, page.style.height - bottom, page.style.height],
  ];
  const cell = (column: number, row: number): Rect => ({
    x: xs[column],
    y: ys[row],
    width: xs[column + 1] - xs[column],
    height: ys[row + 1] - ys[row],
  });
  const rects = new Map<string, Rect>([
    ["top-left-corner", cell(0, 0)],
    ["top-right-corner", cell(2, 0)],
    ["bottom-left-corner", cell(0, 2)],
    ["bottom-right-corner", cell(2, 2)],
  ]);
  for (const [side, strip] of [
    ["top", cell(1, 0)],
    ["bottom", cell(1, 2)],
    ["left", cell(0, 1)],
    ["right", cell(2, 1)],
  ] as const) {
    const isLevel = side === "top" || side === "bottom";
    const names = (isLevel ? ["left", "center", "right"] : ["top", "middle", "bottom"]).map(
      (place) => `${side}-${place}` as MarginBoxName,
    );
    const length = isLevel ? strip.width : strip.height;
    const demands = names.map((name) => demandOf(context, boxes.get(name), strip, isLevel));
    shareSide(demands, length, boxes.has(names[1])).forEach((size, index) => {
      const offset = Math.round(((length - size) * index) / 2);
      rects.set(
        names[index],
        isLevel ? { ...strip, x: strip.x + offset, width: size } : { ...strip, y: strip.y + offset, height: size },
      );
    });
  }
  return [...boxes].flatMap(([name, box]) => {
    const rect = rects.get(name);
    return rect ? [placeBox(context, name, box, rect)] : [];
  });
}

function marginBox(context: LayoutContext, style: ComputedStyle, facts: PageFacts): Box {
  const generator = new ContentGenerator(context.styler, context.typesetter.document.part(Pictures), () => true);
  const items = (typeof style.content === "string" ? [] : style.content).flatMap((item): InlineItem[] => {
    if (item.kind === "element") {
      const running = occurrence(facts.running.get(item.name), item.which);
      return running ? [inFlow(context, running)] : [];
    }
    const generated = generator.items([item], style, { element: undefined, counters: NO_COUNTERS });
    return generated.map((part) =>
      typeof part !== "string" && part.kind === "reference" ? prepareText(context.resolve(part), style) : part,
    );
  });
  const box = createBox("block", style, undefined, 0);
  fillBox(
    context.styler,
    box,
    items.every((item) => typeof item === "string") ? [items.join("")].filter(Boolean) : items,
  );
  return box;
}

function demandOf(context: LayoutContext, box: Box | undefined, strip: Rect, isLevel: boolean): Demand {
  if (!box) return ABSENT;
  const { style } = box;
  const edges = edgesOf(style, isLevel ? strip.width : strip.height);
  const along = isLevel ? horizontal : vertical;
  const around = along(edges.inset) + along(edges.margin);
  const sizes = isLevel
    ? [style.width, style.minWidth, style.maxWidth]
    : [style.height, style.minHeight, style.maxHeight];
  const [fixed, least, most] = sizes.map((size) =>
    contentLength(style, size, isLevel ? strip.width : strip.height, along(edges.inset)),
  );
  const limit = (size: Sp): Sp => clamp(size - around, least ?? 0, most ?? Infinity) + around;
  const space = createSpace(strip.width, undefined, UNBROKEN, { forcedHeight: "content" });
  const height = isLevel ? 0 : context.layoutWhole(box, space).height - vertical(edges.inset);
  const { min, max } = isLevel ? context.contentWidths(box) : { min: height, max: height };
  return {
    min: min + around,
    max: max + around,
    fixed: fixed === undefined ? undefined : limit(fixed + around),
    limit,
  };
}

/** https://drafts.csswg.org/css-page-3/#variable-sizing */
function shareSide(demands: readonly Demand[], length: Sp, hasMiddle: boolean): Sp[] {
  const [first, middle, last] = demands;
  let sizes: Sp[];
  if (hasMiddle) {
    // The middle box is centred, so the sides count as two of the larger.
    const twice = (which: keyof Widths): Sp => 2 * Math.max(first.fixed ?? first[which], last.fixed ?? last[which]);
    const isFixed = first.fixed !== undefined && last.fixed !== undefined;
    const [size] = shareTwo(
      middle,
      { ...ABSENT, min: twice("min"), max: twice("max"), fixed: isFixed ? twice("max") : undefined },
      length,
    );
    const rest = Math.round((length - size) / 2);
    sizes = [first.fixed ?? rest, size, last.fixed ?? rest];
  } else {
    const [start, end] = shareTwo(first, last, length);
    sizes = [start, 0, end];
  }
  const broken = demands.findIndex(
    (demand, index) => demand.fixed === undefined && demand.limit(sizes[index]) !== sizes[index],
  );
  if (broken < 0) return sizes;
  return shareSide(
    demands.with(broken, { ...demands[broken], fixed: demands[broken].limit(sizes[broken]) }),
    length,
    hasMiddle,
  );
}

function shareTwo(a: Demand, b: Demand, length: Sp): [Sp, Sp] {
  if (a.fixed !== undefined) return [a.fixed, b.fixed ?? length - a.fixed];
  if (b.fixed !== undefined) return [length - b.fixed, b.fixed];
  const [bases, factors] =
    a.max + b.max < length
      ? [
          [a.max, b.max],
          [a.max, b.max],
        ]
      : [[a.min, b.min], a.min + b.min < length ? [a.max - a.min, b.max - b.min] : [a.min, b.min]];
  const share = factors[0] + factors[1] > 0 ? factors[0] / (factors[0] + factors[1]) : 0.5;
  const size = Math.round(bases[0] + (length - bases[0] - bases[1]) * share);
  return [size, length - size];
}

/** Across the margin, a box with a size of its own keeps its margin towards the page area (https://drafts.csswg.org/css-page-3/#fixed-sizing). */
function across(
  room: Sp,
  size: Sp | undefined,
  before: Sp | "auto",
  after: Sp | "auto",
  isBeforeArea: boolean,
): [offset: Sp, size: Sp] {
  const [start, end] = [before === "auto" ? 0 : before, after === "auto" ? 0 : after];
  if (size === undefined) return [start, Math.max(0, room - start - end)];
  const free = room - size - start - end;
  if (before === "auto" && after === "auto") return [Math.round(free / 2), size];
  return [before === "auto" || (after !== "auto" && isBeforeArea) ? start + free : start, size];
}

function placeBox(context: LayoutContext, name: MarginBoxName, box: Box, rect: Rect): Placed {
  const { style } = box;
  const { margin, inset } = edgesOf(style, rect.width);
  const [side, place] = name.split("-");
  const isCorner = name.endsWith("corner");
  const isLevel = side === "top" || side === "bottom";
  const own = (size: ComputedStyle["width"], basis: Sp, frame: Sp, applies: boolean): Sp | undefined => {
    const length = applies ? contentLength(style, size, basis, frame) : undefined;
    return length === undefined ? undefined : length + frame;
  };
  const auto = (value: unknown, used: Sp): Sp | "auto" => (value === "auto" ? value : used);
  const ownWidth = own(style.width, rect.width, horizontal(inset), isCorner || !isLevel);
  const ownHeight = own(style.height, rect.height, vertical(inset), isLevel);
  const [x, forcedWidth] = across(
    rect.width,
    ownWidth,
    auto(style.marginLeft, margin.left),
    auto(style.marginRight, margin.right),
    side === "left" || place === "left",
  );
  const [y, height] = across(
    rect.height,
    ownHeight,
    auto(style.marginTop, margin.top),
    auto(style.marginBottom, margin.bottom),
    side === "top",
  );
  const content = context.layoutWhole(
    box,
    createSpace(rect.width, rect.height, UNBROKEN, { forcedWidth, forcedHeight: "content" }),
  );
  const share = style.verticalAlign === "middle" ? 0.5 : style.verticalAlign === "bottom" ? 1 : 0;
  const fragment = resolveAbsolutes(
    context,
    stretchFragment(content, height, Math.round((height - content.height) * share)),
  );
  return { x: rect.x + x, y: rect.y + y, fragment };
}
