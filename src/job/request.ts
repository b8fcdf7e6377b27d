import type { LogLevel, TextSource } from "../core/environment.ts";
import type { ErrorKind, Place } from "../core/errors.ts";
import type { PictureSettings } from "../core/picture-settings.ts";
import type { StackFrame } from "../sandbox/script-error.ts";
import type { EditRequest, PdfRequest } from "./pdf/request.ts";

export const INPUT_TYPES = ["js", "ts", "jsx", "tsx", "html", "md", "xml"] as const;
export type InputType = (typeof INPUT_TYPES)[number];

export const DEFAULT_LIMITS = { timeout: 600, maxMemory: 1024, maxPasses: 5 } as const;

/** In MB. QuickJS alone starts with 16. */
export const LEAST_MEMORY = 32;

/** What only an XML layout takes. Each wins over its configuration file. */
export interface LayoutFlags {
  /** Reads no data file. */
  readonly dummy?: boolean;
  readonly runs?: number;
  /** Names the PDF, unless `output` does. */
  readonly jobName?: string;
  readonly grid?: boolean;
  readonly cutMarks?: boolean;
}

/** One run. It is plain data, so it can be sent to a worker. Paths resolve against `cwd`. */
export interface JobRequest {
  readonly cwd: string;
  /** A file, which may be one of `files`, or a text that has no file. */
  readonly input: { readonly file: string } | { readonly source: string | Uint8Array; readonly name: string };
  /** Left out, the file's ending decides. */
  readonly type?: InputType;
  /** The PDF; "-" is standard output. */
  readonly output?: string;
  /** Files that exist only for this job. They hide files on disk of the same name. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  /** Withholds the input's folder and `cwd`, so that only `files`, fonts and the allowed folders can be read. */
  readonly isolated?: boolean;
  /** Returns what the job wrote as bytes in the result, and leaves the disk alone. */
  readonly inMemory?: boolean;
  /** With `inMemory`: the path of a file that takes the first output, which is then never in memory whole. */
  readonly sink?: string;
  /** Reports which line made which text. */
  readonly locatesText?: boolean;
  readonly args?: readonly string[];
  readonly vars?: Readonly<Record<string, string>>;
  readonly modes?: readonly string[];
  readonly data?:
    | { readonly file: string; readonly sheet?: string }
    | { readonly value: unknown; readonly lost?: readonly string[] };
  /** The code page of text files that are not Unicode and name none. */
  readonly encoding?: string;
  readonly css?: readonly string[];
  /** Whether HTML that is wider than its pages is scaled down. */
  readonly fitWidth?: boolean;
  readonly format?: string;
  readonly layout?: LayoutFlags;
  readonly pictures?: PictureSettings;
  readonly fontFolders?: readonly string[];
  /** Absolute folders in which a relative name is sought last. All but their dot-files may be read. */
  readonly searchFolders?: readonly string[];
  readonly allowRead?: readonly string[];
  readonly allowWrite?: readonly string[];
  readonly allowNet?: readonly string[];
  /** The folder in which what is fetched is kept between runs. */
  readonly urlCache?: string;
  /** In seconds; 0 is none. */
  readonly timeout?: number;
  /** In MB. */
  readonly maxMemory?: number;
  readonly maxPasses?: number;
  readonly logLevel?: LogLevel;
  /** How much a thread reports: log entries of each level, and printed characters. Left out, all. */
  readonly logLimits?: { readonly entries: number; readonly characters: number };
  readonly strict?: boolean;
  readonly skipsCompanion?: boolean;
  /** Drops the aux file first. */
  readonly clean?: boolean;
  /** Prints this form of the document instead of typesetting it. */
  readonly intermediate?: "html" | "markdown";
  /** Fields, passwords, a signature, pictures. It holds secrets, so it is never stored or logged. */
  readonly pdf?: PdfRequest;
  /** Works on existing PDFs, in place of typesetting `input`. */
  readonly edit?: EditRequest;
  readonly fixedDate?: Date;
  /** The process is ours and ends after this job, so V8 may be tuned for a quick start. */
  readonly oneShot?: boolean;
}

export interface Diagnostic {
  readonly level: LogLevel;
  readonly message: string;
  readonly place?: Place;
  readonly hint?: string;
  readonly fields?: Readonly<Record<string, unknown>>;
  /** How often it occurred. It is set on a second report at the end of the run, if it was more than once. */
  readonly count?: number;
}

/** What ended a job. */
export interface Failure extends Diagnostic {
  readonly kind: ErrorKind;
  /** The line at `place`. */
  readonly sourceLine?: string;
  readonly stack?: readonly StackFrame[];
}

/** Hears of a job as it runs. */
export interface JobListener {
  log(diagnostic: Diagnostic): void;
  /** What the script prints, and the form that `intermediate` asks for. */
  print(text: string): void;
  /** Takes the PDF if `output` is "-". */
  writeOutput?(bytes: Uint8Array): void;
  progress?(pages: number, pass: number): void;
}

export interface JobOutput {
  /** As messages name it: relative to `cwd`, with forward slashes, if it lies below. */
  readonly name: string;
  readonly size: number;
  /** Set for a PDF that was typeset. */
  readonly pages?: number;
  /** Set if the job is `inMemory`. */
  readonly bytes?: Uint8Array;
}

export interface JobResult {
  readonly failure?: Failure;
  /** The main PDF comes first. A failed job has none. */
  readonly outputs: readonly JobOutput[];
  /** The paths on disk that the job read or looked for. */
  readonly inputs: readonly string[];
  /** Of the first output, if `locatesText` is set. */
  readonly sources?: readonly TextSource[];
  readonly passes: number;
  readonly warnings: number;
  /** The job was stopped at an arbitrary point, so this thread's caches may be unsound: use it for no other. */
  readonly tainted: boolean;
}
