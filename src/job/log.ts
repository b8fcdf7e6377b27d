import type { Log, LogDetails, LogLevel } from "../core/environment.ts";
import type { Place } from "../core/errors.ts";
import type { Diagnostic, JobListener } from "./request.ts";

export const LOG_LEVELS: readonly LogLevel[] = ["debug", "info", "warn", "error"];

/** The log and the printed text of one pass. */
export class PassLog implements Log {
  /** Warnings and errors, with repeats. */
  warnings = 0;
  currentPlace: () => Place | undefined = () => undefined;
  private readonly seen = new Map<string, { readonly first: Diagnostic; count: number }>();
  private held: (Diagnostic | string)[] | undefined;

  constructor(
    private readonly listener: JobListener,
    private readonly level: LogLevel,
  ) {}

  readonly debug = (message: string, details?: LogDetails): void => this.note("debug", message, details);
  readonly info = (message: string, details?: LogDetails): void => this.note("info", message, details);
  readonly warn = (message: string, details?: LogDetails): void => this.problem("warn", message, details);
  readonly error = (message: string, details?: LogDetails): void => this.problem("error", message, details);

  print(text: string): void {
    this.emit(text);
  }

  /** Keeps everything back until `close`, for a pass that may not be the last. */
  hold(): void {
    this.held ??= [];
  }

  /** Ends the last pass: reports what was held, and how often each message repeated. */
  close(): void {
    const held = this.held ?? [];
    this.held = undefined;
    for (const entry of held) this.emit(entry);
    for (const { first, count } of this.seen.values()) if (count > 1) this.emit({ ...first, count });
    this.seen.clear();
  }

  private shows(level: LogLevel): boolean {
    return LOG_LEVELS.indexOf(level) >= LOG_LEVELS.indexOf(this.level);
  }

  private note(level: LogLevel, message: string, { place, hint, fields }: LogDetails = {}): void {
    if (this.shows(level)) this.emit({ level, message, place, hint, fields });
  }

  private problem(level: LogLevel, message: string, { place, hint, fields, distinct }: LogDetails = {}): void {
    this.warnings++;
    if (!this.shows(level)) return;
    const key = `${level} ${message} ${distinct ? JSON.stringify(fields) : ""}`;
    const earlier = this.seen.get(key);
    if (earlier) {
      earlier.count++;
      return;
    }
    const first = { level, message, place: place ?? this.currentPlace(), hint, fields };
    this.seen.set(key, { first, count: 1 });
    this.emit(first);
  }

  private emit(entry: Diagnostic | string): void {
    if (this.held) this.held.push(entry);
    else if (typeof entry === "string") this.listener.print(entry);
    else this.listener.log(entry);
  }
}
