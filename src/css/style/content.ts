import type { Image } from "./background.ts";

/** A name, or what `symbols()` or a string gives. `Styler.formatCounter` and `Styler.markerText` read it. */
export type CounterStyleName =
  | string
  | { readonly system: "cyclic" | "numeric" | "alphabetic" | "symbolic" | "fixed"; readonly symbols: readonly string[] }
  | { readonly literal: string };

/** A URL such as "#intro", or the attribute of the element that holds one. */
export type Target = { readonly url: string } | { readonly attribute: string };

export type PageOccurrence = "first" | "start" | "last" | "first-except";
export type TextPart = "text" | "before" | "after" | "first-letter" | "marker";

export type ContentItem =
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "image"; readonly image: Image }
  | { readonly kind: "attr"; readonly name: string; readonly fallback: string }
  | { readonly kind: "quote"; readonly open: boolean; readonly visible: boolean }
  | { readonly kind: "leader"; readonly text: string }
  /** With a separator, it is `counters()`. */
  | {
      readonly kind: "counter";
      readonly name: string;
      readonly separator: string | undefined;
      readonly style: CounterStyleName;
    }
  | {
      readonly kind: "target-counter";
      readonly target: Target;
      readonly name: string;
      readonly separator: string | undefined;
      readonly style: CounterStyleName;
    }
  | { readonly kind: "target-text"; readonly target: Target; readonly part: TextPart }
  | { readonly kind: "string"; readonly name: string; readonly which: PageOccurrence }
  | { readonly kind: "element"; readonly name: string; readonly which: PageOccurrence }
  /** `-bag-sum()`, in the head or foot of a table. */
  | { readonly kind: "sum"; readonly name: string; readonly which: "brought" | "carried" | "subtotal" }
  /** `content()`, in `string-set` and `bookmark-label`. */
  | { readonly kind: "content"; readonly part: TextPart };

export interface CounterChange {
  readonly name: string;
  readonly value: number;
  /** Set by `reversed()`. With "auto", the counter starts so that it counts down to its last step. */
  readonly reversed?: "auto" | "given";
}

export interface ContentStyle {
  readonly content: "normal" | "none" | (readonly ContentItem[] & { readonly spoken?: readonly ContentItem[] });
  /** Pairs from the outermost level inwards. `quotesOf` resolves `auto` by language. */
  readonly quotes: "auto" | readonly (readonly [open: string, close: string])[];
  /** `<ol start reversed>` and `<li value>` show up here as changes of `list-item`. */
  readonly counterReset: readonly CounterChange[];
  /** A list item steps `list-item` by 1 unless this names it. */
  readonly counterIncrement: readonly CounterChange[];
  readonly counterSet: readonly CounterChange[];
  /** May be "none". */
  readonly listStyleType: CounterStyleName;
  readonly listStylePosition: "outside" | "inside";
  readonly listStyleImage: Image | "none";
  readonly stringSet: readonly { readonly name: string; readonly content: readonly ContentItem[] }[];
  /** The default style sheet sets it for `h1` to `h6`. */
  readonly bookmarkLevel: number | "none";
  readonly bookmarkLabel: readonly ContentItem[];
  readonly bookmarkState: "open" | "closed";
}
