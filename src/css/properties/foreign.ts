import { once } from "../../core/once.ts";

/** A name that ends in a star stands for itself and for all that go on with a hyphen. */
function namesIn(list: string): (name: string) => boolean {
  const names = once(() => list.split(/\s+/));
  return (name) =>
    names().some((known) => known === name || (known.endsWith("*") && `${name}-`.startsWith(`${known.slice(0, -1)}-`)));
}

/** Properties of screens, input and speech, and hints, which leave paper as it is. */
export const isPaperless = namesIn(`accent-color animation* appearance caret* color-adjust color-scheme cue* cursor
  field-sizing font-display font-smooth font-smoothing font-synthesis-position font-synthesis-small-caps
  font-variant-emoji forced-color-adjust image-orientation image-rendering ime-mode interactivity interest*
  interpolate-size nav* overflow-anchor overflow-scrolling overscroll* pause* pointer-events print-color-adjust resize
  rest* scroll* scrollbar* speak* tap-highlight-color text-decoration-skip text-decoration-skip-ink text-rendering
  text-size-adjust timeline* touch-action transition* user-drag user-modify user-select view-timeline*
  view-transition* voice*`);

/** Properties that would change the page but are not drawn. */
export const isUnsupported = namesIn(`alignment-baseline anchor* backdrop-filter baseline-source block-ellipsis
  box-reflect continue corner* float-defer float-offset font-language-override font-optical-sizing font-size-adjust
  hyphenate-limit-last hyphenate-limit-lines hyphenate-limit-zone mask-border* mask-box-image* max-lines
  object-view-box offset* overflow-clip-margin position* ruby-merge shape-inside shape-padding text-box*
  text-emphasis-skip text-security`);

/** The values of those that change nothing, and need no warning. */
export const NEUTRAL_VALUES = ["none", "normal", "auto", "mixed", "1", "0", "100%"];

/** The properties of SVG that are no properties of boxes, and whether they inherit. */
export const SVG_PROPERTIES: ReadonlyMap<string, boolean> = new Map([
  ...(
    "fill fill-opacity fill-rule stroke stroke-width stroke-opacity stroke-linecap stroke-linejoin stroke-miterlimit " +
    "stroke-dasharray stroke-dashoffset clip-rule text-anchor dominant-baseline paint-order marker marker-start " +
    "marker-mid marker-end shape-rendering"
  )
    .split(" ")
    .map((name) => [name, true] as const),
  ...["stop-color", "stop-opacity", "baseline-shift", "vector-effect"].map((name) => [name, false] as const),
]);

/** What Word writes for itself without a prefix. Browsers ignore it too. */
const WORD =
  /^(?:mso-.*|panose-1|tab-(?:stops|interval)|layout-grid(?:-.*)?|text-(?:underline|justify-trim|line-through)|punctuation-(?:wrap|trim))$/;

/** Whether a name belongs to a browser or an office suite. Those of other print formatters do not count. */
export const isForeign = (name: string): boolean =>
  /^-(?:webkit|moz|ms|o|khtml|apple|epub)-/.test(name) || WORD.test(name);
