import type { Diagnostic, JobListener, JobRequest } from "./request.ts";

const NO_LIMITS = { entries: Number.POSITIVE_INFINITY, characters: Number.POSITIVE_INFINITY };

/** Keeps what a job logs and prints, for a thread to report at the end. */
export class Transcript implements JobListener {
  readonly diagnostics: Diagnostic[] = [];
  printed = "";
  private readonly counts = new Map<string, number>();

  constructor(private readonly limits: NonNullable<JobRequest["logLimits"]> = NO_LIMITS) {}

  log(diagnostic: Diagnostic): void {
    const isRepeat = diagnostic.count !== undefined;
    const kind = isRepeat ? "repeat" : diagnostic.level;
    const earlier = this.counts.get(kind) ?? 0;
    this.counts.set(kind, earlier + 1);
    if (earlier < this.limits.entries) this.diagnostics.push(diagnostic);
    else if (earlier === this.limits.entries && !isRepeat) {
      this.diagnostics.push({ level: "info", message: `Further entries of the level ${kind} are left out` });
    }
  }

  print(text: string): void {
    const room = this.limits.characters - this.printed.length;
    if (room >= 0) this.printed += text.length > room ? `${text.slice(0, room)}…` : text;
  }
}
