// What `Options`, `Trace` and their like set for the rest of a run.
import type { Color } from "../backend/paint/color.ts";
import type { Sp } from "../core/sp.ts";
import { PAGE_AREA } from "./grid/grid.ts";
import type { Dialect } from "./language/dialect.ts";
import type { LayoutOptions } from "./options.ts";

export function defaultSettings(dialect: Dialect, options: LayoutOptions) {
  return {
    jobName: options.jobName ?? dialect.jobName,
    modes: options.modes ?? [],
    language: dialect.language,
    area: PAGE_AREA,
    background: undefined as Color | undefined,
    bleed: 0 as Sp,
    bleedMarks: false,
    cutMarks: options.cutMarks ?? false,
    /** The room around the content, if pages are cropped to it. */
    crop: undefined as Sp | undefined,
    ignoresLineEnds: false,
    missingImages: dialect.missingImages,
    /** The most pixels to an inch of a picture. */
    dpi: undefined as number | undefined,
    overfullLines: "warning" as "warning" | "error" | "ignore",
    makesLinks: true,
    linkBorder: { color: undefined as Color | undefined, width: undefined as Sp | undefined },
    recallsMarks: true,
    smartMarkdown: false,
    joinsWideLines: false,
    fontFeatures: [] as readonly string[],
    /** Stretch and shrink are shares of a glyph's width. */
    expansion: { mode: "yes" as "yes" | "some" | "no", stretch: 0.04, shrink: 0.03, step: 0.01 },
    /** Whether the cursor goes to the next row when an object reaches the right edge. */
    wrapsCursor: true,
    trace: {
      grid: options.showGrid ?? false,
      gridOnTop: false,
      allocation: options.showAllocation ?? false,
      objects: false,
      assignments: false,
      hyphenation: false,
      kerning: false,
      textFormat: false,
      destinations: false,
      /** Whether each object that is placed is logged. */
      verbose: false,
    },
    seed: options.seed ?? 1,
  };
}

export type Settings = ReturnType<typeof defaultSettings>;
