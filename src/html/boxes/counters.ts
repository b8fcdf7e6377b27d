// Counters in document order (https://drafts.csswg.org/css-lists-3/#auto-numbering).
import type { Element } from "../../css/dom.ts";
import { childElements } from "../../css/selectors/siblings.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";

/** A counter, and those of the same name around it. It is immutable, so keeping one costs nothing. */
export interface Counter {
  readonly value: number;
  /** How deep the element that made it is. It ends with that element's parent. */
  readonly depth: number;
  readonly outer: Counter | undefined;
  /** Set if a list item steps it down. */
  readonly countdown?: Countdown;
}

/** What is done to a reversed counter, from which its start follows (https://drafts.csswg.org/css-lists-3/#instantiate-counter). */
interface Countdown {
  /** The start that it was given, unless its style has one. */
  readonly assumed: number | undefined;
  /** The steps down before it was first set, and what it was set to. */
  sum: number;
  lastStep: number;
  wasSet: boolean;
}

/** A step that would lead past this is not taken, as in browsers. */
const LARGEST = 2 ** 31 - 1;

export type CounterValues = ReadonlyMap<string, Counter>;

export const LIST_ITEM = "list-item";

/** From the outermost inwards. */
export function valuesOf(counter: Counter | undefined): number[] {
  return counter ? [...(counter.outer ? valuesOf(counter.outer) : []), counter.value] : [0];
}

export function changesCounters(style: ComputedStyle): boolean {
  return style.counterReset.length + style.counterIncrement.length + style.counterSet.length > 0;
}

export class Counters {
  private counters = new Map<string, Counter>([["footnote", { value: 0, depth: -1, outer: undefined }]]);
  private isShared = false;
  /** No counter was made deeper than this. */
  private deepest = -1;
  /** The depth of the nearest element with style containment. What it holds cannot change the counters around it. */
  boundary = -1;
  private readonly countdowns: Countdown[] = [];

  /** `starts` are the `betterStarts` of an earlier walk through the same tree. */
  constructor(private readonly starts?: readonly number[]) {}

  /** The counters as they stand now. Later changes leave the result alone. */
  snapshot(): CounterValues {
    this.isShared = true;
    return this.counters;
  }

  get(name: string): Counter | undefined {
    return this.counters.get(name);
  }

  /** The starts that the reversed counters need, in order, if any of them was given another. */
  betterStarts(): number[] | undefined {
    const starts = this.countdowns.map(({ sum, lastStep }) => sum + lastStep);
    return this.countdowns.some(({ assumed }, at) => assumed !== undefined && assumed !== starts[at])
      ? starts
      : undefined;
  }

  apply(style: ComputedStyle, depth: number, element?: Element): void {
    if (style.display === "contents") return;
    for (const { name, value, reversed } of style.counterReset) {
      const countdown = reversed && this.newCountdown(reversed === "auto", element);
      this.reset(name, countdown?.assumed ?? value, depth, countdown);
    }
    const isSet = (name: string): boolean => style.counterSet.some((change) => change.name === name);
    for (const { name, value } of style.counterIncrement) this.step(name, value, depth, isSet(name));
    if (style.isListItem && !style.counterIncrement.some(({ name }) => name === LIST_ITEM))
      this.step(LIST_ITEM, this.get(LIST_ITEM)?.countdown ? -1 : 1, depth, isSet(LIST_ITEM));
    for (const { name, value } of style.counterSet) {
      const counter = this.changeable(name, depth);
      if (counter.countdown?.wasSet === false)
        Object.assign(counter.countdown, { sum: counter.countdown.sum + value, wasSet: true });
      this.put(name, { ...counter, value });
    }
  }

  /** `isSet` tells that the same element goes on to set the counter. */
  step(name: string, by: number, depth: number, isSet = false): void {
    const counter = this.changeable(name, depth);
    const { countdown, value } = counter;
    if (countdown?.wasSet === false) {
      if (by !== 0) countdown.lastStep = -by;
      if (!isSet) countdown.sum -= by;
    }
    if (Math.abs(value + by) <= LARGEST) this.put(name, { ...counter, value: value + by });
  }

  /** At the end of an element: the counters of its children end, and so do its own that hide one of its parent. */
  leave(depth: number): void {
    if (this.deepest < depth) return;
    for (const [name, counter] of this.counters) {
      const hides = counter.depth === depth && counter.outer && counter.outer.depth > this.boundary;
      if (counter.depth > depth || hides) this.put(name, counter.outer);
    }
    this.deepest = Math.max(-1, ...[...this.counters.values()].map((counter) => counter.depth));
  }

  /** Most are lists that count their items. */
  private newCountdown(isAutomatic: boolean, element: Element | undefined): Countdown {
    const items = element ? childElements(element).filter(({ name }) => name === "li").length : 0;
    const assumed = isAutomatic ? (this.starts?.[this.countdowns.length] ?? items + 1) : undefined;
    const countdown = { assumed, sum: 0, lastStep: 0, wasSet: false };
    this.countdowns.push(countdown);
    return countdown;
  }

  private changeable(name: string, depth: number): Counter {
    const counter = this.get(name);
    return counter && (counter.depth > this.boundary || counter.depth < 0) ? counter : this.reset(name, 0, depth);
  }

  private reset(name: string, value: number, depth: number, countdown?: Countdown): Counter {
    const known = this.get(name);
    const counter = { value, depth, outer: known?.depth === depth ? known.outer : known, countdown };
    this.put(name, counter);
    this.deepest = Math.max(this.deepest, depth);
    return counter;
  }

  private put(name: string, counter: Counter | undefined): void {
    if (this.isShared) [this.counters, this.isShared] = [new Map(this.counters), false];
    if (counter) this.counters.set(name, counter);
    else this.counters.delete(name);
  }
}
