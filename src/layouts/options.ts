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
  /** The Publisher's old XPath, "luxor", and its old font loader, "fontforge". */
  readonly oldXPath?: boolean;
  readonly oldFontLoader?: boolean;
  /** Whether a font file that is not found stands for the installed font of that name. */
  readonly systemFonts?: boolean;
  /** Whether a bare file name matches in any letter case. */
  readonly ignoresCase?: boolean;
  /** Parts of file names, and what replaces them. */
  readonly pathRewrites?: Readonly<Record<string, string>>;
  /** After how many runs a layout that does not settle is taken as it is. */
  readonly plannedRuns?: number;
  readonly seed?: number;
}
