// Chooses line breaks as TeX does, down to its rounding and its choice between equals, since layouts count on them.
// Knuth, "TeX: The Program", parts 38 and 39; for glyphs that give, Hàn Thế Thành, "Micro-typographic extensions to the
// TeX typesetting system". Ragged text is broken like justified text, and then set at its natural width.
import {
  type Breakpoints,
  END_FILLS,
  END_SHRINK,
  END_STRETCH,
  HYPHENATED,
  POSITION,
  START_FILLS,
  START_SHRINK,
  START_STRETCH,
} from "../../backend/linebreak/breakpoints.ts";
import { MAX_ACTIVE } from "../../backend/linebreak/knuth-plass.ts";
import { INFINITELY_BAD } from "../../backend/node/pack.ts";
import type { Budget } from "../../core/environment.ts";
import type { Sp } from "../../core/sp.ts";
import type { ParagraphStyle } from "../../frontend/paragraph/text.ts";

/** How far a word space gives, in ems. The manual has these under `space` of `LoadFontfile`. */
export const SPACE_STRETCH = 0.3;
export const SPACE_SHRINK = 0.1;

// The manual names none of TeX's parameters. The line penalty is plain TeX's, the next three are read off the
// Publisher's PDFs, and all others are 0, as in a TeX without a format. So a single hyphen costs nothing.
const LINE_PENALTY = 10;
const TOLERANCE = 2000;
const DOUBLE_HYPHEN_DEMERITS = 1000;
/** The stretch that the emergency passes add to each line, as a share of its width. */
const EMERGENCY_STRETCH = 0.1;

export interface BreakRules {
  /** As shares of a glyph's width. `measured` is what the breakpoints count with, each way. */
  readonly glyphs: {
    readonly stretch: number;
    readonly shrink: number;
    readonly step: number;
    readonly measured: number;
  };
  /** The characters after which a line may break. */
  readonly breaksAfter: string;
  /** How far punctuation hangs into the right margin. */
  readonly protrusion: Sp;
  readonly lastLine: number;
  /** How many lines count as having a width of their own, even an equal one. */
  readonly shapedLines: number;
  readonly budget: Budget;
}

interface Route {
  readonly point: number;
  readonly lines: number;
  readonly demerits: number;
  readonly previous: Route | undefined;
}

interface Pass {
  readonly points: Breakpoints;
  readonly tolerance: number;
  readonly extraStretch: Sp;
}

const TOO_LONG = INFINITELY_BAD + 1;
export const PROTRUDING = /[-‐.,]/;
const ALWAYS_BREAKS_AFTER =
  /[\u200b\u2002-\u200a\ufffc\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u2e80-\ud7ff\uff00-\uffef]/;

export function breakerFor(rules: BreakRules): NonNullable<ParagraphStyle["breaker"]> {
  return (measure, widths, text) => {
    const attempt = (points: Breakpoints, tolerance: number, extraStretch = 0): number[] | undefined =>
      search(widths, text, rules, { points, tolerance, extraStretch });
    // Text does without hyphens only if all its lines are flawless.
    const plain = attempt(measure(false), 0);
    if (plain) return plain;
    const points = measure(true);
    const extra = EMERGENCY_STRETCH * widths[0];
    return (
      attempt(points, TOLERANCE) ?? attempt(points, TOLERANCE, extra) ?? attempt(points, INFINITELY_BAD, extra) ?? []
    );
  };
}

/** TeX's estimate in whole numbers: 297 cubed is about 100 times 2 to the 18th. */
function badness(needed: Sp, available: Sp): number {
  if (needed === 0) return 0;
  const ratio = available > 0 ? Math.floor((297 * needed) / available) : Infinity;
  return ratio > 1290 ? INFINITELY_BAD : Math.round(ratio ** 3 / 2 ** 18);
}

/** The badness of a line that has `slack` to spare, and ends in a hyphen of the width `hyphen`. */
function rate(from: number, to: number, slack: Sp, hyphen: Sp, { glyphs }: BreakRules, pass: Pass): number {
  const { points } = pass;
  const stretch = points.get(to, END_STRETCH) - points.get(from, START_STRETCH);
  const shrink = points.get(to, END_SHRINK) - points.get(from, START_SHRINK);
  // Glyphs add the same to both totals, so the difference is that of the spaces alone.
  const ems = Math.max(0, (stretch - shrink) / (SPACE_STRETCH - SPACE_SHRINK));
  const share = slack > 0 ? glyphs.stretch : slack < 0 ? glyphs.shrink : 0;
  const give = share > 0 ? ((stretch - ems * SPACE_STRETCH) / glyphs.measured + hyphen) * share : 0;
  // Where the glyphs can do it all, half a step of theirs is left to the spaces.
  const needed = give > Math.abs(slack) ? give / (share / glyphs.step) / 2 : Math.abs(slack) - give;
  if (slack > 0) return badness(needed, ems * SPACE_STRETCH + pass.extraStretch);
  return needed > ems * SPACE_SHRINK ? TOO_LONG : badness(needed, ems * SPACE_SHRINK);
}

/** From very loose to tight. */
const fitnessOf = (cost: number, slack: Sp): number => (cost <= 12 ? 2 : slack < 0 ? 3 : cost > 99 ? 0 : 1);

/** The best routes to one point with one number of lines, by the fitness of their last line. */
class Candidates {
  private routes: (Route | undefined)[] = [];
  private least = Infinity;

  get isEmpty(): boolean {
    return this.least === Infinity;
  }

  /** Of two equal ones, the later wins. */
  offer(previous: Route, point: number, demerits: number, fitness: number): void {
    if (demerits > this.least) return;
    if (demerits < this.least) [this.routes, this.least] = [[], demerits];
    this.routes[fitness] = { point, lines: previous.lines + 1, demerits, previous };
  }

  moveTo(active: Route[]): void {
    if (this.isEmpty) return;
    for (const route of this.routes) if (route) active.push(route);
    this.least = Infinity;
  }
}

function search(widths: readonly Sp[], text: string, rules: BreakRules, pass: Pass): number[] | undefined {
  const { points, tolerance } = pass;
  const shapedLines = Math.max(widths.length - 1, rules.shapedLines);
  const candidates = new Candidates();
  /** In the order of their lines, as long as those have widths of their own. */
  let active: Route[] = [{ point: 0, lines: 0, demerits: 0, previous: undefined }];
  for (let point = 1; point < points.count; point++) {
    const position = points.get(point, POSITION);
    const before = text[position - 1];
    const isForced = points.isForced(point);
    const isHyphenated = points.get(point, HYPHENATED) > 0;
    const addsHyphen = isHyphenated && before !== "-" && before !== "‐";
    const isAllowed =
      rules.breaksAfter.includes(before) || ALWAYS_BREAKS_AFTER.test(before) || text[position] === "\ufffc";
    if (!isForced && !addsHyphen && !isAllowed) continue;
    if (point % 256 === 0) rules.budget.check();
    const hangs = rules.protrusion > 0 && (isHyphenated || PROTRUDING.test(text[position - (before === " " ? 2 : 1)]));
    const hyphen = addsHyphen ? points.width(point, point) : 0;
    const next: Route[] = [];
    let lines = 0;
    for (const route of active) {
      if (route.lines > lines && lines + 1 < shapedLines) candidates.moveTo(next);
      ({ lines } = route);
      const width = widths[Math.min(lines, widths.length - 1)];
      const slack = width - points.width(route.point, point) + (hangs ? rules.protrusion : 0);
      const mayBeShort = isForced && (point < points.count - 1 || slack <= (1 - rules.lastLine) * width);
      const isFilled = mayBeShort || points.get(point, END_FILLS) > points.get(route.point, START_FILLS);
      const cost = slack >= 0 && isFilled ? 0 : rate(route.point, point, slack, hyphen, rules, pass);
      const isExhausted = cost === TOO_LONG || isForced;
      if (!isExhausted) next.push(route);
      const isOnlyWay =
        tolerance === INFINITELY_BAD &&
        isExhausted &&
        candidates.isEmpty &&
        next.length === 0 &&
        route === active.at(-1);
      if (cost > tolerance && !isOnlyWay) continue;
      const hyphens = isHyphenated && points.get(route.point, HYPHENATED) > 0 ? DOUBLE_HYPHEN_DEMERITS : 0;
      const demerits = isOnlyWay ? 0 : Math.min(LINE_PENALTY + cost, INFINITELY_BAD) ** 2 + hyphens;
      candidates.offer(route, point, route.demerits + demerits, fitnessOf(cost, slack));
    }
    candidates.moveTo(next);
    if (next.length === 0) return undefined;
    active = next.length > MAX_ACTIVE ? next.slice(-MAX_ACTIVE) : next;
  }
  const breaks: number[] = [];
  let route: Route | undefined = active.reduce((least, other) => (other.demerits < least.demerits ? other : least));
  for (; route?.previous; route = route.previous) breaks.push(route.point);
  return breaks.reverse();
}
