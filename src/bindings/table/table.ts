// `frontend.table` on the host, and `doc.build_table`.
import type { Document } from "../../backend/document/document.ts";
import { vlist } from "../../backend/node/create.ts";
import type { Box, VList } from "../../backend/node/nodes.ts";
import type { Tag } from "../../backend/structure.ts";
import { BagError, type Place } from "../../core/errors.ts";
import { formatDimension, MAX_LENGTH, type Sp, sp } from "../../core/sp.ts";
import type { Galley } from "../../frontend/galley.ts";
import type { Section } from "../../frontend/table/grid.ts";
import { allSides, type Column, NO_BORDERS, type TableSource } from "../../frontend/table/model.ts";
import { prepareTable } from "../../frontend/table/table.ts";
import { TableGalley } from "../../frontend/table/table-galley.ts";
import { classMembers, func, hostClass, internalMembers, method } from "../../sandbox/binding.ts";
import * as t from "../../sandbox/types.ts";
import { blockClass } from "../frontend/block.ts";
import { documentClass } from "../frontend/classes.ts";
import { INHERITED_SETTINGS, NO_SETTINGS, type TextSettings } from "../frontend/text-settings.ts";
import { vlistClass } from "../node/classes.ts";
import { TAG_SETTINGS, tagOf } from "../standards/tags.ts";
import type { Flowable, FlowingBlock } from "./content.ts";
import { Looks } from "./looks.ts";
import { type GivenRow, givenRows, RowMaker, type ScriptRow } from "./rows.ts";
import { pick, SETTINGS, type TableSettings } from "./settings.ts";

/** Without a `max_width`, `build_table` leaves this much of the page's width free. */
const DEFAULT_SIDE_MARGINS = sp(4, "cm");
/** Borders may stick out by this much without a warning. */
const TOLERANCE = sp(2);

class TableBlock implements FlowingBlock {
  private standalone: Flowable | undefined;

  constructor(
    readonly settings: TableSettings,
    private readonly rows: readonly GivenRow[],
    /** Gives further rows of the body, and none once they are used up. */
    private readonly more: (() => GivenRow[]) | undefined,
    private readonly place: Place | undefined,
  ) {}

  widths(document: Document): { min: Sp; max: Sp } {
    const { min, max } = this.alone(document).widths();
    const { width, max_width = MAX_LENGTH } = this.settings;
    return { min, max: width === undefined && this.fillsWidth() ? Math.max(min, max_width) : max };
  }

  format(document: Document, width: Sp): Box {
    return this.alone(document).galley(width).cut(Number.POSITIVE_INFINITY, true)?.box ?? vlist();
  }

  flowable(document: Document, defaults: TextSettings): Flowable {
    const { settings } = this;
    const tagging = { ...pick(defaults, TAG_SETTINGS), ...pick(settings, TAG_SETTINGS) };
    const tag = document.hasTags ? tagOf(document, tagging, "Table", { place: this.place }) : undefined;
    const source = this.source(document, pick(defaults, INHERITED_SETTINGS), tag);
    const { table, start } = prepareTable(source, (cell) => cell.widths());
    const background = new Looks(document).color(settings.background_color);
    const most = settings.max_width ?? MAX_LENGTH;
    const usedWidth = (room: Sp, wanted: Sp): Sp =>
      Math.max(table.minWidth, settings.width ?? Math.min(most, room, wanted));
    const widths = { min: usedWidth(0, 0), max: usedWidth(most, table.maxWidth) };
    // Rows that have not been measured may need more than the others.
    const expectsMore = this.more !== undefined && table.columns.some((column) => !column.exact);
    const wanted = this.fillsWidth() || (settings.stretch ?? expectsMore) ? most : table.maxWidth;
    if (table.minWidth > (settings.width ?? most) + TOLERANCE) this.warnTooWide(document, table.minWidth);
    return {
      widths: () => widths,
      galley: (room) => new TableGalley(table, { link: start }, usedWidth(room, wanted), background),
    };
  }

  private alone(document: Document): Flowable {
    this.standalone ??= this.flowable(document, NO_SETTINGS);
    return this.standalone;
  }

  private fillsWidth(): boolean {
    const { stretch, columns = [] } = this.settings;
    return stretch === true || columns.some(({ width }) => typeof width === "object");
  }

  private warnTooWide(document: Document, needed: Sp): void {
    document.environment.log.warn("A table's columns need more than the width that it is given", {
      place: this.place,
      hint: "Make the columns, their padding or their longest words narrower.",
      fields: { needed: formatDimension(needed) },
    });
  }

  private source(document: Document, defaults: TextSettings, tag: Tag | undefined): TableSource<ScriptRow> {
    const { settings, rows, more, place } = this;
    const { header_rows = 0, footer_rows = 0, border_spacing: spacing, columns = [] } = settings;
    const footStart = Math.max(header_rows, rows.length - footer_rows);
    const section = (name: Section, given: readonly GivenRow[]): [ScriptRow[], RowMaker] => {
      const maker = new RowMaker(document, settings, defaults, name, tag, place);
      return [given.map((row) => maker.make(row)), maker];
    };
    const [head, headMaker] = section("head", rows.slice(0, header_rows));
    const [body, bodyMaker] = section("body", rows.slice(header_rows, footStart));
    if (headMaker.hasOpenSpan && body.length > 0) {
      throw new BagError("script", "A rowspan reaches from a table's header into its body", {
        place,
        hint: "Raise header_rows so that the header holds the whole cell.",
      });
    }
    const hasAuto = columns.some(({ width = "auto" }) => width === "auto");
    const gap = typeof spacing === "object" ? { x: 0, y: 0, ...spacing } : { x: spacing ?? 0, y: spacing ?? 0 };
    return {
      columns: columns.map(({ width = "auto" }): Column => {
        // Beside automatic columns, a share must say how little it can do with.
        const isMeasured = width === "auto" || (hasAuto && typeof width === "object" && "share" in width);
        return { width, exact: !isMeasured, borders: NO_BORDERS };
      }),
      head,
      body,
      more: more && furtherRows(more, bodyMaker),
      foot: section("foot", rows.slice(footStart))[0],
      algorithm: "auto",
      direction: settings.direction === "rtl" ? "rtl" : "ltr",
      spacing: (settings.border_collapse ?? spacing === undefined) ? "collapse" : gap,
      borders: new Looks(document).borders([{ ...settings, role: undefined }]),
      padding: allSides(0),
      closesBreaks: true,
    };
  }
}

function* furtherRows(more: () => GivenRow[], maker: RowMaker): Generator<ScriptRow> {
  for (let rows = more(); rows.length > 0; rows = more()) for (const row of rows) yield maker.make(row);
}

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
        const readMore = more && (() => givenRows.read(more(), session));
        return tableClass.wrap(new TableBlock(settings, table, readMore, session.environment.log.currentPlace()));
      },
    ),
  }),
  classMembers(documentClass, {
    build_table: method({ table: tableClass, options: buildOptions }, (self, { table, options }) =>
      buildPages(self, table, options).map(vlistClass.wrap),
    ),
  }),
];
