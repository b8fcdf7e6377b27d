// The types of the package. The build copies this file to dist/index.d.cts.

export interface RenderOptions extends SealOptions {
  /** The document: one of `files`, or else a file on disk. */
  input?: string;
  /** The document's text, in place of `input`. It needs `type`. */
  source?: string | Uint8Array;
  /** Left out, the ending of `input` decides. */
  type?: "js" | "ts" | "jsx" | "tsx" | "html" | "md" | "xml";
  /** Files that exist only for this job, by relative name. */
  files?: Record<string, string | Uint8Array>;
  /** The script's `bag.data`. */
  data?: unknown;
  /** The script's `bag.vars`. */
  vars?: Record<string, string>;
  /** The script's `bag.args`. */
  args?: string[];
  /** The modes that `bag.mode(name)` tests. */
  modes?: string[];
  /** Stylesheets to apply after the document's own: file names, or CSS itself (any string with a "{"). */
  css?: string | string[];
  /** Scales HTML that is wider than its pages down until it fits. */
  fitWidth?: boolean;
  /** A PDF standard, such as "PDF/A-3b". */
  format?: string;
  /** Bitmaps with more pixels for each inch are scaled down. */
  imageDpi?: number;
  /** From 1 to 100. Photographs are compressed again with it, if that makes them smaller. */
  jpegQuality?: number;
  /** The file of the ICC profile that is the output intent. */
  colorProfile?: string;
  /** Converts colours and bitmaps to the output intent, or to grey. */
  convertColors?: "intent" | "gray";
  /** The code page of text files that are not Unicode and name none, such as "windows-1250". */
  encoding?: string;
  /** Folders with more fonts to find by name. */
  fontDirs?: string[];
  /** Folders in which files and fonts are sought last. */
  extraDirs?: string[];
  layout?: LayoutOptions;
  /** Folders that the document may read. */
  allowRead?: string[];
  /** Hosts that the document may fetch from. */
  allowNet?: string[];
  /** Makes the controls of HTML fields that can be filled in. */
  forms?: boolean;
  /** A folder in which what is fetched is kept for later jobs. */
  urlCache?: string;
  /** Fail on a warning. */
  strict?: boolean;
  limits?: Limits;
  /** Stops the job. The promise then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** For XML layouts only. Each wins over publisher.cfg or xts.cfg. */
export interface LayoutOptions {
  /** Reads no data file. */
  dummy?: boolean;
  runs?: number;
  jobName?: string;
  grid?: boolean;
  cutMarks?: boolean;
}

export type Permission = "print" | "print-low" | "copy" | "modify" | "annotate" | "fill" | "assemble";

/** What `render` and every function of `pdf` take. */
export interface SealOptions {
  /** Encrypts the result with AES-256. It also opens inputs, and one that it opens keeps its protection. */
  password?: string;
  /** Lifts the restrictions. Left out, nobody can. */
  ownerPassword?: string;
  /** What readers may do. Left out, everything. */
  permissions?: Permission[];
  /** Opens encrypted inputs, and does nothing else. */
  inputPassword?: string;
  sign?: SignOptions;
}

export interface SignOptions {
  /** A .p12 or PEM file, by its name or as bytes. */
  key?: string | Uint8Array;
  /** That of `key`. */
  password?: string;
  /** In place of `key`: signs `data` with SHA-256 and RSA (PKCS #1 v1.5) or ECDSA, as in a vault. */
  signer?(data: Uint8Array): Uint8Array | ArrayBuffer | Promise<Uint8Array | ArrayBuffer>;
  /** For `signer`, in PEM or DER. The signer's own comes first. */
  certificates?: (string | Uint8Array)[];
  /** An empty signature field to sign in, or the name of a new one. */
  field?: string;
  /** Shows the signature: its top left corner, from the page's lower left one, and its size, in points. */
  box?: [x: number, y: number, width: number, height: number];
  /** Of `box`. Default: 1. */
  page?: number;
  reason?: string;
  location?: string;
  contact?: string;
  /** The URL of a time-stamp server, whose host must be in `allowNet`. */
  timestamp?: string;
}

export interface Limits {
  /** In seconds; 0 is none. Default: 600. */
  timeout?: number;
  /** In MB. Default: 1024. */
  maxMemory?: number;
  /** Passes for `_aux` and `_toc` to settle. Default: 5. */
  maxPasses?: number;
}

export interface RenderResult {
  /** The first PDF that the job made. */
  pdf: Uint8Array<ArrayBuffer>;
  pages: number;
  diagnostics: Diagnostic[];
  /** Every file that the job wrote, by name, with the PDF among them. Nothing is written to disk. */
  outputs: Record<string, Uint8Array<ArrayBuffer>>;
  /** What the script printed. */
  printed: string;
}

export interface Diagnostic {
  level: "info" | "warn" | "error";
  message: string;
  file?: string;
  /** From 1. */
  line?: number;
  /** From 1. */
  column?: number;
  /** The way out. */
  hint?: string;
  fields?: Record<string, unknown>;
  /** How often it occurred. */
  count: number;
}

export type ErrorKind =
  "internal" | "usage" | "file" | "script" | "limit" | "typesetting" | "conformance" | "unsettled";

/** What `render` rejects with when a job fails. */
export declare class RenderError extends Error {
  private constructor();
  readonly name: "RenderError";
  readonly kind: ErrorKind;
  /** The code that the command line would end with. */
  readonly exitCode: number;
  /** What ended the job. */
  readonly diagnostic: Diagnostic;
  /** What was logged before it. */
  readonly diagnostics: Diagnostic[];
}

/** Makes a PDF. Jobs run one after another on a thread of their own, each in a fresh sandbox. */
export declare function render(options: RenderOptions): Promise<RenderResult>;

/** The PDF's bytes. They wait in a temporary file, and begin to come when the job has succeeded. */
export interface PdfStream extends ReadableStream<Uint8Array<ArrayBuffer>> {
  /** It rejects as the stream errors, and need not be handled. */
  readonly result: Promise<Omit<RenderResult, "pdf">>;
}

/** As `render`, for long documents. The stream errors with a `RenderError` if the job fails; to cancel it stops the job. */
export declare function renderStream(options: RenderOptions): PdfStream;

export interface RendererOptions {
  /** How many jobs run at once, each on a thread of its own. Default: the number of cores. */
  workers?: number;
}

export interface Renderer {
  /** As the function `render`, on the first thread that is free. */
  render(options: RenderOptions): Promise<RenderResult>;
  renderStream(options: RenderOptions): PdfStream;
  /** Refuses further jobs, waits for those that it has, and ends the threads. */
  close(): Promise<void>;
}

/** Starts a pool of warm threads. While it is idle, it does not keep the process alive. */
export declare function createRenderer(options?: RendererOptions): Renderer;
