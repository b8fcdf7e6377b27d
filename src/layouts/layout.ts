// One run of an XML layout: read it, run what stands at its top, and then the record of the data's root.

import type { Document } from "../backend/document/document.ts";
import type { InputFile } from "../core/environment.ts";
import { BagError } from "../core/errors.ts";
import { checked } from "../data/xpath/functions.ts";
import { FUNCTIONS } from "../data/xpath/syntax.ts";
import { isAttribute, isElement } from "../data/xpath/values.ts";
import { FontLibrary } from "../frontend/fonts/library.ts";
import { CONTROL, processElement, recordHint } from "./commands/control.ts";
import { DATA } from "./commands/data.ts";
import { DEFINITIONS } from "./commands/definitions.ts";
import { IMAGE } from "./commands/image.ts";
import { INLINE } from "./commands/inline.ts";
import { OBJECTS } from "./commands/objects.ts";
import { OPTIONS } from "./commands/options.ts";
import { OUTPUT } from "./commands/output.ts";
import { PAGE_TYPES } from "./commands/page-types.ts";
import { PAGES } from "./commands/pages.ts";
import { PDF } from "./commands/pdf.ts";
import { PLACING } from "./commands/place.ts";
import { SHAPES } from "./commands/shapes.ts";
import { ROW_DATA, TABLE } from "./commands/table.ts";
import { TEXT } from "./commands/text.ts";
import { dataRoot } from "./data-source.ts";
import { fileFunctions, readingFunctions } from "./functions/files.ts";
import { LAST_PAGE, lastPage, pageFunctions } from "./functions/page.ts";
import { inUnit } from "./functions/table.ts";
import { valueFunctions } from "./functions/values.ts";
import { PAGE_AREA } from "./grid/grid.ts";
import { dialectOf, parseLayout } from "./language/parse.ts";
import { Sources } from "./language/source.ts";
import type { Memory } from "./memory.ts";
import type { LayoutOptions } from "./options.ts";
import { type Handlers, Run } from "./run.ts";
import { Search } from "./search.ts";
import { embedding } from "./text/column.ts";
import { embed } from "./text/embedded.ts";
import { languageTag } from "./text/languages.ts";
import { XTS_COMMANDS } from "./xts/commands.ts";

const SHARED: Handlers = {
  ...CONTROL,
  ...DATA,
  ...DEFINITIONS,
  ...IMAGE,
  ...INLINE,
  ...OBJECTS,
  ...OPTIONS,
  ...OUTPUT,
  ...PAGE_TYPES,
  ...PAGES,
  ...PDF,
  ...PLACING,
  ...SHAPES,
  ...TABLE,
  ...TEXT,
};
const HANDLERS = { Publisher: SHARED, XTS: { ...SHARED, ...XTS_COMMANDS } };

/** Adds the pages to the document. What the next run should know is left in `memory`. */
export function runLayout(document: Document, input: InputFile, options: LayoutOptions, memory: Memory): void {
  const { environment } = document;
  const { log } = environment;
  const search = new Search(environment, input.path, options);
  const sources = new Sources(environment, search);
  const root = sources.read(input).documentElement;
  if (!root) return;
  const dialect = dialectOf(root, sources);
  const run = new Run(document, { input, dialect, handlers: HANDLERS[dialect.name], options, search, sources, memory });
  const layout = parseLayout(root, dialect, sources, run.context, log);
  const scriptPlace = log.currentPlace;
  log.currentPlace = () => scriptPlace() ?? run.command?.place;
  try {
    prepare(run);
    const data = dataRoot(options.data, sources, environment);
    run.context.current = { item: data, position: 1, size: 1 };
    run.perform([layout]);
    for (const file of options.stylesheets ?? []) run.styles.add(run.styles.read(file));
    if (!processElement(run, data) && !run.pages.peek()?.isUsed) {
      layout.fail(`No Record matches <${data.nodeName}>, the root of the data`, recordHint(run, data.localName));
    }
    run.within(layout, () => finish(run));
  } catch (error) {
    throw located(error, run);
  }
}

function prepare(run: Run): void {
  const { context, pages, settings, document } = run;
  const { dialect, options } = run.setup;
  for (const table of [pageFunctions, fileFunctions, valueFunctions]) {
    for (const [names, signature] of Object.entries(table(run))) {
      for (const name of names.split(" "))
        context.define(dialect.functionNamespace, name, checked(`sd:${name}`, signature));
    }
  }
  for (const [name, signature] of Object.entries(readingFunctions(run)))
    context.define(FUNCTIONS, name, checked(name, signature));
  const writtenSize = (): readonly string[] => (pages.peek() ?? pages.format).writtenSize;
  const computed = {
    _bleed: () => `${inUnit(settings.bleed, "mm")}mm`,
    _jobname: () => settings.jobName,
    _lastpage: () => lastPage(run),
    _matter: () => pages.matter,
    _mode: () => settings.modes.join(","),
    _page: () => PAGE_AREA,
    _pagewidth: () => writtenSize()[0],
    _pageheight: () => writtenSize()[1],
    [ROW_DATA]: () => "",
  };
  for (const [name, value] of Object.entries(computed)) context.computed.set(name, () => [value()]);
  for (const [name, value] of Object.entries(options.variables ?? {})) context.globals.set(name, [value]);
  if (options.oldXPath) context.useOldXPath();
  if (options.oldFontLoader) run.fonts.useOldLoader();
  run.part(embedding).embed = embed;
  settings.language = languageTag(options.mainLanguage) ?? settings.language;
  document.language = settings.language;
  document.part(FontLibrary).missingGlyphs = options.missingGlyphs ?? "warning";
  pages.startAt(options.startPage ?? 1);
}

function finish(run: Run): void {
  const { pages, document, settings } = run;
  pages.flush();
  for (const name of pages.reserved.keys())
    run.warn(`The pages reserved as "${name}" stay blank`, "Fill them with SavePages.");
  if (document.pages.length === 0) {
    run.warn(
      "The layout placed nothing, so the PDF has one blank page",
      "Check that its records and paths match the data.",
    );
    pages.ship();
  }
  if (document.format.access && !document.metadata.title) {
    run.warn(
      `${document.format.name} needs a title, so "${settings.jobName}" stands in`,
      'Give it with <PDFOptions title="…"/>.',
    );
    document.metadata.title = settings.jobName;
  }
  run.marks.addOutline(document);
  run.setup.memory.stored.set(LAST_PAGE, String(pages.number - 1));
}

/** An error gets the line of the command that was running, and names the element of the data. */
function located(error: unknown, run: Run): unknown {
  const place = run.command?.place;
  if (error instanceof RangeError && /call stack/.test(error.message)) {
    return new BagError("limit", "Commands or expressions are nested too deep", {
      place,
      hint: "Look for a function that calls itself without end.",
    });
  }
  if (!(error instanceof BagError)) return error;
  const { item } = run.context.current;
  const element = isAttribute(item) ? item.ownerElement : item;
  const data =
    isElement(element) && element.parentElement && error.kind !== "limit"
      ? run.setup.sources.placeOf(element)
      : undefined;
  error.place ??= place;
  if (data) error.message += ` (for the data at ${data.file}:${data.line})`;
  return error;
}
