// Text formats: how paragraphs are aligned, indented, spaced and broken.
import type { Sp } from "../../core/sp.ts";
import type { Align } from "../../frontend/paragraph/text.ts";

export interface TextFormat {
  readonly name: string;
  readonly align: Align;
  readonly indent: Sp;
  /** How many lines are indented or, below 0, how many are not. */
  readonly indentedRows: number;
  readonly marginTop: Sp;
  /** In place of `marginTop`, at the top of a frame. */
  readonly marginAtTop?: Sp;
  readonly marginBottom: Sp;
  readonly borderTop: Sp;
  readonly borderBottom: Sp;
  readonly paddingTop: Sp;
  /** Above the text in each frame that it runs on into. */
  readonly columnPadding: Sp;
  readonly breaksBelow: boolean;
  readonly orphans: number;
  readonly widows: number;
  /** The share of the width that the last line should fill. */
  readonly lastLine: number;
  readonly hyphenates: boolean;
  readonly hyphen?: string;
  readonly tabsStretch: boolean;
  readonly htmlSpacing: "all" | "inner" | "off";
}

export const PLAIN_FORMAT: TextFormat = {
  name: "text",
  align: "justify",
  indent: 0,
  indentedRows: 1,
  marginTop: 0,
  marginBottom: 0,
  borderTop: 0,
  borderBottom: 0,
  paddingTop: 0,
  columnPadding: 0,
  breaksBelow: true,
  orphans: 2,
  widows: 2,
  lastLine: 0,
  hyphenates: true,
  tabsStretch: false,
  htmlSpacing: "off",
};

/** The formats of table cells, by their alignment. */
export const CELL_FORMATS = {
  left: "__leftaligned",
  right: "__rightaligned",
  center: "__centered",
  justify: "__justified",
} as const;

export function defaultFormats(): Map<string, TextFormat> {
  const names = { left: "left", right: "right", center: "centered", justify: "text" };
  return new Map(
    (["left", "right", "center", "justify"] as const).flatMap((align) =>
      [names[align], CELL_FORMATS[align]].map((name): [string, TextFormat] => [name, { ...PLAIN_FORMAT, name, align }]),
    ),
  );
}
