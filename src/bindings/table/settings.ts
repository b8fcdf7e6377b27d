// The settings of tables, columns, rows and cells, and how each is read.
import { BORDER_STYLES, MAX_COLUMNS } from "../../frontend/table/model.ts";
import * as t from "../../sandbox/types.ts";
import { colorSpec } from "../frontend/color.ts";
import { scriptText } from "../frontend/text.ts";
import { INHERITED_SETTINGS, PARAGRAPH_SETTINGS, TEXT_SETTINGS } from "../frontend/text-settings.ts";
import { TAG_SETTINGS } from "../standards/tags.ts";

export const SIDES = ["top", "right", "bottom", "left"] as const;
type Side = (typeof SIDES)[number];

const length = t.nonNegativeDimension;

/** A shorthand such as `border_width` and its four sides, such as `border_top_width`. */
function sided<const Prefix extends string, const Suffix extends string, Value>(
  prefix: Prefix,
  suffix: Suffix,
  type: t.Type<Value>,
): Record<`${Prefix}${Suffix}` | `${Prefix}_${Side}${Suffix}`, t.Type<Value>> {
  const names = [`${prefix}${suffix}`, ...SIDES.map((side) => `${prefix}_${side}${suffix}`)];
  return Object.fromEntries(names.map((name) => [name, type])) as never;
}

const BORDER = {
  ...sided("border", "_width", length),
  ...sided("border", "_color", colorSpec),
  ...sided("border", "_style", t.choice(BORDER_STYLES)),
};

const { height: _, ...OF_PARAGRAPHS } = PARAGRAPH_SETTINGS;

/** The defaults of the text in cells. */
export const CELL_TEXT = {
  ...INHERITED_SETTINGS,
  ...OF_PARAGRAPHS,
  direction: TEXT_SETTINGS.direction,
  hyperlink: TEXT_SETTINGS.hyperlink,
};

/** What a table, a column or a row can set for its cells. */
const CELL_LOOK = {
  ...CELL_TEXT,
  ...BORDER,
  ...sided("padding", "", length),
  background_color: colorSpec,
  valign: t.choice({ top: "top", middle: "middle", center: "middle", bottom: "bottom", baseline: "baseline" }),
  height: length,
  role: t.choice(["TH", "TD"]),
};

const cellLook = t.options(CELL_LOOK);
const PROPORTION = /^\s*(\d+(?:\.\d*)?|\.\d+)?\s*([*%])\s*$/;

const columnWidth = t.define(
  'a dimension, a share such as "2*", a percentage or "auto"',
  (value): value is unknown =>
    length.accepts(value) || (typeof value === "string" && (PROPORTION.test(value) || /^auto$/i.test(value))),
  (value, session) => {
    if (length.accepts(value)) return length.read(value, session);
    const match = PROPORTION.exec(String(value));
    if (!match) return "auto" as const;
    const amount = Number(match[1] ?? 1);
    if (!(amount > 0 && amount <= (match[2] === "%" ? 100 : 1e6))) throw new t.Mismatch(`"${value}" is out of range`);
    return match[2] === "%" ? { percent: amount } : { share: amount };
  },
);

const column = t.oneOf(
  t.map(columnWidth, (width) => ({ width })),
  t.options({ ...CELL_LOOK, width: columnWidth }),
);

export const SETTINGS = {
  cell: { ...CELL_LOOK, colspan: t.range(t.integer, 1, MAX_COLUMNS), rowspan: t.range(t.integer, 1) },
  row: { ...CELL_LOOK, keep_with_next: t.boolean, keep_together: t.boolean, page_break_before: t.boolean },
  table: {
    ...CELL_TEXT,
    ...BORDER,
    background_color: colorSpec,
    ...TAG_SETTINGS,
    width: t.positiveDimension,
    max_width: t.positiveDimension,
    stretch: t.boolean,
    columns: t.array(column),
    header_rows: t.range(t.integer, 0),
    footer_rows: t.range(t.integer, 0),
    page_header: t.callback,
    page_footer: t.callback,
    caption: scriptText,
    continued_caption: scriptText,
    overflow: t.choice(["visible", "split", "shrink"]),
    key_columns: t.range(t.integer, 0, MAX_COLUMNS),
    cell: cellLook,
    header: cellLook,
    footer: cellLook,
    stripes: t.array(t.optional(colorSpec)),
    border_collapse: t.boolean,
    border_spacing: t.oneOf(length, t.options({ x: length, y: length })),
  },
};

export type CellSettings = Partial<t.ValuesOf<typeof SETTINGS.cell>>;
export type RowSettings = Partial<t.ValuesOf<typeof SETTINGS.row>>;
export type TableSettings = Partial<t.ValuesOf<typeof SETTINGS.table>>;

/** The settings whose names are in `shape`. */
export function pick<S extends t.Shape>(settings: object, shape: S): Partial<t.ValuesOf<S>> {
  return Object.fromEntries(Object.entries(settings).filter(([name]) => Object.hasOwn(shape, name))) as never;
}
