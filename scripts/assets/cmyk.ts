// An ICC profile that says what CMYK looks like where a document has none. It is a model of offset print on coated
// paper: Neugebauer's mix of the solid inks and their overprints, with dot gain. It only leads from CMYK, not to it.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fixed, iccProfile, integers, typed } from "../build/icc.ts";
import type { AssetTask } from "./asset-task.ts";

/** Lab against white paper, by the inks: cyan is bit 0, then magenta, yellow and black. */
// biome-ignore format: a table
const SOLIDS = [
  [100, 0, 0], [58, -39, -50], [51, 77, -1], [26, 23, -47], [94, -5, 98], [53, -68, 30], [50, 71, 52], [24, 0, 1],
  [17, 0, 1], [12, -7, -10], [12, 14, 2], [9, 5, -8], [17, -3, 12], [12, -12, 5], [13, 10, 7], [8, 0, 1],
];
/** At a tint of one half. */
const DOT_GAIN = 0.04;
const GRID = 9;

/** Mixing in Lab, which is nearly the cube root of reflectance, accounts for the light that paper scatters. */
function labOf(inks: readonly number[]): number[] {
  const areas = inks.map((ink) => ink + 4 * DOT_GAIN * ink * (1 - ink));
  const shareOf = (solid: number): number =>
    areas.reduce((all, area, bit) => all * ((solid >> bit) & 1 ? area : 1 - area), 1);
  return [0, 1, 2].map((axis) => SOLIDS.reduce((sum, lab, solid) => sum + shareOf(solid) * lab[axis], 0));
}

function table(): Buffer {
  const points = Array.from({ length: GRID ** 4 }, (_, index) => {
    const [lightness, a, b] = labOf(
      [3, 2, 1, 0].map((power) => (Math.floor(index / GRID ** power) % GRID) / (GRID - 1)),
    );
    return [2.55 * lightness, a + 128, b + 128];
  });
  const straight = (channels: number): number[] => Array.from({ length: 256 * channels }, (_, at) => at % 256);
  const samples = [...straight(4), ...points.flat(), ...straight(3)];
  return typed("mft1", integers(1, [4, 3, GRID, 0]), fixed([1, 0, 0, 0, 1, 0, 0, 0, 1]), integers(1, samples));
}

export default {
  packages: [],
  run: (folder) =>
    writeFileSync(join(folder, "cmyk.icc"), iccProfile("Generic CMYK", "scnrCMYKLab ", [["A2B0", table()]])),
} satisfies AssetTask;
