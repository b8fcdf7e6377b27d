// `-bag-sum`: reads the numbers in a table's cells, and writes their sums in the same way.
import { attributeOf } from "../../../css/dom.ts";
import { type RowList, rowsIn } from "../../../frontend/table/model.ts";
import { addSums, NO_SUMS, type Sums } from "../../../frontend/table/sums.ts";
import type { Box } from "../../boxes/box.ts";
import { collapseSpaces, textOf } from "../../input/parse.ts";
import type { LayoutContext } from "../protocol.ts";
import type { BoxRow } from "./rows.ts";

/** How the numbers of one sum are written, as far as they have shown it. */
interface Notation {
  readonly lang: string | undefined;
  decimals: number;
  point: string | undefined;
  /** "" once a long number has had no separator. */
  group: string | undefined;
  minus: string;
}

/** A number, with whatever is no digit around it. */
const AMOUNT = /^(\D*?)([.,]?\d+(?:[.,'’\s\u00a0\u202f]\d+)*)(\D*)$/;
const MINUS = /[-−–]/;
const MOST_DECIMALS = 8;

const separators = new Map<string, { point: string; group: string }>();

function separatorsOf(lang = "en"): { point: string; group: string } {
  const known = separators.get(lang);
  if (known) return known;
  const locale = /^[a-z]{2,3}(-[a-z]{2})?$/i.test(lang) ? lang : (/^[a-z]{2,3}\b/i.exec(lang)?.[0] ?? "en");
  const parts = new Intl.NumberFormat([locale, "en"], { numberingSystem: "latn" }).formatToParts(1_000_000.5);
  const [point, group] = ["decimal", "group"].map((wanted) => parts.find(({ type }) => type === wanted)?.value ?? "");
  if (locale === lang) separators.set(lang, { point, group });
  return { point, group };
}

/** The language decides only where the number itself cannot, as in "1,250". */
function readAmount(text: string, notation: Notation): number | undefined {
  const [, before, digits, after] = AMOUNT.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const runs = digits.split(/\D/);
  const marks: string[] = digits.match(/\D/g) ?? [];
  const last = marks.at(-1);
  const mayBeGroup = runs[runs.length - 1].length === 3 && /^[1-9]\d{0,2}$/.test(runs[0]);
  const hasPoint =
    (last === "." || last === ",") &&
    marks.indexOf(last) === marks.length - 1 &&
    (marks.length > 1 || !mayBeGroup || last === (notation.point ?? separatorsOf(notation.lang).point));
  const fraction = hasPoint ? (runs.pop() as string) : "";
  const isGrouped = runs.length > 1;
  if (isGrouped && (runs[runs.length - 1].length !== 3 || runs.some((run) => run.length > 3))) return undefined;
  if (hasPoint) notation.point = last;
  if (isGrouped) notation.group = marks[0];
  else if (runs[0].length > 3) notation.group ??= "";
  notation.decimals = Math.min(MOST_DECIMALS, Math.max(notation.decimals, fraction.length));
  const minus = MINUS.exec(before)?.[0] ?? (/^\s*-/.test(after) && fraction ? "-" : undefined);
  if (minus) notation.minus = minus;
  const value = Number(`${runs.join("")}.${fraction}`);
  return minus || (before.includes("(") && after.includes(")")) ? -value : value;
}

export class TableSums {
  private readonly notations = new Map<string, Notation>();
  private readonly afterRows = new Map<Box, Sums>();

  constructor(
    private readonly context: LayoutContext,
    body: RowList<BoxRow>,
  ) {
    let sums = NO_SUMS;
    for (const row of rowsIn(body)) {
      for (const { box } of row.cells) {
        if (box.style.bagSum !== "none" && !row.isCollapsed)
          sums = addSums(sums, { [box.style.bagSum]: this.amountOf(box) });
      }
      this.afterRows.set(row.box, sums);
    }
  }

  get all(): Iterable<Sums> {
    return this.afterRows.values();
  }

  after(row: BoxRow | undefined): Sums {
    return (row && this.afterRows.get(row.box)) ?? NO_SUMS;
  }

  /** `undefined` if no cell adds to that sum. */
  format(name: string, sums: Sums): string | undefined {
    const notation = this.notations.get(name);
    if (!notation) return undefined;
    const usual = separatorsOf(notation.lang);
    const { point = usual.point, decimals, minus } = notation;
    const group = notation.group ?? (usual.group === point ? usual.point : usual.group);
    const value = Object.hasOwn(sums, name) ? sums[name] : 0;
    const [whole, fraction] = Math.abs(value).toFixed(decimals).split(".");
    return (value < 0 ? minus : "") + whole.replace(/\B(?=(\d{3})+$)/g, group) + (fraction ? point + fraction : "");
  }

  private amountOf(cell: Box): number {
    const { element, style } = cell;
    const notation = this.notations.get(style.bagSum) ?? {
      lang: style.lang,
      decimals: 0,
      point: undefined,
      group: undefined,
      minus: "-",
    };
    this.notations.set(style.bagSum, notation);
    const text = element ? textOf(element).trim() : "";
    const shown = /\d/.test(text) ? readAmount(text, notation) : 0;
    const given = element && attributeOf(element, "data-value");
    const amount = given === undefined ? shown : Number(given);
    if (given !== undefined && shown === undefined)
      notation.decimals = Math.min(MOST_DECIMALS, Math.max(notation.decimals, given.split(".")[1]?.length ?? 0));
    if (amount !== undefined && Number.isFinite(amount)) return amount;
    const message = `"${collapseSpaces(given ?? text)}" is not a number, so the sum "${style.bagSum}" leaves it out`;
    const hint = 'Give the cell its amount as data-value="-1234.50".';
    this.context.environment.log.warn(message, { place: this.context.placeOf(cell), hint });
    return 0;
  }
}
