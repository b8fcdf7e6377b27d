// Total-fit line breaking, after Knuth and Plass, "Breaking Paragraphs into Lines" (1981).
import type { Budget } from "../../core/environment.ts";
import { INFINITE_PENALTY } from "../node/nodes.ts";
import {
  type Breakpoints,
  END_FILLS,
  END_SHRINK,
  END_STRETCH,
  END_WIDTH,
  FRACTIONAL_ZERO,
  HYPHENATED,
  PENALTY,
  START_FILLS,
  START_SHRINK,
  START_STRETCH,
  START_WIDTH,
  STRIDE,
} from "./breakpoints.ts";

export interface Pass {
  /** The width of each line. The last holds for the lines after it. */
  readonly widths: readonly number[];
  /** The greatest badness of a line. With `ANY_BADNESS` the pass cannot fail: what fits no line becomes overfull. */
  readonly tolerance: number;
  /** Stretch that every line has besides that of its glue. */
  readonly extraStretch: number;
  /** Added to the badness of each line, so that fewer lines are better. */
  readonly linePenalty: number;
  /** Whether a line before a forced break must fill its width like any other. */
  readonly fillsLastLine: boolean;
  readonly shortLastLinePenalty: number;
  /** Multiplies the badness in the price of a line. Left out, it is 1. */
  readonly strictness?: number;
  /** The line, from 0, that may not end in a hyphen. It needs a width of its own. */
  readonly unhyphenatedLine?: number;
}

/** It stands for `Infinity`, whose first use would make V8 compile the breaker anew. */
export const ANY_BADNESS = 1_000_000_000;

// Plain TeX's values.
export const ADJACENT_FITNESS_DEMERITS = 10000;
export const DOUBLE_HYPHEN_DEMERITS = 10000;
export const FINAL_HYPHEN_DEMERITS = 5000;
/** The share of the width under which a last line is short. */
export const SHORT_LINE = 0.2;

const [VERY_LOOSE, LOOSE, DECENT, TIGHT, FITNESS_CLASSES] = [0, 1, 2, 3, 4];

/** Keeps the work linear where a line holds thousands of breakpoints. Ordinary text has a few dozen. */
export const MAX_ACTIVE = 600;

/** The best way found to reach a breakpoint with a line of one fitness class. */
interface Route {
  readonly point: number;
  readonly lines: number;
  readonly fitness: number;
  readonly demerits: number;
  readonly previous: Route | undefined;
}

/** The breakpoints that end each line, with the least total demerits; `undefined` if the tolerance allows none. */
export function breakOptimally(points: Breakpoints, pass: Pass, budget: Budget): number[] | undefined {
  const routes = routesToEnd(points, pass, budget);
  return routes.length > 0
    ? breaksOf(routes.reduce((best, other) => (isBetter(other, best) ? other : best)))
    : undefined;
}

export interface Solution {
  readonly breaks: readonly number[];
  readonly demerits: number;
}

/** The best breaks for each number of lines up to `most` that the tolerance allows. */
export function breakByCount(points: Breakpoints, pass: Pass, most: number, budget: Budget): Map<number, Solution> {
  // The search keeps routes apart for as many lines as have a width of their own.
  const widths = [...pass.widths];
  while (widths.length < most + 2) widths.push(widths[widths.length - 1]);
  const best = new Map<number, Route>();
  for (const route of routesToEnd(points, { ...pass, widths }, budget)) {
    const other = best.get(route.lines);
    if (route.lines <= most && (!other || isBetter(route, other))) best.set(route.lines, route);
  }
  return new Map([...best].map(([lines, route]) => [lines, { breaks: breaksOf(route), demerits: route.demerits }]));
}

function routesToEnd(points: Breakpoints, pass: Pass, budget: Budget): readonly Route[] {
  const search = new Search(points, pass);
  for (let point = 1; point < points.count; point++) {
    if (point % 1024 === 0) budget.check();
    if (!search.isTooNear(point) && !search.advance(point)) break;
  }
  return search.active;
}

function breaksOf(last: Route): number[] {
  const breaks: number[] = [];
  for (let route = last; route.previous; route = route.previous) breaks.push(route.point);
  return breaks.reverse();
}

/** Of two settings that are as good, the one whose last line is shorter looks more natural. */
function isBetter(route: Route, other: Route): boolean {
  const isTie = Math.abs(route.demerits - other.demerits) <= 1e-9 * Math.abs(other.demerits);
  return isTie ? (route.previous?.point ?? 0) > (other.previous?.point ?? 0) : route.demerits < other.demerits;
}

class Search {
  /** The routes whose last break can still start a line. */
  readonly active: Route[] = [{ point: 0, lines: 0, fitness: DECENT, demerits: FRACTIONAL_ZERO, previous: undefined }];
  /** The best route to the current breakpoint for each class: its fitness, and its line while widths differ. */
  private readonly bestDemerits: number[];
  private readonly bestPrevious: (Route | undefined)[];
  private readonly classesReached: number[] = [];
  private readonly maxRatio = FRACTIONAL_ZERO;
  /** The last breakpoint that was tried, and what the longest line to it lacked. That is 0 if any was long enough. */
  private tried = 0;
  private lack = FRACTIONAL_ZERO;

  constructor(
    private readonly points: Breakpoints,
    private readonly pass: Pass,
  ) {
    this.bestDemerits = new Array(pass.widths.length * FITNESS_CLASSES).fill(Infinity);
    this.bestPrevious = new Array(pass.widths.length * FITNESS_CLASSES).fill(undefined);
    this.maxRatio = pass.tolerance >= ANY_BADNESS ? Infinity : Math.cbrt(pass.tolerance / 100);
  }

  /** Whether every line to `point` is sure to be too short, as at most breakpoints. */
  isTooNear(point: number): boolean {
    const { values } = this.points;
    const from = this.tried * STRIDE;
    const to = point * STRIDE;
    if (this.lack === 0 || values[to + END_FILLS] > values[from + END_FILLS] || this.points.isForced(point))
      return false;
    const stretch = Math.max(0, values[to + END_STRETCH] - values[from + END_STRETCH]);
    // One scaled point is more than any error of rounding.
    return values[to + END_WIDTH] - values[from + END_WIDTH] + stretch * this.maxRatio + 1 < this.lack;
  }

  /** Tries every line that ends at `point`. Returns whether any route is left. */
  advance(point: number): boolean {
    const { active, pass } = this;
    const { values } = this.points;
    const to = point * STRIDE;
    const forced = values[to + PENALTY] <= -INFINITE_PENALTY;
    const endsFreely = forced && !pass.fillsLastLine;
    // A hyphen can overfill a line that the rest of its word would not.
    const hyphenWidth = Math.max(0, values[to + END_WIDTH] - values[to + START_WIDTH]);
    let dropped: Route | undefined;
    let kept = 0;
    let lack = Number.MAX_VALUE;
    for (let i = 0; i < active.length; i++) {
      const route = active[i];
      const from = route.point * STRIDE;
      const width = pass.widths[Math.min(route.lines, pass.widths.length - 1)];
      const slack = width - (values[to + END_WIDTH] - values[from + START_WIDTH]);
      let exhausted = forced;
      let missing = 0;
      if (slack < 0) {
        const shrink = Math.max(0, values[to + END_SHRINK] - values[from + START_SHRINK]);
        if (-slack <= shrink * Math.min(1, this.maxRatio)) this.consider(route, point, slack / shrink, 0);
        else if (-slack - hyphenWidth > shrink) exhausted = true;
      } else if (endsFreely || slack === 0 || values[to + END_FILLS] > values[from + START_FILLS]) {
        const isShort = endsFreely && route.lines > 0 && width - slack < SHORT_LINE * width;
        this.consider(route, point, 0, isShort ? pass.shortLastLinePenalty ** 2 : 0);
      } else {
        const stretch = Math.max(0, values[to + END_STRETCH] - values[from + START_STRETCH]) + pass.extraStretch;
        if (slack <= stretch * this.maxRatio) this.consider(route, point, slack / stretch, 0);
        else if (!forced) missing = slack - stretch * this.maxRatio;
      }
      lack = Math.min(lack, missing);
      if (!exhausted) active[kept++] = route;
      else if (
        !dropped ||
        route.point > dropped.point ||
        (route.point === dropped.point && route.demerits < dropped.demerits)
      )
        dropped = route;
    }
    this.tried = point;
    this.lack = lack;
    while (active.length > kept) active.pop();
    if (this.classesReached.length > 0) this.activate(point);
    if (active.length === 0 && dropped && pass.tolerance >= ANY_BADNESS) {
      active.push({ point, lines: dropped.lines + 1, fitness: TIGHT, demerits: 0, previous: dropped });
    }
    return active.length > 0;
  }

  /** Prices the line from the end of `route` to `point`, whose glue stretches or shrinks by `ratio`. */
  private consider(route: Route, point: number, ratio: number, surcharge: number): void {
    const { points, pass } = this;
    if (route.lines === pass.unhyphenatedLine && points.get(point, HYPHENATED)) return;
    const badness = 100 * (pass.strictness ?? 1) * Math.abs(ratio * ratio * ratio);
    const fitness = ratio > 1 ? VERY_LOOSE : ratio > 0.5 ? LOOSE : ratio >= -0.5 ? DECENT : TIGHT;
    const penalty = points.get(point, PENALTY);
    let demerits = route.demerits + (pass.linePenalty + badness) * (pass.linePenalty + badness) + surcharge;
    if (penalty > -INFINITE_PENALTY) demerits += penalty * Math.abs(penalty);
    if (Math.abs(fitness - route.fitness) > 1) demerits += ADJACENT_FITNESS_DEMERITS;
    if (points.get(route.point, HYPHENATED) && route.previous) {
      if (point === points.count - 1) demerits += FINAL_HYPHEN_DEMERITS;
      else if (points.get(point, HYPHENATED)) demerits += DOUBLE_HYPHEN_DEMERITS;
    }
    const index = Math.min(route.lines + 1, pass.widths.length - 1) * FITNESS_CLASSES + fitness;
    if (!this.bestPrevious[index]) this.classesReached.push(index);
    else if (demerits > this.bestDemerits[index]) return;
    this.bestDemerits[index] = demerits;
    this.bestPrevious[index] = route;
  }

  private activate(point: number): void {
    const { active, bestDemerits, bestPrevious, classesReached } = this;
    for (const index of classesReached) {
      const previous = bestPrevious[index];
      const fitness = index % FITNESS_CLASSES;
      // A route that trails another to the same line by more than a change of fitness can cost will never win.
      let least = Infinity;
      for (let other = index - fitness; other < index - fitness + FITNESS_CLASSES; other++)
        least = Math.min(least, bestDemerits[other]);
      if (!previous || bestDemerits[index] > least + ADJACENT_FITNESS_DEMERITS) continue;
      active.push({ point, lines: previous.lines + 1, fitness, demerits: bestDemerits[index], previous });
    }
    for (let index = classesReached.pop(); index !== undefined; index = classesReached.pop()) {
      bestDemerits[index] = Infinity;
      bestPrevious[index] = undefined;
    }
    if (active.length > MAX_ACTIVE) this.thinOut();
  }

  /** Keeps the better of each two neighbours, and the newest route. */
  private thinOut(): void {
    const { active } = this;
    let kept = 0;
    for (let i = 0; i + 2 < active.length; i += 2)
      active[kept++] = active[active[i].demerits <= active[i + 1].demerits ? i : i + 1];
    active[kept++] = active[active.length - 1];
    active.length = kept;
  }
}
