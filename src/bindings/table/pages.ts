// `page_header` and `page_footer`: rows that a script makes for each page, from the sums so far.
import { BagError, type Place } from "../../core/errors.ts";
import type { TablePart, VaryingRows } from "../../frontend/table/model.ts";
import { addSums, extremesOf, NO_SUMS, type Sums } from "../../frontend/table/sums.ts";
import { type GivenRow, UNNAMED } from "./given-rows.ts";
import type { RowMaker, ScriptRow } from "./rows.ts";

/** What the script's function is told. Sums are numbers, or objects of them if the rows name theirs. */
interface ScriptPage {
  readonly number: number;
  readonly first: boolean;
  readonly last: boolean;
  readonly brought: number | Sums;
  readonly carried?: number | Sums;
  readonly subtotal?: number | Sums;
}

export type PageRows = (page: ScriptPage) => GivenRow[];

export interface PagedSection {
  readonly fixed: readonly GivenRow[];
  readonly ofPage: PageRows | undefined;
  /** For the rows that are read once, and for those that only repeat. */
  readonly maker: RowMaker;
  readonly repeater: RowMaker;
}

export class TablePages {
  /** Each sum that the first rows name, so that it is there from the first page on. */
  private readonly zeros: Sums;
  private readonly extremes: readonly Sums[];
  private readonly total: Sums;

  constructor(
    private readonly header: PagedSection,
    private readonly footer: PagedSection,
    /** After each row of the body. */
    sums: readonly Sums[],
    private readonly place: Place | undefined,
  ) {
    this.extremes = header.ofPage || footer.ofPage ? extremesOf(sums) : [];
    this.total = sums.at(-1) ?? NO_SUMS;
    this.zeros = Object.fromEntries(Object.keys(this.extremes[0] ?? NO_SUMS).map((name) => [name, 0]));
  }

  firstHead(): ScriptRow[] {
    return this.header.maker.makeSection(this.headRows(0, false, NO_SUMS));
  }

  /** As it would be if the rows so far were all, and on one page. */
  lastFoot(): ScriptRow[] {
    return this.footer.maker.makeSection(this.footRows(0, true, NO_SUMS, this.total));
  }

  varying(): VaryingRows<ScriptRow> | undefined {
    const { header, footer } = this;
    if (!header.ofPage && !footer.ofPage) return undefined;
    const broughtTo = ({ before }: TablePart<ScriptRow>): Sums => before?.sums ?? NO_SUMS;
    const head = (part: TablePart<ScriptRow>): ScriptRow[] =>
      header.repeater.makeSection(this.headRows(part.index, part.isLast, broughtTo(part)));
    const foot = (part: TablePart<ScriptRow>, last: ScriptRow | undefined): ScriptRow[] =>
      (part.isLast ? footer.maker : footer.repeater).makeSection(
        this.footRows(part.index, part.isLast, broughtTo(part), last?.sums ?? NO_SUMS),
      );
    const samples = this.extremes.flatMap((sums) => [
      ...header.repeater.makeSection(this.headRows(1, false, sums)),
      ...footer.repeater.makeSection(this.footRows(1, false, NO_SUMS, sums)),
    ]);
    return { head: header.ofPage && head, foot: footer.ofPage && foot, samples };
  }

  private headRows(index: number, last: boolean, brought: Sums): GivenRow[] {
    const { fixed, ofPage } = this.header;
    return [
      ...fixed,
      ...(ofPage?.({ number: index + 1, first: index === 0, last, brought: this.shown(brought) }) ?? []),
    ];
  }

  private footRows(index: number, last: boolean, brought: Sums, carried: Sums): GivenRow[] {
    const { fixed, ofPage } = this.footer;
    const own = ofPage?.({
      number: index + 1,
      first: index === 0,
      last,
      brought: this.shown(brought),
      carried: this.shown(carried),
      subtotal: this.shown(addSums(carried, brought, -1)),
    });
    return [...(own ?? []), ...fixed];
  }

  private shown(sums: Sums): number | Sums {
    const all = { ...this.zeros, ...sums };
    const names = Object.keys(all);
    if (!names.includes(UNNAMED)) return names.length > 0 ? all : 0;
    if (names.length === 1) return all[UNNAMED];
    throw new BagError("script", "Some rows of a table give their sum as a number, and others by name", {
      place: this.place,
      hint: "Write sum: { name: amount } in all of them.",
    });
  }
}
