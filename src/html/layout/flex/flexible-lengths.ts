// Grows or shrinks the items of a line (https://drafts.csswg.org/css-flexbox-1/#resolve-flexible-lengths).
import { clamp, sumOf } from "../../../core/numbers.ts";
import type { Sp } from "../../../core/sp.ts";
import type { FlexItem } from "./base-size.ts";
import { hypotheticalLength } from "./lines.ts";

interface Flexing {
  readonly item: FlexItem;
  readonly factor: number;
  size: number;
  /** By how much the item's limits changed its size. */
  violation: number;
}

/** The main size of each item. */
export function resolveFlexibleLengths(line: readonly FlexItem[], length: Sp, gap: Sp): Sp[] {
  const grows = hypotheticalLength(line, gap) < length;
  const all = line.map((item): Flexing => {
    const { flexGrow, flexShrink } = item.box.style;
    return { item, factor: grows ? flexGrow : flexShrink, size: item.hypothetical, violation: 0 };
  });
  const weightOf = ({ item, factor }: Flexing): number => (grows ? factor : factor * (item.base - item.inset));
  let flexible = all.filter(
    ({ item, factor }) => factor > 0 && (grows ? item.base <= item.hypothetical : item.base >= item.hypothetical),
  );
  const freeSpace = (): number =>
    length -
    gap * (line.length - 1) -
    sumOf(all, ({ item, size }) => size + item.margins) +
    sumOf(flexible, ({ item, size }) => size - item.base);
  const initial = freeSpace();
  while (flexible.length > 0) {
    const [remaining, factors, weights] = [
      freeSpace(),
      sumOf(flexible, ({ factor }) => factor),
      sumOf(flexible, weightOf),
    ];
    const free = factors < 1 && Math.abs(initial * factors) < Math.abs(remaining) ? initial * factors : remaining;
    for (const flexing of flexible) {
      const { base, min, max } = flexing.item;
      const wanted = weights > 0 ? base + free * (weightOf(flexing) / weights) : base;
      flexing.size = clamp(wanted, min, max);
      flexing.violation = flexing.size - wanted;
    }
    const total = Math.sign(sumOf(flexible, ({ violation }) => violation));
    flexible = total ? flexible.filter(({ violation }) => Math.sign(violation) !== total) : [];
  }
  return all.map(({ size }) => Math.round(size));
}
