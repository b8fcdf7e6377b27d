// Gives layout the orders for a page, and notes what layout finds for the next look ahead.
import type { Sp } from "../../../core/sp.ts";
import { findVariants, type KnownVariants } from "../../../frontend/pagination/text-settings.ts";
import { linesEndingAt } from "../../../frontend/pagination/variants.ts";
import type { Line } from "../../../frontend/paragraph/paragraph.ts";
import type { Box } from "../../boxes/box.ts";
import { type LineRun, type PreparedText, preparedText } from "../../inline/prepared.ts";
import type { ColumnFlow } from "../../layout/columns/fill.ts";
import type { LayoutContext } from "../../layout/protocol.ts";
import type { Steering } from "../../layout/steering.ts";
import type { Orders } from "./plan.ts";

export interface KeptText {
  readonly text: PreparedText;
  /** The lines that it was last set in, unless floats were in their way. */
  run: LineRun | undefined;
  width: Sp | undefined;
  /** There are none unless it may be set anew. */
  known: KnownVariants | undefined;
  reset: { readonly ends: readonly number[]; readonly lines: readonly Line[] | undefined } | undefined;
}

/** The paragraphs of the last look ahead, until their pages are filled. */
export type KeptTexts = Map<Box, KeptText>;

const keptByContext = new WeakMap<LayoutContext, KeptTexts>();

export function keptTexts(context: LayoutContext): KeptTexts {
  const kept = keptByContext.get(context) ?? new Map();
  keptByContext.set(context, kept);
  return kept;
}

/** Whether its lines are just as its paragraph breaks them. */
const hasUsualLines = ({ style, extras }: Box): boolean =>
  !extras?.firstLine && style.textOverflow === "clip" && style.lineClamp === "none";

export class PageSteering implements Steering {
  private readonly kept: KeptTexts;
  /** The last row of columns that reached the end of the page. */
  row: { readonly flow: ColumnFlow; readonly pageY: Sp } | undefined;

  constructor(
    private readonly context: LayoutContext,
    private readonly orders: Orders,
    private readonly looksAhead = false,
  ) {
    this.kept = keptTexts(context);
  }

  /** Runs `layOut` under the orders. */
  during<Result>(layOut: () => Result): Result {
    this.context.steering = this;
    const result = layOut();
    this.context.steering = undefined;
    return result;
  }

  textOf(box: Box, width: Sp, height: Sp | undefined): PreparedText {
    const kept = this.kept.get(box);
    if (kept?.text.suits(width, height)) {
      kept.run = undefined;
      return kept.text;
    }
    const text = preparedText(this.context, box, width, height);
    if (this.looksAhead || this.orders.resettings.has(box))
      this.kept.set(box, { text, run: undefined, width, known: undefined, reset: undefined });
    return text;
  }

  linesOf(box: Box, text: PreparedText, width: Sp, from: number): LineRun {
    const kept = this.kept.get(box);
    if (kept?.text !== text) return text.linesAt(width, from);
    if (kept.width !== width) Object.assign(kept, { width, known: undefined, reset: undefined });
    kept.run = this.resetLines(box, kept, width, from) ?? text.linesAt(width, from);
    if (this.looksAhead && from === 0 && hasUsualLines(box))
      kept.known ??= findVariants(text.paragraph, width, kept.run.lines, this.context.environment.budget);
    return kept.run;
  }

  stretchAbove(box: Box): Sp {
    return this.orders.stretches?.get(box) ?? 0;
  }

  columnRooms(flow: ColumnFlow, pageY: Sp): readonly Sp[] | undefined {
    const { row } = this.orders;
    this.row = { flow, pageY };
    return row?.pageY === pageY ? row.rooms : undefined;
  }

  private resetLines(box: Box, kept: KeptText, width: Sp, from: number): LineRun | undefined {
    const resetting = this.orders.resettings.get(box);
    if (resetting?.width !== width) return undefined;
    const { ends } = resetting;
    const start = ends.indexOf(from) + 1;
    if (from > 0 && start === 0) return undefined;
    if (kept.reset?.ends !== ends) kept.reset = { ends, lines: linesEndingAt(kept.text.paragraph, width, ends) };
    const { lines } = kept.reset;
    return lines && { lines, start: from === 0 ? 0 : start };
  }
}
