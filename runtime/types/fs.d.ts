/**
 * Files, within what the sandbox allows. A name to read resolves against the calling module, then the working
 * directory; a name to write against the working directory.
 */
declare module "bag:fs" {
  /** Reads a text file or URL. Without `encoding`, UTF-8, UTF-16 and Windows-1252 are told apart. */
  export function read_text(name: string, encoding?: string): string;
  /** Reads a file or URL. */
  export function read_bytes(name: string): Uint8Array;
  /** Whether a file or folder exists and may be read. */
  export function exists(name: string): boolean;
  /** The names in a folder, sorted. The default is the calling module's folder. */
  export function list(folder?: string): string[];
  /** Writes UTF-8. It needs `--allow-write`, and the file appears once the run has succeeded. */
  export function write_text(name: string, text: string): void;
  /** Writes bytes. It needs `--allow-write` unless the name ends in .pdf. */
  export function write_bytes(name: string, bytes: ArrayBufferView | ArrayBuffer): void;
  /** Joins the parts of a path with slashes. */
  export function join(...parts: string[]): string;

  export * as default from "bag:fs";
}
