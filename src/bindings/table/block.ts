// A script's table as content: its rows, its width, and what becomes of it where it is too wide.
import type { Document } from "../../backend/document/document.ts";
import { vlist } from "../../backend/node/create.ts";
import type { Box } from "../../backend/node/nodes.ts";
import { ARTIFACT, appendTag, type Tag } from "../../backend/structure.ts";
import { BagError, type Place } from "../../core/errors.ts";
import { formatDimension, MAX_LENGTH, type Sp, sp } from "../../core/sp.ts";
import { type Galley, StackGalley } from "../../frontend/galley.ts";
import type { Section } from "../../frontend/table/grid.ts";
import { allSides, type Column, NO_BORDERS, type TableSource } from "../../frontend/table/model.ts";
import { PANEL_GAP, panelsOf } from "../../frontend/table/panels.ts";
import { type PreparedTable, prepareTable } from "../../frontend/table/table.ts";
import { TableGalley } from "../../frontend/table/table-galley.ts";
import { CaptionedGalley, ScaledGalley } from "../../frontend/table/wrappers.ts";
import type { ScriptText } from "../frontend/text.ts";
import { INHERITED_SETTINGS, NO_SETTINGS, type TextSettings } from "../frontend/text-settings.ts";
import { TAG_SETTINGS, tagOf } from "../standards/tags.ts";
import { type Flowable, type FlowingBlock, toFlowable } from "./content.ts";
import type { GivenRow } from "./given-rows.ts";
import { Looks } from "./looks.ts";
import { type PagedSection, type PageRows, TablePages } from "./pages.ts";
import { copyRow, RowMaker, type ScriptRow } from "./rows.ts";
import { pick, type TableSettings } from "./settings.ts";

/** Borders may stick out by this much without a warning. */
export const TOLERANCE = sp(2);

export interface GivenTable {
  readonly rows: readonly GivenRow[];
  /** Gives further rows of the body, and none once they are used up. */
  readonly more: (() => GivenRow[]) | undefined;
  readonly pageHeader: PageRows | undefined;
  readonly pageFooter: PageRows | undefined;
}

type Prepared = PreparedTable<ScriptRow>;

const prepare = (source: TableSource<ScriptRow>): Prepared =>
  prepareTable(source, (cell, column) => cell.widths(column));

export class TableBlock implements FlowingBlock {
  private standalone: Flowable | undefined;

  constructor(
    readonly settings: TableSettings,
    private readonly given: GivenTable,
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
    const { settings, place } = this;
    const { overflow = "visible", key_columns = 1, width, max_width: most = MAX_LENGTH } = settings;
    const tagging = { ...pick(defaults, TAG_SETTINGS), ...pick(settings, TAG_SETTINGS) };
    const tag = document.hasTags ? tagOf(document, tagging, "Table", { place }) : undefined;
    const captionTag = tag && settings.caption && appendTag(tag, tag.role === "Table" ? "Caption" : "Div");
    const inherited = pick(defaults, INHERITED_SETTINGS);
    const source = this.source(document, inherited, tag);
    const whole = prepare(source);
    const { minWidth, maxWidth } = whole.table;
    const background = new Looks(document).color(settings.background_color);
    if (overflow === "visible" && minWidth > (width ?? most) + TOLERANCE) this.warnTooWide(document, minWidth);

    const galleyOf = ({ table, start }: Prepared, room: Sp): [Galley, Sp] => {
      // Rows that have not been measured may need more than the others.
      const expectsMore = this.given.more !== undefined && table.columns.some((column) => !column.exact);
      const wanted = this.fillsWidth() || (settings.stretch ?? expectsMore) ? room : table.maxWidth;
      const used = Math.max(table.minWidth, width ?? Math.min(room, wanted));
      const galley = new TableGalley(table, { place: start }, used, background);
      return used > room && overflow !== "visible" ? [new ScaledGalley(galley, room / used), room] : [galley, used];
    };
    const captioned = ([galley, used]: [Galley, Sp], isFirst: boolean): Galley => {
      const text = { ...inherited, ...pick(settings, INHERITED_SETTINGS), halign: "start" } as const;
      const set = (caption: ScriptText | undefined) =>
        caption && toFlowable(document, caption, text, place).galley(used).cut(Number.POSITIVE_INFINITY, true);
      const [first, later] = [set(settings.caption), set(settings.continued_caption)];
      if (!first && !later) return galley;
      const content = isFirst ? first : later;
      return new CaptionedGalley(galley, content && { content, tag: isFirst ? captionTag : ARTIFACT }, later);
    };
    const least = overflow === "visible" ? minWidth : 0;
    return {
      widths: () => ({ min: Math.max(least, width ?? 0), max: Math.max(least, width ?? Math.min(most, maxWidth)) }),
      galley(available) {
        const room = width ?? Math.min(most, available);
        if (overflow !== "split" || minWidth <= room) return captioned(galleyOf(whole, room), true);
        const entries = panelsOf(source, whole.table, room, key_columns, copyRow).map((panel, at) => ({
          galley: captioned(galleyOf(prepare(panel), room), at === 0),
          align: 0,
          gap: PANEL_GAP,
          startsWhole: true,
        }));
        return new StackGalley(entries, room);
      },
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
      hint: 'Make the columns, their padding or their longest words narrower, or set overflow to "split" or "shrink".',
      fields: { needed: formatDimension(needed) },
    });
  }

  private source(document: Document, defaults: TextSettings, tag: Tag | undefined): TableSource<ScriptRow> {
    const { settings, place } = this;
    const { rows, more, pageHeader, pageFooter } = this.given;
    const { header_rows = 0, footer_rows = 0, border_spacing: spacing, columns = [] } = settings;
    const footStart = Math.max(header_rows, rows.length - footer_rows);
    const makerOf = (name: Section, owner: Tag | undefined) =>
      new RowMaker(document, settings, defaults, name, owner, place);
    const paged = (name: Section, fixed: readonly GivenRow[], ofPage: PageRows | undefined): PagedSection => ({
      fixed,
      ofPage,
      maker: makerOf(name, tag),
      repeater: makerOf(name, undefined),
    });
    const header = paged("head", rows.slice(0, header_rows), pageHeader);
    const bodyMaker = makerOf("body", tag);
    const body = bodyMaker.makeBody(rows.slice(header_rows, footStart));
    const pages = new TablePages(header, paged("foot", rows.slice(footStart), pageFooter), body.sums, place);
    const head = pages.firstHead();
    if (header.maker.hasOpenSpan && body.length > 0) {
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
      foot: pages.lastFoot(),
      varying: pages.varying(),
      algorithm: "auto",
      direction: settings.direction === "rtl" ? "rtl" : "ltr",
      spacing: (settings.border_collapse ?? spacing === undefined) ? "collapse" : gap,
      borders: new Looks(document).borders([{ ...settings, role: undefined }]),
      padding: allSides(0),
      closesBreaks: true,
      spacesBreaks: true,
    };
  }
}

function* furtherRows(more: () => GivenRow[], maker: RowMaker): Generator<ScriptRow> {
  for (let rows = more(); rows.length > 0; rows = more()) for (const row of rows) yield maker.make(row);
}
