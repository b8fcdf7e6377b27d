/**
 * The rendering that https://html.spec.whatwg.org/#rendering expects, with additions for print. Rules that only name
 * elements are a table, so that a run parses those of the elements it meets and no others. `conditional.ts` has more.
 */
const BY_ELEMENT: readonly (readonly [names: string, declarations: string])[] = [
  [
    "area base basefont datalist dialog head link meta noembed noframes param rp script source style template title track",
    "display: none",
  ],
  [
    "html body address article aside blockquote center dd details dir div dl dt fieldset figcaption figure footer form " +
      "h1 h2 h3 h4 h5 h6 header hgroup hr legend listing main menu nav ol p plaintext pre search section summary ul xmp",
    "display: block",
  ],
  ["slot", "display: contents"],
  ["body", "margin: 8px"],
  ["blockquote dir dl figure listing menu ol p plaintext pre ul xmp", "margin-block: 1em"],
  ["blockquote figure", "margin-inline: 40px"],
  ["center", "text-align: -webkit-center"],
  ["address cite dfn em i var", "font-style: italic"],
  ["b strong", "font-weight: bolder"],
  ["code kbd listing plaintext pre samp tt xmp", "font-family: monospace"],
  ["listing plaintext pre xmp", "white-space: pre"],
  ["big", "font-size: larger"],
  ["small", "font-size: smaller"],
  ["sub", "vertical-align: sub; font-size: smaller; line-height: normal"],
  ["sup", "vertical-align: super; font-size: smaller; line-height: normal"],
  ["ruby", "display: ruby"],
  ["rb", "display: ruby-base"],
  ["rt", "display: ruby-text"],
  ["rtc", "display: ruby-text-container"],
  ["rt rtc", "font-size: 50%; text-emphasis: none"],
  ["mark", "background-color: #ff0; color: #000"],
  ["ins u", "text-decoration-line: underline"],
  ["del s strike", "text-decoration-line: line-through"],
  ["nobr", "white-space: nowrap"],
  ["bdi output", "unicode-bidi: isolate"],
  ["h1 h2 h3 h4 h5 h6", "font-weight: bold; break-after: avoid; break-inside: avoid"],
  ["h1", "font-size: 2em; margin-block: 0.67em; bookmark-level: 1"],
  ["h2", "font-size: 1.5em; margin-block: 0.83em; bookmark-level: 2"],
  ["h3", "font-size: 1.17em; margin-block: 1em; bookmark-level: 3"],
  ["h4", "margin-block: 1.33em; bookmark-level: 4"],
  ["h5", "font-size: 0.83em; margin-block: 1.67em; bookmark-level: 5"],
  ["h6", "font-size: 0.67em; margin-block: 2.33em; bookmark-level: 6"],
  ["dir menu ol ul", "padding-inline-start: 40px; counter-reset: list-item"],
  ["dir menu ul", "list-style-type: disc"],
  ["ol", "list-style-type: decimal"],
  ["li", "display: list-item"],
  ["dd", "margin-inline-start: 40px"],
  ["table", "display: table; box-sizing: border-box; border-spacing: 2px; border-collapse: separate; text-indent: 0"],
  ["caption", "display: table-caption; text-align: center"],
  ["colgroup", "display: table-column-group"],
  ["col", "display: table-column"],
  ["thead", "display: table-header-group"],
  ["tbody", "display: table-row-group"],
  ["tfoot", "display: table-footer-group"],
  ["thead tbody tfoot", "vertical-align: middle; border-color: inherit"],
  ["tr", "display: table-row; vertical-align: inherit; border-color: inherit"],
  ["td th", "display: table-cell; vertical-align: inherit; padding: 1px"],
  ["th", "font-weight: bold; text-align: -bag-header"],
  ["hr", "color: #808080; border: 1px inset; margin-block: 0.5em; margin-inline: auto; overflow: hidden"],
  [
    "fieldset",
    "margin-inline: 2px; border: 2px groove #c0c0c0; padding-block: 0.35em 0.625em; padding-inline: 0.75em; min-inline-size: min-content",
  ],
  ["legend", "padding-inline: 2px"],
  ["barcode button input marquee meter progress select textarea", "display: inline-block"],
  [
    "button input select textarea",
    "font: 13.333px sans-serif; text-indent: 0; text-transform: none; border: 1px solid #767676; padding: 1px 2px",
  ],
  ["button", "box-sizing: border-box; padding: 1px 6px; text-align: center; background-color: #efefef"],
  ["select", "box-sizing: border-box"],
  ["textarea", "font-family: monospace; white-space: pre-wrap"],
  ["video", "object-fit: contain"],
  ["fn", "float: footnote; text-indent: 0; text-transform: none; font-weight: normal; font-style: normal"],
];

/** What an element of HTML gets for its name alone. */
export function elementDefaults(name: string): string {
  const word = ` ${name} `;
  const parts = BY_ELEMENT.filter(([names]) => ` ${names} `.includes(word)).map(([, declarations]) => declarations);
  return parts.join(";");
}

export const MARKER_DEFAULTS =
  "unicode-bidi: isolate; font-variant-numeric: tabular-nums; white-space: pre; text-transform: none; text-indent: 0";

export const DEFAULT_SHEET = `
q::before { content: open-quote }
q::after { content: close-quote }
::marker { ${MARKER_DEFAULTS} }
::footnote-call { content: counter(footnote); vertical-align: super; font-size: smaller; line-height: 0 }
::footnote-marker { content: counter(footnote) ". " }
@page { margin: 75px; @footnote { display: block; margin-block-start: 1em; border-block-start: 0.4pt solid; padding-block-start: 0.4em } }
`;

/** https://drafts.csswg.org/css-page-3/#margin-text-alignment */
export function marginBoxDefaults(name: string): string {
  const [side, place, corner] = name.split("-");
  const upright = side === "left" || side === "right";
  const towardsPage = place === "left" ? "right" : "left";
  const align = upright ? "center" : corner ? towardsPage : place;
  return `display: block; text-align: ${align}; vertical-align: ${upright ? place : "middle"}`;
}
