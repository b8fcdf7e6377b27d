import type { MarkdownIt, StateBlock } from "markdown-it";
import { BagError } from "../core/errors.ts";
import { lazyLibrary } from "../core/library.ts";
import { lists } from "./book/lists.ts";
import { references } from "./book/references.ts";
import { contextOf } from "./context.ts";
import { alertsAndTasks } from "./syntax/alerts.ts";
import { attributes } from "./syntax/attributes.ts";
import { autolinks } from "./syntax/autolinks.ts";
import { code } from "./syntax/code.ts";
import { divs } from "./syntax/divs.ts";
import { emoji } from "./syntax/emoji.ts";
import { figures } from "./syntax/figures.ts";
import { footnotes } from "./syntax/footnotes.ts";
import { foreign } from "./syntax/foreign.ts";
import { gridTables } from "./syntax/grid-tables.ts";
import { headings } from "./syntax/headings.ts";
import { math } from "./syntax/math.ts";
import { punctuation, QUOTE_STAND_INS } from "./syntax/punctuation.ts";
import { tableFormulas } from "./syntax/table-formulas.ts";
import { tables } from "./syntax/tables.ts";
import { writingSystem } from "./writing-system.ts";

const markdownIt = lazyLibrary<typeof import("markdown-it").default>("markdown-it");
const definitionLists = lazyLibrary<typeof import("markdown-it-deflist").default>("markdown-it-deflist");

/** A quotation is one level, and a list with its item two. */
export const MAX_NESTING = 100;

/** Rules that run at the same point run in this order. */
const EXTENSIONS = [
  math,
  divs,
  alertsAndTasks,
  tables,
  tableFormulas,
  gridTables,
  lists,
  references,
  footnotes,
  code,
  attributes,
  figures,
  headings,
  foreign,
  writingSystem,
  autolinks,
  emoji,
  punctuation,
];

const parsers = new Map<boolean, MarkdownIt>();

/** Past its own limit, the library would drop the rest of the block without a word. */
function checkLimits(state: StateBlock, line: number): boolean {
  const { source, environment } = contextOf(state);
  environment.budget.check();
  if (state.level <= MAX_NESTING) return false;
  throw new BagError("limit", `Lists and quotations are nested more than ${MAX_NESTING} levels deep`, {
    place: source.placeOf(line),
  });
}

/** Its `env` must be a `Context`. */
export function parserFor(html: boolean): MarkdownIt {
  const known = parsers.get(html);
  if (known) return known;
  const parser = new (markdownIt())({
    html,
    xhtmlOut: true,
    linkify: true,
    typographer: true,
    quotes: QUOTE_STAND_INS,
    maxNesting: MAX_NESTING + 10,
  });
  parser.block.ruler.before("table", "limits", checkLimits);
  for (const extension of [definitionLists(), ...EXTENSIONS]) parser.use(extension);
  parsers.set(html, parser);
  return parser;
}
