import { toScaledPoint } from "../core/scaled-point.ts";

export const sp = toScaledPoint;
export const sp_string = toScaledPoint;
