import { format } from "../output/format.ts";
import { type Level, output } from "../output/host.ts";
import { show } from "../output/inspect.ts";

export function print(...values: unknown[]): void {
  output.print(`${values.map(show).join(" ")}\n`);
}

export function printf(template: unknown, ...values: unknown[]): void {
  output.print(format(show(template), values));
}

/** https://console.spec.whatwg.org/#formatter */
function consoleText([first, ...rest]: unknown[]): string {
  if (typeof first !== "string") return [first, ...rest].map(show).join(" ");
  const text = first.replace(/%[sdifoO]/g, (verb) => {
    if (rest.length === 0) return verb;
    const value = rest.shift();
    return show(verb === "%i" ? Math.trunc(Number(value)) : /[df]/.test(verb) ? Number(value) : value);
  });
  return [text, ...rest.map(show)].join(" ");
}

function printLine(...values: unknown[]): void {
  print(values.length > 0 ? consoleText(values) : "");
}

function logAt(level: Level): (...values: unknown[]) => void {
  return (...values) => output.log(level, consoleText(values), "{}");
}

const timers = new Map<unknown, number>();

export const console = {
  log: printLine,
  info: printLine,
  debug: logAt("debug"),
  warn: logAt("warn"),
  error: logAt("error"),
  assert(condition: unknown, ...values: unknown[]): void {
    if (!condition) logAt("error")("Assertion failed", ...values);
  },
  time: (label: unknown = "default"): void => void timers.set(label, output.now()),
  timeEnd: (label: unknown = "default"): void =>
    printf("%s: %.1f ms\n", label, output.now() - Number(timers.get(label))),
};
