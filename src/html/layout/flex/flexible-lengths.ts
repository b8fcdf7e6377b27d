// Grows or shrinks the items of a line (https://drafts.csswg.org/css-flexbox-1/#resolve-flexible-lengths).
import type { Sp } from "../../../core/sp.ts";
import type { FlexItem } from "./base-size.ts";

const factorOf = ({ box }: FlexItem, grows: boolean): number => (grows ? box.style.flexGrow : box.style.flexShrink);

const weightOf = (item: FlexItem, grows: boolean): number =>
  factorOf(item, grows) * (grows ? 1 : item.base - item.inset);

/** Sets the `size` of each item. `spare` is what their hypothetical sizes leave of the line. */
export function resolveFlexibleLengths(line: readonly FlexItem[], spare: Sp): void {
  if (spare === 0) return;
  const grows = spare > 0;
  let flexible = line.filter(
    (item) => factorOf(item, grows) > 0 && (grows ? item.base <= item.hypothetical : item.base >= item.hypothetical),
  );
  let remaining = spare;
  for (const item of flexible) remaining += item.hypothetical - item.base;
  const initial = remaining;
  while (flexible.length > 0) {
    let factors = 0;
    let weights = 0;
    for (const item of flexible) {
      factors += factorOf(item, grows);
      weights += weightOf(item, grows);
    }
    const free = factors < 1 && Math.abs(initial * factors) < Math.abs(remaining) ? initial * factors : remaining;
    const wanted = (item: FlexItem): number => item.base + (weights > 0 ? free * (weightOf(item, grows) / weights) : 0);
    const violation = (item: FlexItem): number => item.limit(wanted(item)) - wanted(item);
    let total = 0;
    for (const item of flexible) {
      item.size = Math.round(item.limit(wanted(item)));
      total += violation(item);
    }
    if (!total) return;
    // Those whose limits pushed the same way as all did together are frozen.
    const isFrozen = (item: FlexItem): boolean => Math.sign(violation(item)) === Math.sign(total);
    for (const item of flexible) if (isFrozen(item)) remaining -= item.size - item.base;
    flexible = flexible.filter((item) => !isFrozen(item));
  }
}
