// The weight, width and slant of a face. Every run needs them, so they are read from their fixed places in OS/2 and head.
import { type Tables, tableOf } from "./sfnt.ts";

export type Slant = "normal" | "italic" | "oblique";

export interface FaceStyle {
  readonly weight: number;
  /** In per cent of the normal width. */
  readonly stretch: number;
  readonly slant: Slant;
}

const STRETCH_BY_WIDTH_CLASS = [100, 50, 62.5, 75, 87.5, 100, 112.5, 125, 150, 200];

export function readStyle(tables: Tables): FaceStyle {
  const os2 = tableOf(tables, "OS/2", 64);
  const macStyle = tableOf(tables, "head", 54)?.readUInt16BE(44) ?? 0;
  const selection = os2?.readUInt16BE(62) ?? 0;
  const weightClass = os2?.readUInt16BE(4) || (macStyle & 1 ? 700 : 400);
  return {
    // Some old fonts count their weight from 1 to 9.
    weight: Math.min(1000, weightClass < 10 ? 100 * weightClass : weightClass),
    stretch: STRETCH_BY_WIDTH_CLASS[os2?.readUInt16BE(6) ?? 0] ?? 100,
    slant: selection & 0x200 ? "oblique" : selection & 1 || macStyle & 2 ? "italic" : "normal",
  };
}
