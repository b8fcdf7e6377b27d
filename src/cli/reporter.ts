import type { LogLevel } from "../core/environment.ts";
import { sumOf } from "../core/numbers.ts";
import { now } from "../job/budget.ts";
import { LOG_LEVELS } from "../job/log.ts";
import type { Diagnostic, JobOutput } from "../job/request.ts";
import { formatJson, formatText } from "./log-format.ts";
import type { LOG_OPTIONS, Values } from "./options.ts";
import type { Stream, Terminal } from "./terminal.ts";

type LogValues = Values<typeof LOG_OPTIONS>;

/** A run that is over within this time shows no progress. */
const PROGRESS_AFTER_MS = 500;
const PROGRESS_EVERY_MS = 100;
const CLEAR_LINE = "\r\x1b[K";
const MAX_SUMMARY_LINES = 5;

export function logLevelOf({ quiet, loglevel }: LogValues): LogLevel {
  return quiet ? "error" : (loglevel ?? "info");
}

/** Writes the log, the progress line and the summary to standard error. */
export class Reporter {
  private readonly stderr: Stream;
  private readonly level: LogLevel;
  private readonly isJson: boolean;
  private readonly colors: boolean;
  /** Whether a person is reading, who wants progress and a summary. */
  private readonly isInteractive: boolean;
  private progressAt = now() + PROGRESS_AFTER_MS;
  private showsProgress = false;

  constructor({ stderr, env }: Terminal, values: LogValues) {
    this.stderr = stderr;
    this.level = logLevelOf(values);
    this.isJson = values["log-format"] === "json";
    this.isInteractive = stderr.isTerminal && !this.isJson && this.shows("info");
    this.colors = stderr.isTerminal && !env.NO_COLOR && env.TERM !== "dumb";
    if (env.TERM === "dumb") this.progressAt = Number.POSITIVE_INFINITY;
  }

  log(diagnostic: Diagnostic): void {
    if (!this.shows(diagnostic.level)) return;
    // The trace of an internal error is for those who ask.
    const hidesTrace = "kind" in diagnostic && this.level !== "debug";
    const shown = hidesTrace ? { ...diagnostic, fields: undefined } : diagnostic;
    this.print(`${this.isJson ? formatJson(shown) : formatText(shown, this.colors)}\n`, this.stderr);
  }

  print(text: string, stream: Stream): void {
    this.clearProgress();
    stream.write(text);
  }

  /** Replaces the progress line, if there is a person to see it. */
  progress(text: string): void {
    if (!this.isInteractive || now() < this.progressAt) return;
    this.progressAt = now() + PROGRESS_EVERY_MS;
    this.stderr.write(CLEAR_LINE + text);
    this.showsProgress = true;
  }

  clearProgress(): void {
    if (this.showsProgress) this.stderr.write(CLEAR_LINE);
    this.showsProgress = false;
  }

  /** File, pages, size and time. */
  summarize(outputs: readonly JobOutput[], seconds: number, { always }: { always: boolean }): void {
    this.clearProgress();
    if (!this.isInteractive && !always) return;
    const pdfs = outputs.filter((output) => output.pages !== undefined);
    const total = (key: "pages" | "size"): number => sumOf(pdfs, (output) => output[key] ?? 0);
    const names =
      pdfs.length > MAX_SUMMARY_LINES ? `${pdfs.length} files` : pdfs.map((output) => output.name).join(", ");
    const pages = `${total("pages")} page${total("pages") === 1 ? "" : "s"}`;
    const time = `${seconds.toFixed(2)} s`;
    const message = pdfs.length > 0 ? `${names}: ${pages}, ${formatSize(total("size"))}, ${time}` : `No PDF, ${time}`;
    if (this.isInteractive) this.stderr.write(`${message}\n`);
    else this.log({ level: "info", message });
  }

  private shows(level: LogLevel): boolean {
    return LOG_LEVELS.indexOf(level) >= LOG_LEVELS.indexOf(this.level);
  }
}

function formatSize(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}
