import type { TableStyle } from "../style/layout.ts";
import { integerFrom, nonNegativeLength } from "../values/numeric.ts";
import { customName, either, keyword, pair, several } from "../values/readers.ts";
import { inherited, inheritedKeyword, type Longhands, own, ownKeyword } from "./definition.ts";

export const tableLonghands = (): Longhands<TableStyle> => ({
  tableLayout: ownKeyword("auto", "fixed"),
  borderCollapse: inheritedKeyword("separate", "collapse"),
  borderSpacing: inherited({ x: 0, y: 0 }, pair(nonNegativeLength)),
  captionSide: inheritedKeyword("top", "bottom"),
  emptyCells: inheritedKeyword("show", "hide"),
  bagShowOn: own("auto", either(keyword("auto"), several(keyword("first", "middle", "last"), 3))),
  bagSum: own("none", either(keyword("none"), customName())),
  bagTableOverflow: ownKeyword("visible", "split", "shrink"),
  bagKeyColumns: own(1, integerFrom(0)),
});
