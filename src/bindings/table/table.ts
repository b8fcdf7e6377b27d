// `frontend.table` on the host, and `doc.build_table`.
import type { Document } from "../../backend/document/document.ts";
import { vlist } from "../../backend/node/create.ts";
import type { VList } from "../../backend/node/nodes.ts";
import { sp } from "../../core/sp.ts";
import type { Galley } from "../../frontend/galley.ts";
import { classMembers, func, hostClass, internalMembers, method } from "../../sandbox/binding.ts";
import * as t from "../../sandbox/types.ts";
import { blockClass } from "../frontend/block.ts";
import { documentClass } from "../frontend/classes.ts";
import { NO_SETTINGS } from "../frontend/text-settings.ts";
import { vlistClass } from "../node/classes.ts";
import { TableBlock, TOLERANCE } from "./block.ts";
import { givenRows, pageRows } from "./given-rows.ts";
import type { PageRows } from "./pages.ts";
import { SETTINGS } from "./settings.ts";

/** Without a `max_width`, `build_table` leaves this much of the page's width free. */
const DEFAULT_SIDE_MARGINS = sp(4, "cm");

const tableClass = hostClass<TableBlock>("Table", { parent: blockClass });
const kind = t.choice(["table", "row", "cell"]);
const READERS = { table: t.options(SETTINGS.table), row: t.options(SETTINGS.row), cell: t.options(SETTINGS.cell) };
const buildOptions = t.options({ height: t.positiveDimension, first_height: t.dimension });

/** One box for each page. If nothing fits into `first_height`, the first one is empty. */
function buildPages(
  document: Document,
  table: TableBlock,
  { height, first_height }: t.ValueOf<typeof buildOptions>,
): VList[] {
  const pageHeight = height ?? Number.POSITIVE_INFINITY;
  const room = table.settings.max_width ?? document.defaultPageWidth - DEFAULT_SIDE_MARGINS;
  const pages: VList[] = [];
  let galley: Galley | undefined = table.flowable(document, NO_SETTINGS).galley(room);
  while (galley) {
    const available = pages.length === 0 ? (first_height ?? pageHeight) : pageHeight;
    const cut = galley.cut(available, available >= pageHeight);
    pages.push(cut ? vlist(cut.box, cut.box.width, cut.height) : vlist());
    if (cut && cut.height > available + TOLERANCE) {
      document.environment.log.warn("A table row is taller than the height that it is given, and cannot break", {
        hint: "Make its images or boxes smaller.",
      });
    }
    if (cut) galley = cut.rest;
    document.environment.budget.check();
  }
  return pages;
}

export default [
  internalMembers("tables", {
    settingNames: func({ kind }, ({ kind }) => Object.keys(SETTINGS[kind])),
    check: func({ kind, settings: t.anything }, ({ kind, settings }, session) => {
      t.readPart<unknown>(kind, READERS[kind], settings, session);
    }),
    create: func(
      { settings: READERS.table, table: givenRows, more: t.optional(t.callback) },
      ({ settings, table, more }, session) => {
        const [pageHeader, pageFooter] = [settings.page_header, settings.page_footer].map(
          (make): PageRows | undefined => make && ((page) => pageRows.read(make(page), session)),
        );
        const given = { rows: table, more: more && (() => givenRows.read(more(), session)), pageHeader, pageFooter };
        return tableClass.wrap(new TableBlock(settings, given, session.environment.log.currentPlace()));
      },
    ),
  }),
  classMembers(documentClass, {
    build_table: method({ table: tableClass, options: buildOptions }, (self, { table, options }) =>
      buildPages(self, table, options).map(vlistClass.wrap),
    ),
  }),
];
