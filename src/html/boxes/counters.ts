// Counters in document order (https://drafts.csswg.org/css-lists-3/#auto-numbering).
import type { ComputedStyle } from "../../css/style/computed-style.ts";

/** A counter, and those of the same name around it. It is immutable, so keeping one costs nothing. */
export interface Counter {
  readonly value: number;
  /** How deep the element that made it is. It ends with that element's parent. */
  readonly depth: number;
  readonly outer: Counter | undefined;
}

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
  boundary = -2;

  /** The counters as they stand now. Later changes leave the result alone. */
  snapshot(): CounterValues {
    this.isShared = true;
    return this.counters;
  }

  get(name: string): Counter | undefined {
    return this.counters.get(name);
  }

  apply(style: ComputedStyle, depth: number): void {
    for (const { name, value } of style.counterReset) this.reset(name, value, depth);
    for (const { name, value } of style.counterIncrement) this.step(name, value, depth);
    if (style.display === "list-item" && !style.counterIncrement.some(({ name }) => name === LIST_ITEM)) {
      this.step(LIST_ITEM, 1, depth);
    }
    for (const { name, value } of style.counterSet) this.step(name, value - (this.get(name)?.value ?? 0), depth);
  }

  step(name: string, by: number, depth: number): void {
    const counter = this.get(name);
    if (counter && (counter.depth > this.boundary || counter.depth < 0))
      this.put(name, { ...counter, value: counter.value + by });
    else this.reset(name, by, depth);
  }

  /** At the end of an element: the counters of its children end, and so does the numbering of a list. */
  leave(depth: number): void {
    if (this.deepest < depth) return;
    for (const [name, counter] of this.counters) {
      const isNestedList = name === LIST_ITEM && counter.depth === depth && counter.outer;
      if (counter.depth > depth || isNestedList) this.put(name, counter.outer);
    }
    this.deepest = Math.max(-1, ...[...this.counters.values()].map((counter) => counter.depth));
  }

  private reset(name: string, value: number, depth: number): void {
    const known = this.get(name);
    this.put(name, { value, depth, outer: known?.depth === depth ? known.outer : known });
    this.deepest = Math.max(this.deepest, depth);
  }

  private put(name: string, counter: Counter | undefined): void {
    if (this.isShared) [this.counters, this.isShared] = [new Map(this.counters), false];
    if (counter) this.counters.set(name, counter);
    else this.counters.delete(name);
  }
}
