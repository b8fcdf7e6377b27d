import { BREAKS } from "./breaks.ts";
import { COLUMNS } from "./columns.ts";
import { FLEX } from "./flex.ts";
import { FLOATS } from "./floats.ts";
import { GRID } from "./grid.ts";
import { POSITIONING } from "./positioning.ts";
import { ITEMS, SIZING } from "./sizing.ts";

const GROUPS = {
  flex: FLEX,
  grid: GRID,
  columns: COLUMNS,
  floats: FLOATS,
  positioning: POSITIONING,
  breaks: BREAKS,
  sizing: SIZING,
  items: ITEMS,
};

export const CASES: Record<string, string> = Object.fromEntries(
  Object.entries(GROUPS).flatMap(([group, cases]) =>
    Object.entries(cases).map(([name, markup]) => [`${group}: ${name}`, markup]),
  ),
);
