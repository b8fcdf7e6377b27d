import type { LogLevel } from "../core/environment.ts";
import type { Place } from "../core/errors.ts";
import type { Diagnostic, Failure } from "../job/request.ts";
import type { StackFrame } from "../sandbox/script-error.ts";

type Entry = Diagnostic & Partial<Failure>;

const COLORS: Record<LogLevel, number> = { debug: 2, info: 36, warn: 33, error: 31 };
const MAX_FRAMES = 12;
const EXCERPT_WIDTH = 120;

/** One object a line, with the keys of Go's slog. A field that has one of our keys gets the prefix "fields.". */
export function formatJson({
  level,
  message,
  place,
  hint,
  count,
  kind,
  sourceLine,
  stack,
  fields = {},
}: Entry): string {
  const own = {
    time: new Date().toISOString(),
    level: level.toUpperCase(),
    msg: message,
    source: place,
    hint,
    repeats: count,
    error_kind: kind,
    source_line: sourceLine?.slice(0, 1000),
    stack: stack?.slice(0, MAX_FRAMES),
  };
  const extra = Object.entries(fields).map(([key, value]) => [Object.hasOwn(own, key) ? `fields.${key}` : key, value]);
  return JSON.stringify({ ...own, ...Object.fromEntries(extra) });
}

export function formatText(entry: Entry, colors: boolean): string {
  const { level, message, place, hint, count, fields = {}, sourceLine, stack = [] } = entry;
  const label = colors ? `\x1b[${COLORS[level]}m${level.toUpperCase()}\x1b[0m` : level.toUpperCase();
  const head = `${place ? `${formatPlace(place)}: ` : ""}${message}`;
  if (count !== undefined) return `${label} ${printable(head)} (${count} times in all)`;
  const pairs = Object.entries(fields).map(([key, value]) => ` ${key}=${formatField(value)}`);
  const lines = [
    head + pairs.join(""),
    ...(sourceLine !== undefined && place ? excerpt(sourceLine, place) : []),
    ...(hint ? [`  ${hint.replaceAll("\n", "\n  ")}`] : []),
    ...(stack.length > 1 || stack[0]?.name ? formatStack(stack) : []),
  ];
  return `${label} ${printable(lines.join("\n"))}`;
}

export function formatPlace({ file, line, column }: Place): string {
  return [file, line, line === undefined ? undefined : column].filter((part) => part !== undefined).join(":");
}

/** A document must not be able to send commands to the terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

function formatField(value: unknown): string {
  return typeof value === "string" && /^[^\s"=]+$/.test(value) ? value : (JSON.stringify(value) ?? "undefined");
}

function excerpt(text: string, { line, column }: Place): string[] {
  const start = Math.max(0, (column ?? 1) - 1 - (EXCERPT_WIDTH - 30));
  const shown = `${start > 0 ? "…" : ""}${text.slice(start, start + EXCERPT_WIDTH)}${text.length > start + EXCERPT_WIDTH ? "…" : ""}`;
  const quoted = `  ${line} | ${shown}`;
  if (column === undefined) return [quoted];
  const indent = shown.slice(0, column - 1 - start + (start > 0 ? 1 : 0)).replace(/[^\t]/gu, " ");
  return [quoted, `  ${" ".repeat(String(line).length)} | ${indent}^`];
}

/** Recursion's repeated frames are counted. */
function formatStack(frames: readonly StackFrame[]): string[] {
  const runs: { text: string; count: number }[] = [];
  for (const frame of frames) {
    const text = `  at ${frame.name ? `${frame.name} (${formatPlace(frame)})` : formatPlace(frame)}`;
    const last = runs.at(-1);
    if (last?.text === text) last.count++;
    else runs.push({ text, count: 1 });
  }
  const lines = runs.map(({ text, count }) => (count > 1 ? `${text}, ${count} times` : text));
  return lines.length > MAX_FRAMES ? [...lines.slice(0, MAX_FRAMES), `  and ${lines.length - MAX_FRAMES} more`] : lines;
}
