import { EXIT_CODES } from "../../core/errors.ts";
import { now } from "../../job/budget.ts";
import type { Diagnostic, Failure } from "../../job/request.ts";
import { formatPlace } from "../log-format.ts";
import type { Reporter } from "../reporter.ts";

const BAR_WIDTH = 24;
/** Messages that differ in every record must not fill the memory. */
const MAX_REMEMBERED = 1000;

/** The log, the progress bar and the summary of a batch. */
export class BatchReport {
  private readonly counts = { made: 0, skipped: 0, failed: 0 };
  private readonly started = now();
  private readonly seen = new Map<string, { readonly first: Diagnostic; count: number }>();
  private firstFailure: { readonly line: number; readonly exitCode: number } | undefined;
  private share: number | undefined;
  /** Records that `--resume` skips take no time, so they are no guide to the time that is left. */
  private skippedShare = 0;

  constructor(
    private readonly reporter: Reporter,
    private readonly file: string,
  ) {}

  get exitCode(): number {
    return this.firstFailure?.exitCode ?? 0;
  }

  /** A message that records share is shown for the first, and again at the end with their number. */
  log(diagnostic: Diagnostic, line: number): void {
    if (diagnostic.count !== undefined) return;
    const key = JSON.stringify([diagnostic.level, diagnostic.message, diagnostic.fields]);
    const earlier = this.seen.get(key);
    if (earlier && diagnostic.level !== "error") return void earlier.count++;
    if (this.seen.size < MAX_REMEMBERED) this.seen.set(key, { first: diagnostic, count: 1 });
    this.reporter.log(this.atRecord(diagnostic, line));
  }

  /** `line` is undefined for a fault of the whole file. */
  fail(failure: Failure, line: number | undefined): void {
    this.reporter.log(line === undefined ? failure : this.atRecord(failure, line));
    if (this.firstFailure && this.firstFailure.line <= (line ?? 0)) return;
    this.firstFailure = { line: line ?? 0, exitCode: EXIT_CODES[failure.kind] };
  }

  count(result: keyof BatchReport["counts"], share: number | undefined): void {
    this.counts[result]++;
    const before = this.share ?? 0;
    if (share !== undefined) this.share = Math.max(before, share);
    if (result === "skipped") this.skippedShare += (this.share ?? 0) - before;
    this.reporter.progress(this.progress());
  }

  finish({ wasStopped }: { wasStopped: boolean }): void {
    for (const { first, count } of this.seen.values()) {
      if (count > 1 && first.level === "warn") this.reporter.log({ ...first, count });
    }
    const { made, skipped, failed } = this.counts;
    const summary = `${this.tally()}, ${((now() - this.started) / 1000).toFixed(1)} s`;
    const hint = "--resume goes on from here.";
    if (wasStopped) this.reporter.log({ level: "warn", message: `Stopped: ${summary}`, hint });
    else if (made + skipped + failed > 0) this.reporter.log({ level: failed > 0 ? "warn" : "info", message: summary });
    else if (!this.firstFailure) this.reporter.log({ level: "warn", message: `${this.file} has no records` });
    this.reporter.clearProgress();
  }

  /** The record's line comes first, and then the place in the template. */
  private atRecord(entry: Diagnostic, line: number): Diagnostic {
    const { place, message } = entry;
    if (place?.file === this.file) return entry;
    const moved = { ...entry, place: { file: this.file, line }, sourceLine: undefined };
    return place ? { ...moved, message: `${formatPlace(place)}: ${message}` } : moved;
  }

  private tally(): string {
    const { made, skipped, failed } = this.counts;
    const parts = [
      `${made} PDF${made === 1 ? "" : "s"}`,
      skipped && `${skipped} skipped`,
      failed && `${failed} failed`,
    ];
    return parts.filter(Boolean).join(", ");
  }

  private progress(): string {
    const { share } = this;
    const seconds = (now() - this.started) / 1000;
    const text = `${this.tally()}, ${(this.counts.made / seconds).toFixed(0)}/s`;
    if (share === undefined) return text;
    const bar = "█".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "░");
    const left = (seconds * (1 - share)) / (share - this.skippedShare);
    const rest = this.counts.made > 0 && Number.isFinite(left) ? `, ${formatDuration(left)} left` : "";
    return `${bar} ${Math.floor(100 * share)}% ${text}${rest}`;
  }
}

function formatDuration(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
