import type { ComputedStyle } from "./computed-style.ts";

/** Keeps what `derive` makes of each style, for as long as the style lives. */
export function perStyle<Value extends object | boolean | number>(
  derive: (style: ComputedStyle) => Value,
): (style: ComputedStyle) => Value {
  const known = new WeakMap<ComputedStyle, Value>();
  return (style) => {
    let value = known.get(style);
    if (value === undefined) {
      value = derive(style);
      known.set(style, value);
    }
    return value;
  };
}
