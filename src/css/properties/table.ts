import type { TableStyle } from "../style/layout.ts";
import { nonNegativeLength } from "../values/numeric.ts";
import { pair } from "../values/readers.ts";
import { inherited, inheritedKeyword, type Longhands, ownKeyword } from "./definition.ts";

export const tableLonghands = (): Longhands<TableStyle> => ({
  tableLayout: ownKeyword("auto", "fixed"),
  borderCollapse: inheritedKeyword("separate", "collapse"),
  borderSpacing: inherited({ x: 0, y: 0 }, pair(nonNegativeLength)),
  captionSide: inheritedKeyword("top", "bottom"),
  emptyCells: inheritedKeyword("show", "hide"),
});
