/** Properties of screens, input and speech, and hints, which leave paper as it is. */
const PAPERLESS =
  /^(?:(?:animation|transition|scroll|scrollbar|overscroll|view-transition|view-timeline|timeline|caret|speak|voice|cue|pause|rest|nav|interest)(?:-.*)?|cursor|pointer-events|user-(?:select|drag|modify)|touch-action|resize|appearance|accent-color|color-scheme|(?:print-|forced-)?color-adjust|text-size-adjust|text-rendering|font-(?:smooth(?:ing)?|display|synthesis-(?:small-caps|position)|variant-emoji)|image-(?:rendering|orientation)|overflow-(?:anchor|scrolling)|field-sizing|interpolate-size|interactivity|ime-mode|tap-highlight-color|text-decoration-skip(?:-ink)?)$/;

/** Properties that would change the page but are not drawn. The values that change nothing need no warning. */
const UNSUPPORTED =
  /^(?:(?:mask-border|mask-box-image|box-reflect|text-security|shape-(?:inside|padding)|offset|ruby-merge|text-emphasis-skip|text-box|position|anchor|corner)(?:-.*)?|backdrop-filter|max-lines|block-ellipsis|continue|font-(?:size-adjust|optical-sizing|language-override)|hyphenate-limit-(?:zone|lines|last)|overflow-clip-margin|object-view-box|(?:alignment-baseline|baseline-source)|float-(?:defer|offset))$/;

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

export const isPaperless = (name: string): boolean => PAPERLESS.test(name);
export const isUnsupported = (name: string): boolean => UNSUPPORTED.test(name);

/** What Word writes for itself without a prefix. Browsers ignore it too. */
const WORD =
  /^(?:mso-.*|panose-1|tab-(?:stops|interval)|layout-grid(?:-.*)?|text-(?:underline|justify-trim|line-through)|punctuation-(?:wrap|trim))$/;

/** Whether a name belongs to a browser or an office suite. Those of other print formatters do not count. */
export const isForeign = (name: string): boolean =>
  /^-(?:webkit|moz|ms|o|khtml|apple|epub)-/.test(name) || WORD.test(name);
