// ICC profiles for sRGB and its greys, computed from the numbers of IEC 61966-2-1. sRGB is PDF/A's default output intent.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fixed, type IccTag, iccProfile, srgbCurve, typed } from "../build/icc.ts";
import type { AssetTask } from "./asset-task.ts";

/** Adapted to D50 by the Bradford transform. */
const PRIMARIES = { r: [0.43607, 0.22249, 0.01392], g: [0.38515, 0.71687, 0.09708], b: [0.14307, 0.06061, 0.7141] };

export default {
  packages: [],
  run(folder) {
    const tone = srgbCurve();
    const tags = Object.entries(PRIMARIES).flatMap(([channel, xyz]): IccTag[] => [
      [`${channel}XYZ`, typed("XYZ ", fixed(xyz))],
      [`${channel}TRC`, tone],
    ]);
    writeFileSync(join(folder, "srgb.icc"), iccProfile("sRGB IEC61966-2.1", "mntrRGB XYZ ", tags));
    writeFileSync(join(folder, "gray.icc"), iccProfile("Greys of sRGB", "mntrGRAYXYZ ", [["kTRC", tone]]));
  },
} satisfies AssetTask;
