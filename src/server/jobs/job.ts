// What the server knows of a job. All of it is stored: see stored-job.ts before changing a field.
import type { PictureSettings } from "../../core/picture-settings.ts";
import type { Diagnostic, ErrorKind } from "../../public.d.ts";

/** The part of a job that is small enough to keep at hand. */
export interface JobHead {
  readonly id: string;
  /** Stands for the token that sent it. */
  readonly owner: string;
  /** In milliseconds since 1970. */
  readonly accepted: number;
  /** Of the PDF, without its ending. */
  readonly name: string;
}

/** What a client asks for. Names are those of `files`. */
export interface Order {
  readonly main: string;
  readonly data?: string;
  readonly css: readonly string[];
  readonly vars: Readonly<Record<string, string>>;
  readonly modes: readonly string[];
  readonly format?: string;
  /** A release that does not know them makes the PDF without. */
  readonly pictures?: PictureSettings;
  readonly strict: boolean;
  readonly encoding?: string;
  readonly sheet?: string;
}

export interface JobLimits {
  /** In seconds; 0 is none. */
  readonly timeout: number;
  /** In MB. */
  readonly maxMemory: number;
}

export interface Job extends JobHead {
  readonly order: Order;
  readonly limits: JobLimits;
  readonly files: ReadonlyMap<string, Uint8Array>;
}

export interface Outcome {
  /** In milliseconds since 1970. */
  readonly finished: number;
  readonly seconds: number;
  readonly pages: number;
  /** How many errors were logged. With any, the job has failed and has no PDF. */
  readonly errors: number;
  /** Of the error that ended the job. */
  readonly kind?: ErrorKind;
}

export interface JobResult {
  readonly outcome: Outcome;
  readonly diagnostics: readonly Omit<Diagnostic, "fields">[];
  readonly printed: string;
  readonly pdf: Uint8Array;
}

export interface JobState extends JobHead {
  /** Set when the job has finished. */
  readonly outcome?: Outcome;
}

const ID = /^[0-9a-f]{32}$/;

/** 128 random bits, in one letter case, since they name files. */
export function newJobId(): string {
  return process.getBuiltinModule("node:crypto").randomBytes(16).toString("hex");
}

export function isJobId(text: string): boolean {
  return ID.test(text);
}

export function headOf({ id, owner, accepted, name }: JobHead): JobHead {
  return { id, owner, accepted, name };
}
