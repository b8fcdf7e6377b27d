// https://drafts.fxtf.org/filter-effects-1/#FilterProperty
import { SP_PER_UNIT } from "../../core/sp.ts";
import { AMOUNTS } from "../../svg/filters/filtering.ts";
import type { Filter } from "../style/filter.ts";
import { color, colorText } from "../values/color.ts";
import type { Input, Reader } from "../values/input.ts";
import { angle, fraction, length, nonNegativeLength } from "../values/numeric.ts";
import { anyOrder, call, either, listOrNone, map, several, string } from "../values/readers.ts";

const inPixels = (length: number): number => length / SP_PER_UNIT.px;

const amount =
  (kind: (typeof AMOUNTS)[number]): Reader<Filter> =>
  (input) => {
    const amount = input.read(fraction) ?? 1;
    return amount >= 0 ? { kind, amount } : undefined;
  };

const dropShadow = map(
  anyOrder({ lengths: several(length, 3), color }),
  ({ lengths = [], color }, { context }): Filter | undefined => {
    const [x, y, deviation = 0] = lengths.map(inPixels);
    const isValid = lengths.length >= 2 && deviation >= 0;
    return isValid ? { kind: "drop-shadow", x, y, deviation, color: color ?? context.style.color } : undefined;
  },
);

function reference(input: Input): Filter | undefined {
  const address = input.peek()?.type === "url" ? input.next()?.text : input.read(call({ url: string }));
  return address === undefined ? undefined : { kind: "url", address, place: input.context.origin.place };
}

const filterFunction = call<Filter>({
  ...Object.fromEntries(AMOUNTS.map((kind) => [kind, amount(kind)])),
  blur: (input) => ({ kind: "blur", deviation: inPixels(input.read(nonNegativeLength) ?? 0) }),
  "hue-rotate": (input) => ({ kind: "hue-rotate", degrees: ((input.read(angle) ?? 0) * 180) / Math.PI }),
  "drop-shadow": dropShadow,
});

export const filters: Reader<readonly Filter[]> = listOrNone(several(either(filterFunction, reference)));

/** As CSS, for SVG. */
export function filterText(filter: Filter): string {
  if (filter.kind === "url") return `url(${filter.address})`;
  if (filter.kind === "blur") return `blur(${filter.deviation}px)`;
  if (filter.kind === "hue-rotate") return `hue-rotate(${filter.degrees}deg)`;
  if (filter.kind !== "drop-shadow") return `${filter.kind}(${filter.amount})`;
  return `drop-shadow(${filter.x}px ${filter.y}px ${filter.deviation}px ${colorText(filter.color)})`;
}
