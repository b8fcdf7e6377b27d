import { scriptError } from "../core/failure.ts";
import { type ScaledPoint, toScaledPoint } from "../core/scaled-point.ts";

export function sp(dimension: unknown): ScaledPoint {
  return toScaledPoint(dimension);
}

export const sp_from_pt = sp;

export function sp_to_pt(dimension: unknown): number {
  return toScaledPoint(dimension).pt;
}

export function sp_to_unit(dimension: unknown, unit: unknown): number {
  // A thousand of the unit, since one alone is rounded to whole scaled points.
  return (1000 * toScaledPoint(dimension).sp) / toScaledPoint(`1000${unit}`).sp;
}

export const factor = 65536;

function extreme(name: string, sign: number): (...dimensions: unknown[]) => ScaledPoint {
  return (...dimensions) => {
    if (dimensions.length === 0) throw scriptError(`bag.${name} needs at least one dimension`);
    return dimensions.map(sp).reduce((best, next) => (next.compare(best) === sign ? next : best));
  };
}

export const max = extreme("max", 1);
export const min = extreme("min", -1);
