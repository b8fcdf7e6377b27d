import type { ColumnStyle } from "../style/layout.ts";
import { CURRENT_COLOR, color } from "../values/color.ts";
import { integerFrom, nonNegativeLength } from "../values/numeric.ts";
import { after, anyOrder, either, keyword, map } from "../values/readers.ts";
import { lineStyle, lines, lineWidth, MEDIUM } from "./border.ts";
import { captured, type Longhands, own, ownKeyword, type Shorthands } from "./definition.ts";

export const MAX_COLUMNS = 1000;

const count = map(integerFrom(1), (value) => Math.min(value, MAX_COLUMNS));
const auto = keyword("auto");

export const columnLonghands = (): Longhands<ColumnStyle> => ({
  columnCount: own("auto", either(auto, count)),
  columnWidth: own("auto", either(auto, nonNegativeLength)),
  columnHeight: own("auto", either(auto, nonNegativeLength)),
  columnWrap: ownKeyword("auto", "nowrap", "wrap"),
  columnFill: ownKeyword("balance", "auto", "balance-all"),
  columnSpan: ownKeyword("none", "all"),
  columnRuleWidth: own(MEDIUM, lineWidth),
  columnRuleStyle: own("none", lineStyle),
  columnRuleColor: own(CURRENT_COLOR, color),
});

export const columnShorthands = (): Shorthands => ({
  columns: {
    longhands: ["column-count", "column-width", "column-height"],
    split(input) {
      const found = anyOrder({ count: captured(count), width: captured(nonNegativeLength), auto, secondAuto: auto })(
        input,
      );
      if (!found || Object.values(found).filter(Boolean).length > 2) return undefined;
      return [found.count, found.width, after("/", captured(either(auto, nonNegativeLength)))(input)];
    },
  },
  "column-rule": lines("column-rule"),
});
