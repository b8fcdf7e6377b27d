// Which layout each kind of box gets.

import type { BoxKind } from "../boxes/box.ts";
import { containable } from "./contained.ts";
import { flexLayout } from "./flex/flex.ts";
import { flowLayout } from "./flow.ts";
import { framed } from "./frame.ts";
import type { BoxLayout } from "./protocol.ts";
import { rareLayout } from "./rare.ts";
import { replacedLayout } from "./replaced.ts";
import { shrinkable } from "./shrink.ts";
import { tableLayout } from "./table/table.ts";

const blockLayout = containable(framed(shrinkable(flowLayout)));

export const LAYOUTS: Readonly<Record<BoxKind, BoxLayout>> = {
  block: blockLayout,
  point: blockLayout,
  replaced: replacedLayout,

  table: tableLayout,
  "table-part": blockLayout,

  flex: containable(framed(flexLayout)),
  get grid() {
    return rareLayout("grid");
  },
  get math() {
    return rareLayout("math");
  },
  get columns() {
    return rareLayout("columns");
  },
};
