// Chooses line breaks as layouts expect them: by the passes and the rounded badness of pdfTeX, in which glyphs that
// stretch or shrink cost next to nothing. Hàn Thế Thành, "Micro-typographic extensions to the TeX typesetting system".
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
import { badness, INFINITELY_BAD } from "../../backend/node/pack.ts";
import type { Budget } from "../../core/environment.ts";
import type { Sp } from "../../core/sp.ts";
import type { ParagraphStyle } from "../../frontend/paragraph/text.ts";

/** How far a word space gives, in ems. */
export const SPACE_STRETCH = 0.3;
export const SPACE_SHRINK = 0.1;

// A hyphen costs nothing, and neither does a loose line above a tight one.
const TOLERANCE = 1000;
const LINE_PENALTY = 10;
const DOUBLE_HYPHEN_DEMERITS = 1000;
/** The stretch that the emergency passes add to each line, as a share of its width. */
const EMERGENCY_STRETCH = 0.1;

export interface BreakRules {
  readonly isRagged: boolean;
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
  readonly tolerance: number;
  readonly extraStretch: Sp;
  readonly isLast: boolean;
}

export const PROTRUDING = /[-‐.,]/;
const ALWAYS_BREAKS_AFTER =
  /[\u200b\u2002-\u200a\ufffc\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u2e80-\ud7ff\uff00-\uffef]/;

export function breakerFor(rules: BreakRules): NonNullable<ParagraphStyle["breaker"]> {
  return (measure, widths, text) => {
    const attempt = (points: Breakpoints, tolerance: number, extraStretch = 0): number[] | undefined =>
      search(points, widths, text, rules, { tolerance, extraStretch, isLast: tolerance === INFINITELY_BAD });
    // Justified text does without hyphens only if all its lines are flawless.
    const plain = rules.isRagged ? undefined : attempt(measure(false), 0);
    if (plain) return plain;
    const points = measure(true);
    const extra = EMERGENCY_STRETCH * widths[0];
    return (
      attempt(points, TOLERANCE) ?? attempt(points, TOLERANCE, extra) ?? attempt(points, INFINITELY_BAD, extra) ?? []
    );
  };
}

/** The badness of a line. It is above `INFINITELY_BAD` if the line is too long. */
function rate(
  points: Breakpoints,
  from: number,
  to: number,
  slack: Sp,
  isFree: boolean,
  rules: BreakRules,
  pass: Pass,
): number {
  if (slack >= 0 && (isFree || points.get(to, END_FILLS) > points.get(from, START_FILLS))) return 0;
  const stretch = points.get(to, END_STRETCH) - points.get(from, START_STRETCH);
  const shrink = points.get(to, END_SHRINK) - points.get(from, START_SHRINK);
  // Glyphs add the same to both totals, so the difference is that of the spaces alone.
  const ems = Math.max(0, (stretch - shrink) / (SPACE_STRETCH - SPACE_SHRINK));
  const { glyphs } = rules;
  const share = slack > 0 ? glyphs.stretch : glyphs.shrink;
  const glyphGive = share > 0 ? ((stretch - ems * SPACE_STRETCH) / glyphs.measured) * share : 0;
  // In ragged text, glyphs shrink at the same cost as spaces.
  if (rules.isRagged)
    return -slack > glyphGive + ems * SPACE_SHRINK
      ? INFINITELY_BAD + 1
      : badness(-slack, glyphGive + ems * SPACE_SHRINK);
  const needed = glyphGive > Math.abs(slack) ? glyphGive / (share / glyphs.step) / 2 : Math.abs(slack) - glyphGive;
  if (slack >= 0) return slack === 0 ? 0 : badness(needed, ems * SPACE_STRETCH + pass.extraStretch);
  return needed > ems * SPACE_SHRINK ? INFINITELY_BAD + 1 : badness(needed, ems * SPACE_SHRINK);
}

function search(
  points: Breakpoints,
  widths: readonly Sp[],
  text: string,
  rules: BreakRules,
  pass: Pass,
): number[] | undefined {
  const shapedLines = Math.max(widths.length - 1, rules.shapedLines);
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
    const best = new Map<number, Route>();
    const kept: Route[] = [];
    for (const route of active) {
      const width = widths[Math.min(route.lines, widths.length - 1)];
      const slack = width - points.width(route.point, point) + (hangs ? rules.protrusion : 0);
      const endsText = point === points.count - 1;
      const isFree = rules.isRagged || (isForced && (!endsText || slack <= (1 - rules.lastLine) * width));
      const cost = rate(points, route.point, point, slack, isFree, rules, pass);
      const isExhausted = cost > INFINITELY_BAD || isForced;
      if (!isExhausted) kept.push(route);
      const isOnlyWay = pass.isLast && isExhausted && best.size + kept.length === 0 && route === active.at(-1);
      if (cost > pass.tolerance && !isOnlyWay) continue;
      const repeatsHyphen = !rules.isRagged && isHyphenated && points.get(route.point, HYPHENATED) > 0;
      const demerits =
        route.demerits + (isOnlyWay ? 0 : (LINE_PENALTY + cost) ** 2 + (repeatsHyphen ? DOUBLE_HYPHEN_DEMERITS : 0));
      // As in TeX, the earlier of two equal routes wins where lines have widths of their own, and elsewhere the later.
      const key = Math.min(route.lines + 1, shapedLines + 1);
      const least = best.get(key)?.demerits ?? Infinity;
      if (demerits < least || (demerits === least && (rules.isRagged || route.lines >= shapedLines)))
        best.set(key, { point, lines: route.lines + 1, demerits, previous: route });
    }
    active = [...kept, ...best.values()].slice(-MAX_ACTIVE);
    if (active.length === 0) return undefined;
  }
  const breaks: number[] = [];
  let route: Route | undefined = active.reduce((least, other) => (other.demerits < least.demerits ? other : least));
  for (; route?.previous; route = route.previous) breaks.push(route.point);
  return breaks.reverse();
}
