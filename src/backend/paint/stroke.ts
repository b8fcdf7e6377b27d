import { serialize } from "../../pdf/objects.ts";

export interface Stroke {
  readonly width: number;
  readonly cap?: "butt" | "round" | "square";
  readonly join?: "miter" | "round" | "bevel";
  readonly miterLimit?: number;
  readonly dashes?: readonly number[];
  readonly dashOffset?: number;
}

const CAPS = { butt: 0, round: 1, square: 2 };
const JOINS = { miter: 0, round: 1, bevel: 2 };

/** The instructions that set all of a line's style. */
export function strokeInstructions({
  width,
  cap = "butt",
  join = "miter",
  miterLimit = 10,
  dashes = [],
  dashOffset = 0,
}: Stroke): string {
  const pattern = serialize(dashes.some((length) => length > 0) ? dashes.map(Math.abs) : []);
  return `${serialize(width)} w ${CAPS[cap]} J ${JOINS[join]} j ${serialize(Math.max(1, miterLimit))} M ${pattern} ${serialize(dashOffset)} d `;
}
