import type { Sp } from "../../core/sp.ts";
import type { Font } from "../../font/types.ts";

/** What a style asks for. */
export interface FontRequest {
  /** In fallback order. */
  readonly families: readonly string[];
  readonly size: Sp;
  /** 1 to 1000. */
  readonly weight: number;
  readonly slant: "normal" | "italic" | "oblique";
  /** The width, in per cent of normal. */
  readonly stretch: number;
  /** Axis values that override those derived from weight, width, slant and size. */
  readonly variations?: Readonly<Record<string, number>>;
  /** Whether a bold, or a slant, that the family lacks must not be made up. */
  readonly keepsWeight?: boolean;
  readonly keepsSlant?: boolean;
}

/** The fonts that answer one request. */
export interface FontStack {
  /** The first available font: it gives the line its metrics and the text its spaces. */
  readonly primary: Font;
  /**
   * Whether a word that `primary` shapes with no glyph missing needs no second look, so that `fontFor` can be skipped.
   * False where a `unicode-range` or a synthetic family decides.
   */
  readonly primaryComesFirst: boolean;
  /**
   * The first font that has the whole grapheme cluster: from the list, the bundled fonts, then installed ones.
   * If none has it, this warns once and returns `primary`.
   */
  fontFor(cluster: string, language?: string): Font;
}

export interface FontResolver {
  /** Equal requests give the same stack. */
  resolve(request: FontRequest): FontStack;
}
