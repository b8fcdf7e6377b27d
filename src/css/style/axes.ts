// A style in the terms of another writing mode, so that code for horizontal text serves all modes.
import type { Point } from "../values/length.ts";
import type { ComputedStyle } from "./computed-style.ts";
import {
  areOrthogonal,
  isVerticalScript,
  PHYSICAL,
  SIDES,
  type Side,
  sideIn,
  type WritingMode,
} from "./writing-mode.ts";

type Field = keyof ComputedStyle;
type Capital = Capitalize<Side>;

/** The fields that layout reads and that belong to a side or an axis. Those that only painting reads stay physical. */
const SIDE_FIELDS: readonly ((side: Capital) => Field)[] = [
  (side) => side.toLowerCase() as Side,
  (side) => `margin${side}`,
  (side) => `padding${side}`,
  (side) => `border${side}Width`,
  (side) => `border${side}Style`,
  (side) => `border${side}Color`,
];
const AXIS_FIELDS: readonly (readonly [across: Field, down: Field])[] = [
  ["width", "height"],
  ["minWidth", "minHeight"],
  ["maxWidth", "maxHeight"],
  ["overflowX", "overflowY"],
  ["containIntrinsicWidth", "containIntrinsicHeight"],
];
const CORNERS = [
  ["top", "left"],
  ["top", "right"],
  ["bottom", "right"],
  ["bottom", "left"],
] as const;

const capital = (side: Side): Capital => (side[0].toUpperCase() + side.slice(1)) as Capital;

function radiusField(a: Side, b: Side): Field {
  const [first, second] = a === "top" || a === "bottom" ? [a, b] : [b, a];
  return `border${capital(first)}${capital(second)}Radius` as Field;
}

const renamings = new Map<string, ReadonlyMap<Field, Field>>();

/** What the axes `to` call the fields of the axes `from`. */
export function fieldsIn(from: WritingMode, to: WritingMode): ReadonlyMap<Field, Field> {
  const known = renamings.get(from + to);
  if (known) return known;
  const fields = new Map<Field, Field>();
  const turn = (side: Side): Side => sideIn(side, from, to);
  for (const fieldOf of SIDE_FIELDS)
    for (const side of SIDES) fields.set(fieldOf(capital(side)), fieldOf(capital(turn(side))));
  for (const [a, b] of CORNERS) fields.set(radiusField(a, b), radiusField(turn(a), turn(b)));
  if (areOrthogonal(from, to)) for (const [across, down] of AXIS_FIELDS) fields.set(across, down).set(down, across);
  renamings.set(from + to, fields);
  return fields;
}

/** The same thing in each of the axes that it has been seen in. All of them share one record. */
export type Views<Thing> = Partial<Record<WritingMode, Thing>>;

const views = new WeakMap<ComputedStyle, Views<ComputedStyle>>();

/** Turning a style there and back gives the same object. */
export function styleIn(style: ComputedStyle, axes: WritingMode): ComputedStyle {
  if (style.axes === axes) return style;
  const family = views.get(style) ?? { [style.axes]: style };
  family[axes] ??= turned(style, axes);
  views.set(style, family).set(family[axes], family);
  return family[axes];
}

/** The style as the box's own content sees it. */
export const ownStyle = (style: ComputedStyle): ComputedStyle => styleIn(style, style.writingMode);

function turned(style: ComputedStyle, axes: WritingMode): ComputedStyle {
  const copy: Record<Field, unknown> = { ...style, axes };
  for (const [from, to] of fieldsIn(style.axes, axes)) copy[to] = style[from];
  // https://drafts.csswg.org/css-writing-modes-4/#valdef-text-orientation-upright
  if (axes !== PHYSICAL && style.textOrientation === "upright" && isVerticalScript(style)) copy.direction = "ltr";
  if (areOrthogonal(style.axes, axes)) {
    const { aspectRatio } = style;
    if (aspectRatio !== "auto") copy.aspectRatio = { ...aspectRatio, ratio: 1 / aspectRatio.ratio };
    for (const [a, b] of CORNERS) {
      const { x, y } = copy[radiusField(a, b)] as Point;
      copy[radiusField(a, b)] = { x: y, y: x };
    }
  }
  return copy as ComputedStyle;
}
