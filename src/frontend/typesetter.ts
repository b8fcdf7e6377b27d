import type { Document } from "../backend/document/document.ts";
import { Breakpoints } from "../backend/linebreak/breakpoints.ts";
import { FontLibrary } from "./fonts/library.ts";
import type { FontResolver } from "./fonts/types.ts";
import { ResolvedStyle } from "./paragraph/resolved-style.ts";
import type { ParagraphStyle, TextStyle } from "./paragraph/text.ts";

/** What setting text for one document needs. Get it with `document.part(Typesetter)`. */
export class Typesetter {
  /** This is `document.part(FontLibrary)`, where families are registered. */
  readonly fonts: FontResolver;
  /** Room that each paragraph uses while it is broken. */
  readonly breakpoints = new Breakpoints();

  /** Changes how the paragraphs of HTML are set, for a language that has its own rules. */
  restyle: ((style: ParagraphStyle) => ParagraphStyle) | undefined;

  private readonly styles = new WeakMap<TextStyle, ResolvedStyle>();

  constructor(readonly document: Document) {
    this.fonts = document.part(FontLibrary);
  }

  resolve(style: TextStyle): ResolvedStyle {
    const known = this.styles.get(style);
    // A family that gains a member answers with another stack.
    const stack = this.fonts.resolve(style);
    if (known?.stack === stack) return known;
    const resolved = new ResolvedStyle(style, stack, this.fonts);
    this.styles.set(style, resolved);
    return resolved;
  }
}
