// What a run of a layout is given from outside: by flags, a configuration file, the Node API or the server.
import type { InputFile } from "../core/environment.ts";

export interface LayoutOptions {
  /** XML, or a value that is turned into XML. Left out, it is `<data/>`. */
  readonly data?: { readonly file: InputFile } | { readonly value: unknown };
  readonly variables?: Readonly<Record<string, string>>;
  readonly modes?: readonly string[];
  /** `$_jobname`, and the start of the names of datasets on disk. */
  readonly jobName?: string;
  /** Searched with their subfolders, after the layout's own folder. The gate must allow them. */
  readonly extraFolders?: readonly string[];
  /** Style sheets that come after the layout's own. */
  readonly stylesheets?: readonly InputFile[];
  readonly showGrid?: boolean;
  readonly showAllocation?: boolean;
  readonly cutMarks?: boolean;
  readonly startPage?: number;
  readonly mainLanguage?: string;
  readonly missingGlyphs?: "warning" | "error" | "none";
  readonly seed?: number;
}
