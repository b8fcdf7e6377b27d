// From elements to boxes (https://drafts.csswg.org/css-display-3/#box-generation).

import { attributeOf, type Element, type Node } from "../../css/dom.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { CONTAIN } from "../../css/style/containment.ts";
import { containsFixed } from "../../css/style/effects.ts";
import { settleMathDisplay } from "../math/boxes.ts";
import { Pictures } from "../paint/pictures.ts";
import { type Box, createBox, type InlineItem } from "./box.ts";
import { createSpan } from "./contents.ts";
import { controlBox } from "./controls.ts";
import { Counters, changesCounters } from "./counters.ts";
import { embeddedContent, replacedBox, type Surroundings } from "./embedded.ts";
import { withLegend } from "./fieldset.ts";
import { styleOpening } from "./first-letter.ts";
import { addFolded } from "./folded.ts";
import { footnoteCall, isFootnote } from "./footnotes.ts";
import { detach, startGathering, type Target } from "./generated.ts";
import { kinOf } from "./kin.ts";
import { hasMarks } from "./marks.ts";
import { addBox, addInline, containerBox } from "./principal.ts";
import { addMarker, addPseudo, generate } from "./pseudo-elements.ts";
import { type Build, startBuild } from "./state.ts";
import { prepareText } from "./text.ts";

export interface BoxTree {
  readonly root: Box;
  /** The style that pages inherit from. */
  readonly rootStyle: ComputedStyle;
  /** The style whose background fills the page area. */
  readonly canvas: ComputedStyle | undefined;
  /** What `position: fixed` puts on every page. */
  readonly fixed: readonly Box[];
  readonly targets: ReadonlyMap<string, Target>;
  /** Whether text in the flow depends on the pages or on what comes later. */
  readonly hasReferences: boolean;
}

export function buildBoxes(
  root: Element,
  around: Surroundings,
  rootStyle = around.styler.styleOf(root, undefined),
): BoxTree {
  around.document.part(Pictures).svgElements = around.svgElements;
  const counters = new Counters();
  const tree = buildTree(startBuild(around, root, rootStyle, counters), root, rootStyle);
  const starts = counters.betterStarts();
  return starts ? buildTree(startBuild(around, root, rootStyle, new Counters(starts)), root, rootStyle) : tree;
}

function buildTree(build: Build, root: Element, rootStyle: ComputedStyle): BoxTree {
  const { canvas } = build;
  const items: InlineItem[] = [];
  if (rootStyle.display !== "none") addStyled(build, root, canvas.rootStyle, items, 0);
  return {
    root: (items[0] as Box | undefined) ?? createBox("block", canvas.rootStyle, root, root.line),
    rootStyle,
    canvas: canvas.background,
    fixed: build.fixed,
    targets: build.marks.targets,
    hasReferences: build.generator.references > 0,
  };
}

function addElement(build: Build, element: Element, parent: ComputedStyle, out: InlineItem[], depth: number): void {
  const outer = build.kin;
  const kin = kinOf(build.styler, element, outer, parent);
  build.kin = kin;
  if (kin.style.bagPageBreaking !== parent.bagPageBreaking) checkPageBreaking(build, element);
  if (kin.isOrdinary) addOrdinary(build, element, kin.style, out, depth);
  else addSpecial(build, element, kin.style, parent, out, depth);
  build.kin = outer;
}

function checkPageBreaking({ canvas, around }: Build, element: Element): void {
  if (element === canvas.body || !canvas.body) return;
  around.document.environment.log.warn(`-bag-page-breaking has no effect on <${element.name}>`, {
    place: around.placeAt(element.line),
    hint: "Set it on html or body. Each forced break then starts a new plan.",
  });
}

/** What is left of `addStyled` for an element that uses none of its features. */
function addOrdinary(build: Build, element: Element, style: ComputedStyle, out: InlineItem[], depth: number): void {
  const makesBox = style.display !== "inline" && style.display !== "contents";
  if (makesBox) build.lastText = "";
  const { content } = element;
  const isText = typeof content === "string";
  const items: InlineItem[] = isText && content !== "" ? [textItem(build, content, style)] : [];
  if (!isText) {
    addChildren(build, element.children, style, items, depth + 1);
    build.counters.leave(depth);
  }
  if (makesBox) out.push(containerBox(build, element, style, items));
  else addInline(build, out, element, style, items);
}

function addSpecial(
  build: Build,
  element: Element,
  given: ComputedStyle,
  parent: ComputedStyle,
  out: InlineItem[],
  depth: number,
): void {
  const { styler, canvas, generator } = build;
  const style = settleMathDisplay(styler, element, element === canvas.body ? canvas.bodyStyle : given, parent);
  if (style.display === "none") return;
  if (style.containerType !== "normal") build.notesElements = true;
  const { references } = generator;
  if (element.name === "br") addLineBreak(build, element, style, parent, out);
  else if (element.name === "wbr") out.push(prepareText("\u200b", style, build.lastText));
  else if (isFootnote(style)) addFootnote(build, element, style, parent, out, depth);
  else addStyled(build, element, style, out, depth);
  // Margin boxes resolve the references in it, page by page.
  if (style.position === "running") generator.references = references;
}

function addLineBreak(
  build: Build,
  element: Element,
  style: ComputedStyle,
  parent: ComputedStyle,
  out: InlineItem[],
): void {
  build.lastText = "";
  const breaksPage = style.breakBefore !== "auto" || style.breakAfter !== "auto";
  // Between the parts of a table, a bare line feed is white space.
  const isInTable = /table$|row$|group$/.test(parent.display);
  if (!breaksPage) out.push(isInTable ? createSpan(style, ["\n"]) : "\n");
  if (style.clear === "none" && !breaksPage) return;
  out.push(createBox("block", build.styler.derive(style, { display: "block" }), element, element.line));
}

function addFootnote(
  build: Build,
  element: Element,
  style: ComputedStyle,
  parent: ComputedStyle,
  out: InlineItem[],
  depth: number,
): void {
  const buildNote = (): Box => {
    const built: InlineItem[] = [];
    addStyled(build, element, style, built, depth);
    return built[0] as Box;
  };
  out.push(footnoteCall(build, element, style, parent, depth, buildNote));
}

function addStyled(build: Build, element: Element, style: ComputedStyle, out: InlineItem[], depth: number): void {
  const { counters, around, styler } = build;
  build.budget.check();
  if (style.isListItem || changesCounters(style)) counters.apply(style, depth, element);
  const gathered = hasMarks(element, style) ? startGathering(element, counters.snapshot(), build.notes) : undefined;
  const embedded = embeddedContent(element, style, around);
  let box = typeof embedded === "object" ? replacedBox(element, style, embedded) : controlBox(around, element, style);
  const items: InlineItem[] = [];
  if (!box) {
    const makesBox = style.display !== "inline" && style.display !== "contents";
    const hasPseudos = styler.mayHavePseudos(element);
    if (makesBox) build.lastText = "";
    const marker = style.isListItem ? addMarker(build, element, style, items, depth + 1, gathered) : undefined;
    if (!makesBox || style.contentVisibility !== "hidden") {
      const leave = changesSurroundings(style) ? enter(build, style, depth) : undefined;
      if (hasPseudos) addPseudo(build, element, "before", style, items, depth + 1, gathered);
      if (typeof embedded === "string") addText(build, embedded, style, items);
      else addContent(build, element, style, items, depth + 1);
      if (hasPseudos) addPseudo(build, element, "after", style, items, depth + 1, gathered);
      leave?.();
    }
    if (makesBox) box = containerBox(build, element, style, items, marker);
    if (box && hasPseudos) styleOpening(styler, box, element);
    if (box && element.name === "fieldset") box = withLegend(styler, box);
  }
  counters.leave(depth);
  const marks = gathered && build.marks.marksOf(gathered, style);
  if (gathered && build.folded && build.folded !== element) detach(gathered);
  if (box) addBox(build, out, box, marks);
  else addInline(build, out, element, style, marks?.length ? [{ kind: "marks", marks }, ...items] : items);
}

const changesSurroundings = (style: ComputedStyle): boolean =>
  style.contain !== 0 || style.counterReset.length > 0 || containsFixed(style);

/** Sets what holds inside an element, until the result is called. Style containment keeps counters and quotes in. */
function enter(build: Build, style: ComputedStyle, depth: number): () => void {
  const { counters, generator, gutter, isContained } = build;
  const [{ boundary }, { quoteDepth }] = [counters, generator];
  const keepsIn = (style.contain & CONTAIN.style) !== 0;
  if (keepsIn) counters.boundary = depth;
  if (style.counterReset.length > 0)
    build.gutter = (style.direction === "rtl" ? style.paddingRight : style.paddingLeft) || gutter;
  build.isContained ||= style.display !== "inline" && containsFixed(style);
  return () => {
    if (keepsIn) generator.quoteDepth = quoteDepth;
    counters.boundary = boundary;
    build.gutter = gutter;
    build.isContained = isContained;
  };
}

function addContent(build: Build, element: Element, style: ComputedStyle, out: InlineItem[], depth: number): void {
  const { content, name } = element;
  if (takesContent(element, style)) out.push(...generate(build, style, { element, counters: build.counters }));
  else if (name === "details" && attributeOf(element, "open") === undefined)
    addChildren(build, element.children.filter(isSummary), style, out, depth);
  else if (typeof content === "string") addText(build, content, style, out);
  else addChildren(build, element.children, style, out, depth);
}

const isSummary = (node: Node): boolean => node.kind === "element" && node.name === "summary";

function addChildren(
  build: Build,
  nodes: readonly Node[],
  style: ComputedStyle,
  out: InlineItem[],
  depth: number,
): void {
  build.budget.check();
  for (let at = 0; at < nodes.length; at++) {
    const node = nodes[at];
    if (node.kind === "text") addText(build, node.text, style, out);
    else if (node.fold)
      addFolded(build, node, node.fold, out, addElement.bind(undefined, build, node, style, out, depth));
    else addElement(build, node, style, out, depth);
  }
}

function addText(build: Build, text: string, style: ComputedStyle, out: InlineItem[]): void {
  if (text !== "") out.push(textItem(build, text, style));
}

function textItem(build: Build, text: string, style: ComputedStyle): string {
  const before = build.lastText;
  build.lastText = text;
  return prepareText(text, style, before);
}

/**
 * Browsers ignore `content` on an element, and templates rely on that. So it fills an element that is empty, and
 * replaces children only with a cross-reference, which no browser knows: they are its stand-in for the screen.
 */
function takesContent(element: Element, { content }: ComputedStyle): boolean {
  if (typeof content === "string") return false;
  if (content.some(({ kind }) => kind === "target-counter" || kind === "target-text")) return true;
  return element.children.every((child) => child.kind === "text" && child.text.trim() === "");
}
