import { sp } from "../core/sp.ts";
import { DEFAULTS, originOf } from "./cascade/block.ts";
import { deriveStyle, type Surroundings, unzoomed } from "./cascade/compute.ts";
import { blockOf, Matcher } from "./cascade/matcher.ts";
import { PageStyles, viewportOf } from "./cascade/pages.ts";
import type { RuleNode } from "./cascade/rule-tree.ts";
import { svgDeclarations } from "./cascade/svg.ts";
import { Containers } from "./containers.ts";
import { CounterFormatter } from "./counters/formatter.ts";
import { DEFAULT_SHEET, MARKER_DEFAULTS } from "./defaults/sheet.ts";
import type { Element } from "./dom.ts";
import { collectFile, collectSheet } from "./sheets/collect.ts";
import { applicable, type Collection, createCollection, placeOfName } from "./sheets/collection.ts";
import { afterAnimations } from "./sheets/keyframes.ts";
import { rankLayers } from "./sheets/layers.ts";
import { contextFor, matchesMedia, slotWidth } from "./sheets/media.ts";
import { ParsedSheet } from "./sheets/parsed-sheet.ts";
import { type Scope, underMedia } from "./sheets/scope.ts";
import type { Display } from "./style/box.ts";
import type { ComputedStyle } from "./style/computed-style.ts";
import type { FontFaceRule, FontPaletteRule } from "./style/font-face.ts";
import type { Styler, StylerOptions } from "./styler-types.ts";
import { tokenize } from "./syntax/tokens.ts";
import { readAll } from "./values/input.ts";
import { lengthPercentage } from "./values/numeric.ts";
import { relativeUnitSize, type Viewport } from "./values/relative-units.ts";

/** Media queries around `@page` itself are judged against the default sheet. */
const DEFAULT_PAPER: Viewport = { width: sp(210, "mm"), height: sp(297, "mm") };
const DEFAULT_VIEWPORT: Viewport = { width: sp(210, "mm") - sp(150, "px"), height: sp(297, "mm") - sp(150, "px") };

/** The sheets, made ready for use. */
interface Prepared {
  readonly sheet: Viewport;
  readonly surroundings: Omit<Surroundings, "root"> & { root: ComputedStyle | undefined };
  readonly matcher: Matcher;
  readonly pages: PageStyles;
  readonly counters: CounterFormatter;
  readonly fontPalettes: readonly FontPaletteRule[];
  readonly fontFaces: readonly FontFaceRule[];
  readonly anonymous: Map<Display, RuleNode>;
}

type Paper = ReturnType<typeof viewportOf>;

/** What goes wrong here is no news: the root's variables may not be known yet, and the pages will report the rest. */
function paperOf(collection: Collection, { environment }: StylerOptions, root?: ComputedStyle): Paper {
  const { registered, pageRules } = collection;
  const quiet = { log: environment.log, registered, resolving: [], measureFont: undefined, reported: undefined };
  return viewportOf(applicable(pageRules, DEFAULT_PAPER), { ...quiet, root, viewport: DEFAULT_VIEWPORT }, root);
}

const isSameSize = (a: Viewport, b: Viewport): boolean => a.width === b.width && a.height === b.height;

function prepare(collection: Collection, options: StylerOptions, root?: ComputedStyle): Prepared {
  const { log } = options.environment;
  const { registered } = collection;
  rankLayers(collection.unlayered);
  const common = {
    log,
    registered,
    resolving: [],
    root: undefined,
    measureFont: options.measureFont,
    onStyle: options.onStyle,
  };
  const pageRules = applicable(collection.pageRules, DEFAULT_PAPER);
  const { sheet, viewport } = paperOf(collection, options, root);
  const surroundings = { ...common, viewport, reported: new Set<never>() };
  const counterStyles = applicable(collection.counterStyles, sheet).map(({ name, rule }) => [name, rule] as const);
  return {
    sheet,
    surroundings,
    matcher: new Matcher(applicable(collection.styleRules, sheet), options),
    pages: new PageStyles(pageRules, surroundings),
    counters: new CounterFormatter(new Map(counterStyles), log, (name) => placeOfName(collection, name)),
    fontPalettes: applicable(collection.fontPalettes, sheet).map(({ palette }) => palette),
    fontFaces: applicable(collection.fontFaces, sheet).map(({ face }) => face),
    anonymous: new Map(),
  };
}

function styleRoot({ matcher, surroundings }: Prepared, element: Element): ComputedStyle {
  surroundings.root = undefined;
  surroundings.root = matcher.nodeOf(element, undefined).styleUnder(undefined, surroundings);
  return surroundings.root;
}

export function createStyler(options: StylerOptions): Styler {
  const { environment, document } = options;
  const collection = createCollection();
  const top: Scope = {
    environment,
    collection,
    source: document,
    sheet: new ParsedSheet([]),
    importers: [],
    layer: collection.unlayered,
    quirks: options.quirks ?? false,
    conditions: [],
  };
  collectSheet(DEFAULT_SHEET, { ...top, level: DEFAULTS });
  let plain: Prepared | undefined;
  let prepared: Prepared | undefined;
  const byRoot = new Map<ComputedStyle, Prepared>();
  const ready = (): Prepared => {
    plain ??= prepare(collection, options);
    prepared ??= plain;
    return prepared;
  };
  const scopeOfSheet = (media = ""): Scope | undefined => {
    plain = prepared = undefined;
    return underMedia(top, tokenize(media, document.name));
  };
  const styleAt = (node: RuleNode, parent: ComputedStyle): ComputedStyle => {
    const { surroundings } = ready();
    const style = node.styleUnder(parent, surroundings);
    return style.animationName.length === 0
      ? style
      : afterAnimations(node, style, collection.keyframes).styleUnder(parent, surroundings);
  };

  /** Pages inherit from the root, so its variables and font size may give the paper another size. */
  const rootStyleOf = (element: Element): ComputedStyle => {
    const { sheet, surroundings } = ready();
    const root = styleRoot(ready(), element);
    if (!byRoot.has(root)) {
      const paper = paperOf(collection, options, unzoomed(root));
      const isSame = isSameSize(paper.sheet, sheet) && isSameSize(paper.viewport, surroundings.viewport);
      byRoot.set(root, isSame ? ready() : prepare(collection, options, unzoomed(root)));
    }
    prepared = byRoot.get(root);
    return styleRoot(ready(), element);
  };

  const styler: Styler & { containers: Containers } = {
    containers: new Containers(),
    matchesMedia: (list) => matchesMedia(tokenize(list, document.name), ready().sheet),
    lengthOf(text, style) {
      const { surroundings } = ready();
      const relativeUnit = (unit: string) => relativeUnitSize(unit, style, surroundings);
      const context = { ...contextFor(surroundings.viewport), zoom: style.effectiveZoom, relativeUnit };
      return readAll(tokenize(text, document.name), context, lengthPercentage);
    },
    slotWidth: (sizes) => slotWidth(tokenize(sizes, document.name), ready().sheet, ready().surroundings.viewport),
    addSheet(text, source, media) {
      const scope = scopeOfSheet(media);
      if (scope) collectSheet(text, { ...scope, source, importers: source.path ? [source.path] : [] });
    },
    linkSheet(url, line = 0, media) {
      const scope = scopeOfSheet(media);
      const { from, place } = originOf(document, line);
      if (scope) collectFile(environment.files.read(url, { from, place, what: "style sheet" }), scope);
    },
    styleOf(element, parent) {
      const { matcher, surroundings } = ready();
      const style = parent ? styleAt(matcher.nodeOf(element, parent), parent) : rootStyleOf(element);
      return styler.containers.enter(element, style, surroundings.viewport);
    },
    pseudoStyleOf(element, pseudo, parent) {
      const node = ready().matcher.pseudoNodeOf(element, pseudo, parent);
      const style = node && styleAt(node, parent);
      const generated = pseudo === "before" || pseudo === "after";
      return generated && (typeof style?.content === "string" || style?.display === "none") ? undefined : style;
    },
    mayHavePseudos: (element) => ready().matcher.mayHavePseudos(element),
    dependsOnPlace: (element, style) => style.containerType !== "normal" || ready().matcher.dependsOnPlace(element),
    anonymousStyle(parent, display) {
      const { anonymous, matcher, surroundings } = ready();
      // The lines of an anonymous block are those of its parent.
      const text = `display: ${display}${display === "block" ? "; unicode-bidi: inherit" : ""}`;
      const node = anonymous.get(display) ?? matcher.empty.with(blockOf(text, document, DEFAULTS));
      anonymous.set(display, node);
      return node.styleUnder(parent, surroundings);
    },
    plainMarkerStyle(parent) {
      const { matcher, surroundings } = ready();
      return matcher.empty.with(blockOf(MARKER_DEFAULTS, document, DEFAULTS)).styleUnder(parent, surroundings);
    },
    derive: deriveStyle,
    svgDeclarationsOf: (element, style) =>
      svgDeclarations(element, style, ready().matcher.nodeOf(element, style).cascaded(style, environment.log)),
    pageStyle: (page, root) => ready().pages.styleOf(page, unzoomed(root)),
    fontPalettes: () => ready().fontPalettes,
    fontFaces: () => ready().fontFaces,
    formatCounter: (value, style) => ready().counters.format(value, style),
    markerText: (value, style) => ready().counters.marker(value, style),
    forgetDocument() {
      for (const used of [plain, ...byRoot.values()]) used?.matcher.forgetDocument();
      prepared = undefined;
      styler.containers = new Containers();
    },
  };
  return styler;
}
