import type { Environment, FileGate } from "../core/environment.ts";
import type { Place } from "../core/errors.ts";
import type { Sp } from "../core/sp.ts";
import type { Containers } from "./containers.ts";
import type { Element } from "./dom.ts";
import type { Display } from "./style/box.ts";
import type { ComputedStyle, PseudoElement } from "./style/computed-style.ts";
import type { CounterStyleName } from "./style/content.ts";
import type { FontFaceRule, FontPaletteRule } from "./style/font-face.ts";
import type { PageQuery, PageStyle } from "./style/page.ts";
import type { MeasuredFont } from "./style/text.ts";
import type { LengthPercentage } from "./values/length.ts";

/** Where a piece of CSS stands. */
export interface SheetSource {
  /** The name for messages. */
  readonly name: string;
  /** The path or URL against which its URLs resolve. */
  readonly path: string | undefined;
  /** The line of that file on which the CSS starts; 1 if left out. */
  readonly line?: number;
  /** Where a line comes from, if the text was generated. */
  readonly placeAt?: (line: number) => Place;
  /** The parent of its `<style>`, which a bare `@scope` means. */
  readonly owner?: Element;
}

/** The `ex`, `ch` and `cap` units of a font, at its size. */
export interface FontUnits {
  readonly ex: Sp;
  readonly ch: Sp;
  readonly cap: Sp;
  /** From its MATH table. */
  readonly scriptScales?: readonly [number, number];
}

export interface StylerOptions {
  readonly environment: Pick<Environment, "log" | "budget"> & { readonly files: Pick<FileGate, "read"> };
  /** The HTML document, for `style` attributes and `linkSheet`. */
  readonly document: SheetSource;
  /** Asked only when such a unit occurs. Without it, `ex` and `ch` are half an em. */
  readonly measureFont?: (style: MeasuredFont) => FontUnits;
  /** Whether the document has no doctype, so that lengths may lack their unit. */
  readonly quirks?: boolean;
  /** For a styler that serves several documents: it may give an equal block of an earlier one in the place of `make`'s. */
  readonly attributeBlock?: <Block>(
    text: string,
    line: number,
    kind: number,
    make: (source: SheetSource) => Block,
  ) => Block;
  /** Hears of each style that is computed. */
  readonly onStyle?: () => void;
}

/** The style sheets of one document. Add all of them, in order, before asking for a style. */
export interface Styler {
  /** `media` is the attribute of that name. */
  addSheet(text: string, source: SheetSource, media?: string): void;
  /** Reads and decodes a sheet that the document names on `line`. One that cannot be read throws a `BagError`. */
  linkSheet(url: string, line?: number, media?: string): void;
  /** The root has no `parent` style, and must be styled first. */
  styleOf(element: Element, parent: ComputedStyle | undefined): ComputedStyle;
  /**
   * `::before` and `::after` exist if they have content; `::first-letter` and `::first-line` if a rule matches.
   * The markers and the footnote call always have a style. `parent` is normally the element's own style.
   */
  pseudoStyleOf(element: Element, pseudo: PseudoElement, parent: ComputedStyle): ComputedStyle | undefined;
  /** Spares most elements the search for `::before`, `::after`, `::first-letter` and `::first-line`. */
  mayHavePseudos(element: Element): boolean;
  /** Whether another element with its name and attributes, under ancestors that are alike, might get another style. */
  dependsOnPlace(element: Element, style: ComputedStyle): boolean;
  /** The style of a box without an element: it only inherits. */
  anonymousStyle(parent: ComputedStyle, display: Display): ComputedStyle;
  /** The style of the marker of a pseudo-element, which no selector reaches. */
  plainMarkerStyle(parent: ComputedStyle): ComputedStyle;
  /** A copy with some values changed. It is not shared, so keep it. */
  derive(style: ComputedStyle, changes: Partial<ComputedStyle>): ComputedStyle;
  /** The declarations, as in a `style` attribute, that the sheets give an element of inline SVG: `fill` and so on. */
  svgDeclarationsOf(element: Element, style: ComputedStyle): string;
  pageStyle(page: PageQuery, root: ComputedStyle): PageStyle;
  /** Whether a `media` attribute holds. */
  matchesMedia(list: string): boolean;
  /** The width that a `sizes` attribute gives a picture. */
  slotWidth(sizes: string): Sp;
  /** A `<length-percentage>` in an attribute of an element with this style. */
  lengthOf(text: string, style: ComputedStyle): LengthPercentage | undefined;
  /** The elements whose size the styles may depend on. */
  readonly containers: Containers;
  fontPalettes(): readonly FontPaletteRule[];
  fontFaces(): readonly FontFaceRule[];
  /** The text of `counter()`. */
  formatCounter(value: number, style: CounterStyleName): string;
  /** The text of a list marker, with its prefix and suffix: "3. ". */
  markerText(value: number, style: CounterStyleName): string;
  /** Lets go of the elements, so that it can serve another document with the same sheets. */
  forgetDocument(): void;
}
