// Options, Trace and Compatibility.

import { FontLibrary } from "../../frontend/fonts/library.ts";
import { setUpMarkdown } from "../functions/html.ts";
import type { Command } from "../language/command.ts";
import type { Handlers, Run } from "../run.ts";
import { languageTag } from "../text/languages.ts";
import { parseLength } from "../units.ts";
import { featuresIn, shareIn } from "./definitions.ts";

/** Sets those of the values that are given. */
export function update<Target extends object>(target: Target, values: Partial<Target>): void {
  Object.assign(target, Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)));
}

const MISSING_GLYPHS = { yes: "error", error: "error", warning: "warning", no: "none", none: "none" } as const;

function options(command: Command, run: Run): void {
  const { settings, pages, document } = run;
  const resets = command.flag("resetmarks");
  const extensions = command
    .text("markdown-extensions")
    ?.trim()
    .split(/[\s,]+/);
  if (extensions) setUpMarkdown(run, extensions);
  update(settings, {
    area: command.text("defaultarea"),
    background: run.colors.get(command.text("background-color")),
    bleed: command.length("bleed"),
    bleedMarks: command.flag("bleedmarks"),
    cutMarks: run.setup.options.cutMarks || command.flag("cutmarks"),
    fontFeatures: command.has("features") ? featuresIn(command) : undefined,
    ignoresLineEnds: command.flag("ignoreeol"),
    language: languageTag(command.text("mainlanguage")),
    makesLinks: command.flag("interaction"),
    missingImages: command.choice("imagenotfound", ["warning", "error"]),
    overfullLines: command.choice("overfull-line", ["warning", "error", "ignore"]),
    recallsMarks: resets === undefined ? undefined : !resets,
    seed: command.number("randomseed"),
  });
  if (command.has("crop"))
    settings.crop =
      command.text("crop") === "no"
        ? undefined
        : command.read("crop", "yes, no or a length", (text) => (text === "yes" ? 0 : parseLength(text)));
  update(settings.expansion, {
    mode: command.choice("fontexpansion", ["yes", "some", "no"]),
    stretch: shareIn(command, "fontstretch"),
    shrink: shareIn(command, "fontshrink"),
    step: shareIn(command, "fontstep") || undefined,
  });
  update(settings.trace, {
    grid: command.flag("show-grid") || undefined,
    allocation: command.flag("show-gridallocation") || undefined,
    objects: command.flag("trace"),
  });
  update(document.part(FontLibrary), { missingGlyphs: command.pick("reportmissingglyphs", MISSING_GLYPHS) });
  document.language = settings.language;
  const first = command.count("startpage");
  if (first !== undefined && (document.pages.length > 0 || pages.peek()?.isUsed))
    command.fail('"startpage" must be set before the first page');
  if (first !== undefined) pages.startAt(first);
}

export const OPTIONS: Handlers = {
  Options: options,
  Trace(command, { settings, setup, document }) {
    update(settings.trace, {
      grid: setup.options.showGrid || command.flag("grid"),
      gridOnTop: command.pick("gridlocation", { foreground: true, background: false }),
      allocation: setup.options.showAllocation || command.flag("gridallocation"),
      objects: command.flag("objects"),
      assignments: command.flag("assignments"),
      hyphenation: command.flag("hyphenation"),
      kerning: command.flag("kerning"),
      textFormat: command.flag("textformat"),
      destinations: command.flag("dests"),
      verbose: command.flag("verbose"),
    });
    update(document, { showHyperlinks: command.flag("hyperlinks") });
  },
  Compatibility: (command, { settings }) => update(settings, { wrapsCursor: command.flag("movecursoronplaceobject") }),
};
