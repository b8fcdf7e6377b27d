// A font program as another PDF embeds it, read only as far as the standards ask about it.

/** Widths are in thousandths of an em. A glyph that is missing, or is .notdef, has none. */
export type Width = number | undefined;

/** A Type 1 or CFF program. */
export interface NamedProgram {
  widthOfName(name: string): Width;
  /** By the program's own encoding. */
  nameOfCode(code: number): string | undefined;
}
