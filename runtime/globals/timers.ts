// Timers that do not wait: they run in the order in which they are due, as soon as the script has nothing else to do.

import { MAX_LATE_TIMER_RUNS, MAX_TIMER_RUNS } from "../../src/sandbox/protocol.ts";
import { scriptError } from "../core/failure.ts";
import { idle } from "../core/idle.ts";
import { watch } from "../core/rejections.ts";
import { output } from "../output/host.ts";

type Callback = (...args: unknown[]) => unknown;

interface Timer {
  readonly id: number;
  readonly due: number;
  readonly interval: number | undefined;
  run(): unknown;
}

const HINT = "Stop what repeats, as with clearInterval() or a chart's dispose().";

/** The last is due first. */
const queue: Timer[] = [];
const active = new Set<unknown>();
let [clock, lastId, runs, lateRuns] = [0, 0, 0, 0];

function enqueue(timer: Timer): void {
  let [low, high] = [0, queue.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (queue[middle].due > timer.due) low = middle + 1;
    else high = middle;
  }
  queue.splice(low, 0, timer);
}

function start(callback: unknown, delay: unknown, args: unknown[], repeats: boolean): number {
  if (typeof callback !== "function") throw new TypeError("A timer needs a function");
  const wait = Math.max(1, Number(delay) || 0);
  const run = (): unknown => (callback as Callback)(...args);
  enqueue({ id: ++lastId, due: clock + wait, interval: repeats ? wait : undefined, run });
  active.add(lastId);
  return lastId;
}

idle.runNext = (isAwaited): boolean => {
  let timer = queue.pop();
  while (timer && !active.has(timer.id)) timer = queue.pop();
  if (!timer) return false;
  if (++runs > MAX_TIMER_RUNS) throw scriptError(`Timers have run ${MAX_TIMER_RUNS} times and are still going`, HINT);
  if (!isAwaited && ++lateRuns > MAX_LATE_TIMER_RUNS) {
    output.log("warn", `A timer went on after the script's end, and was stopped. ${HINT}`, "{}");
    active.clear();
    return false;
  }
  clock = timer.due;
  if (timer.interval === undefined) active.delete(timer.id);
  else enqueue({ ...timer, due: clock + timer.interval });
  watch(timer.run());
  return true;
};

export function setTimeout(callback: unknown, delay?: unknown, ...args: unknown[]): number {
  return start(callback, delay, args, false);
}

export function setInterval(callback: unknown, delay?: unknown, ...args: unknown[]): number {
  return start(callback, delay, args, true);
}

export function clearTimeout(id: unknown): void {
  active.delete(id);
}

export const clearInterval = clearTimeout;

export function queueMicrotask(callback: unknown): void {
  if (typeof callback !== "function") throw new TypeError("queueMicrotask needs a function");
  watch(Promise.resolve().then(() => void callback()));
}
