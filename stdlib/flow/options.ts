import bag, { type Dimension } from "bag:bag";

export const PAGE_OPTIONS = ["width", "height", "margin", "name", "columns", "gap"];
export const FLOW_OPTIONS = [...PAGE_OPTIONS, "balance", "style", "footnote_style"];
export const TAG_OPTIONS = ["role", "parent", "alt", "actual_text"] as const;
export const ADD_OPTIONS = [
  "space_before",
  "space_after",
  "keep_with_next",
  "keep_together",
  "align",
  "on_place",
  ...TAG_OPTIONS,
];

const MAX_COLUMNS = 100;
const ALIGNMENTS: Record<string, number> = { left: 0, center: 0.5, right: 1 };

export function toSp(length: Dimension): number {
  return length === 0 ? 0 : bag.sp(length).sp;
}

export function alignment(name = "left"): number {
  if (Object.hasOwn(ALIGNMENTS, name)) return ALIGNMENTS[name];
  throw new TypeError(`Flow.add: align must be "left", "center" or "right", not "${name}"`);
}

export function columnCount(count = 1): number {
  if (Number.isInteger(count) && count >= 1 && count <= MAX_COLUMNS) return count;
  throw new TypeError(`Flow: columns must be a whole number from 1 to ${MAX_COLUMNS}, not ${JSON.stringify(count)}`);
}
