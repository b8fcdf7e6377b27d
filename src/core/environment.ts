import type { Place } from "./errors.ts";
import type { PdfSettings, Sealing } from "./pdf-settings.ts";
import type { PictureSettings } from "./picture-settings.ts";

/** What a job lends to the engine: everything that touches the world outside. */
export interface Environment {
  readonly log: Log;
  readonly files: FileGate;
  readonly budget: Budget;
  /** From `SOURCE_DATE_EPOCH`. When set, every document is reproducible and bears this date. */
  readonly fixedDate: Date | undefined;
  /** Folders named with `--font-dir`. */
  readonly fontFolders: readonly string[];
  /** Set for the preview, which leads from a click to the source. It gains a list for each PDF, by its name. */
  readonly textSources?: Map<string, TextSource[]>;
  readonly pdf?: PdfSettings;
  readonly pictures?: PictureSettings;
  /** What a higher layer lends to a lower one, and loads only then: the default export of each `NAME.lender.ts`. */
  readonly lenders?: Readonly<Record<string, () => unknown>>;
}

/** Some text on a page, and the line that made it. */
export interface TextSource {
  /** From 1. */
  readonly page: number;
  /** In points. */
  readonly area: readonly [left: number, bottom: number, right: number, top: number];
  readonly place: Place;
}

export type LogLevel = "debug" | "info" | "warn" | "error";

export interface LogDetails {
  /** Left out, it becomes `Log.currentPlace()`. */
  readonly place?: Place;
  /** The way out. */
  readonly hint?: string;
  readonly fields?: Readonly<Record<string, unknown>>;
  /** Makes it a repeat only if the fields are the same too. */
  readonly distinct?: boolean;
}

export interface Log {
  debug(message: string, details?: LogDetails): void;
  info(message: string, details?: LogDetails): void;
  /** A message that repeats is counted, not printed again: put what varies between repeats into `fields`. */
  warn(message: string, details?: LogDetails): void;
  error(message: string, details?: LogDetails): void;
  /** The line of the script that is running, if any. It costs a stack trace, so keep it off hot paths. */
  currentPlace(): Place | undefined;
}

export interface ReadOptions {
  /** The file or URL that names this one. Relative names resolve against it, then the working directory. */
  readonly from?: string;
  /** What the file is for, as errors should call it: "font", "image". */
  readonly what?: string;
  readonly place?: Place;
}

export interface InputFile {
  /** The resolved path or URL: the same for every spelling of one file, and fit for `ReadOptions.from`. */
  readonly path: string;
  /** The name for messages. */
  readonly name: string;
  readonly bytes: Uint8Array;
  /** The media type, with any charset, where a server or a data URL gave one. */
  readonly mediaType?: string;
  /** From `--encoding`: its code page, should it be text that is not Unicode and names none. */
  readonly encoding?: string;
}

/** A file being written. Nothing shows under its name before `commit`. */
export interface OutputFile {
  readonly name: string;
  /** Of a PDF: the password or signature that it gets once the run has succeeded. */
  sealing?: Sealing;
  /** Takes a copy or writes at once, so the caller may reuse `bytes`. */
  write(bytes: Uint8Array): void;
  /** Replaces bytes that were written before. */
  overwrite(position: number, bytes: Uint8Array): void;
  /** Tells the job that a page was written, for its progress line and its summary. */
  countPage?(): void;
  /** Marks the file complete. It replaces any earlier file of its name once the whole run has succeeded. */
  commit(): void;
}

/** The one way to files and URLs (paths, `file:`, `data:`, `http:`). Refusals are `BagError`s of kind "file". */
export interface FileGate {
  /** The `InputFile.path` that `read` would give, without reading. Throws as `read` does. */
  resolve(name: string, options?: ReadOptions): string;
  read(name: string, options?: ReadOptions): InputFile;
  exists(name: string, options?: ReadOptions): boolean;
  /** Says what will be read, in order, so that URLs are fetched side by side. */
  expect?(names: Iterable<string>, options: ReadOptions): void;
  /** The names in a folder, sorted. */
  list(name: string, options?: ReadOptions): string[];
  /** The folder of the npm package that the file `from` means by this name. Its files may be read from then on. */
  findPackage?(name: string, from: string): string | undefined;
  create(name: string, what: "pdf" | "dump" | "other"): OutputFile;
}

export interface Budget {
  /**
   * Throws a `BagError` of kind "limit" once the job is past its time or memory. It is cheap: call it in every loop
   * whose length the user decides. `bytes` announces one large allocation, which is refused before it is made.
   */
  check(bytes?: number): void;
}
