// The commands that move on to another row, frame or page, and that save and insert pages.
import { suggestName } from "../../core/suggest.ts";
import { frameOf } from "../grid/grid.ts";
import type { Command } from "../language/command.ts";
import type { Handlers, Run } from "../run.ts";

export const MAX_RESERVED_PAGES = 10_000;

const LABELS = {
  decimal: "decimal",
  "lowercase-romannumeral": "lower-roman",
  "uppercase-romannumeral": "upper-roman",
  "lowercase-letter": "lower-alpha",
  "uppercase-letter": "upper-alpha",
} as const;

function newPage(command: Command, { pages, numbering }: Run, force: boolean): void {
  const side = command.pick("openon", { left: 0, right: 1 });
  const [type, skipped, matter] = [command.text("pagetype"), command.text("skippagetype"), command.text("matter")];
  for (const name of [type, skipped]) if (name !== undefined) pages.typeNamed(name);
  if (force) pages.ship();
  else pages.clear();
  if (side !== undefined && pages.number % 2 !== side) pages.skipPage(skipped);
  if (matter !== undefined && numbering.matterNamed(matter)) pages.matter = matter;
  pages.nextType = type ?? pages.nextType;
}

function nextRow(command: Command, { pages, settings }: Run): void {
  const name = command.text("area") ?? settings.area;
  const area = pages.area(name);
  const [row, rows = 1] = [command.number("row"), command.number("rows")];
  const frame = frameOf(area);
  const free =
    pages.grid.findRow(frame, { column: 1, row: area.row, width: frame.width, height: 1 }) ?? frame.height + 1;
  const next = Math.max(1, row ?? free + area.drop + rows - Number(free > area.row || area.column > 1));
  Object.assign(area, { column: 1, row: Math.floor(next), drop: next % 1 });
  if (area.row > frame.height && pages.mayTurn) pages.nextFrame(name);
}

export const PAGES: Handlers = {
  ClearPage: (command, run) => newPage(command, run, command.flag("force") ?? false),
  NewPage: (command, run) => newPage(command, run, true),
  NextFrame: (command, { pages, settings }) => void pages.nextFrame(command.text("area") ?? settings.area),
  NextRow: nextRow,
  DefineMatter(command, { numbering }) {
    numbering.matters.set(command.required("name"), {
      style: command.pick("label", LABELS) ?? "decimal",
      prefix: command.text("prefix"),
      resetsBefore: command.flag("resetbefore"),
      resetsAfter: command.flag("resetafter"),
    });
  },
  SavePages(command, run) {
    const { pages, printer } = run;
    const name = command.required("name");
    const reserved = pages.reserved.get(name);
    if (reserved) pages.clear();
    const sheets = pages.collect(reserved?.first ?? pages.number, () => run.perform(command.children), reserved?.type);
    pages.saved.set(name, sheets);
    if (!reserved) return;
    const count = reserved.pages.length;
    if (sheets.length > count)
      command.fail(
        `"${name}" has ${sheets.length} pages, but InsertPages reserved ${count}`,
        'Raise "pages" of InsertPages.',
      );
    if (sheets.length < count)
      run.warn(`"${name}" fills ${sheets.length} of its ${count} reserved pages, so the others are blank`);
    sheets.forEach((sheet, at) => void printer.print(sheet, reserved.first + at, reserved.pages[at]));
    pages.reserved.delete(name);
  },
  InsertPages(command, { pages }) {
    const name = command.required("name");
    const count = command.count("pages", MAX_RESERVED_PAGES);
    const sheets = pages.saved.get(name);
    if (sheets) pages.insert(sheets);
    else if (count !== undefined) pages.reserve(name, count);
    else
      command.fail(
        `No pages are saved as "${name}"`,
        `${pages.saved.size > 0 ? `${suggestName(name, pages.saved.keys())} ` : ""}To reserve pages for later, give "pages".`,
      );
  },
};
