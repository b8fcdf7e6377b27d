// From elements to boxes (https://drafts.csswg.org/css-display-3/#box-generation).

import type { Sp } from "../../core/sp.ts";
import { attributeOf, type Element } from "../../css/dom.ts";
import { hasMask } from "../../css/style/background.ts";
import type { Offset } from "../../css/style/box.ts";
import type { ComputedStyle, PseudoElement } from "../../css/style/computed-style.ts";
import { CONTAIN, hasSizeContainment } from "../../css/style/containment.ts";
import { containsFixed } from "../../css/style/effects.ts";
import { holdsMath, settleMathDisplay } from "../math/boxes.ts";
import { Pictures } from "../paint/pictures.ts";
import { GeneratedContent } from "../tagging/generated-content.ts";
import { type Box, createBox, type GeneratedText, type InlineItem, type Mark, type Replaced } from "./box.ts";
import { addSpan, createSpan, fillBox, firstLineBox, kindOf, withTables } from "./contents.ts";
import { controlBox } from "./controls.ts";
import { Counters, type CounterValues, changesCounters } from "./counters.ts";
import { type Embedded, embeddedContent, type Surroundings } from "./embedded.ts";
import { withLegend } from "./fieldset.ts";
import { styleOpening } from "./first-letter.ts";
import { ContentGenerator, plainText, type Target } from "./generated.ts";
import { hasHangingBefore, listMarker } from "./list-marker.ts";
import { hasMarks, linkOf, MarkMaker, UnnamedAnchors } from "./marks.ts";
import { type Canvas, canvasOf } from "./root.ts";
import { shapePictureOf } from "./shape-picture.ts";
import { fixedBoxesWithin } from "./span-blocks.ts";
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

const NO_TEXT: GeneratedText = [];

/** The texts and counters of an element, gathered on the way through it. */
type Gathered = { -readonly [Key in keyof Target]: Target[Key] };

export function buildBoxes(
  root: Element,
  around: Surroundings,
  rootStyle = around.styler.styleOf(root, undefined),
): BoxTree {
  around.document.part(Pictures).svgElements = around.svgElements;
  const counters = new Counters();
  const tree = new TreeBuilder(around, root, rootStyle, counters).build();
  const starts = counters.betterStarts();
  return starts ? new TreeBuilder(around, root, rootStyle, new Counters(starts)).build() : tree;
}

class TreeBuilder {
  private readonly generator: ContentGenerator;
  private readonly marks: MarkMaker;
  private readonly canvas: Canvas;
  private fixed: Box[] = [];
  private readonly notes = new Set<Element>();
  /** The padding of the nearest list that has any, in which its markers hang. */
  private gutter: Offset = 0;
  private lastText = "";
  private isContained = false;

  constructor(
    private readonly around: Surroundings,
    private readonly root: Element,
    private readonly rootStyle: ComputedStyle,
    private readonly counters: Counters,
  ) {
    const { styler, document } = around;
    const page = styler.pageStyle({ name: "", index: 2, side: "right", blank: false }, rootStyle).style;
    const ofPages = new Set([
      "page",
      "pages",
      "section-pages",
      ...[...page.counterReset, ...page.counterIncrement].map(({ name }) => name),
    ]);
    this.generator = new ContentGenerator(styler, document.part(Pictures), (name) => ofPages.has(name));
    this.marks = new MarkMaker(this.generator, document.part(UnnamedAnchors));
    this.canvas = canvasOf(styler, root, rootStyle);
  }

  build(): BoxTree {
    const { rootStyle, canvas } = this;
    const items: InlineItem[] = [];
    if (rootStyle.display !== "none") this.addStyled(this.root, canvas.rootStyle, items, 0);
    const root = (items[0] as Box | undefined) ?? createBox("block", canvas.rootStyle, this.root, this.root.line);
    return {
      root,
      rootStyle,
      canvas: canvas.background,
      fixed: this.fixed,
      targets: this.marks.targets,
      hasReferences: this.generator.references > 0,
    };
  }

  private addElement(element: Element, parent: ComputedStyle, out: InlineItem[], depth: number): void {
    const { styler } = this.around;
    const given = element === this.canvas.body ? this.canvas.bodyStyle : styler.styleOf(element, parent);
    const style = settleMathDisplay(styler, element, given, parent);
    if (style.display === "none") return;
    if (element.name === "br") this.addLineBreak(element, style, parent, out);
    else if (element.name === "wbr") out.push(prepareText("\u200b", style, this.lastText));
    else if (isFootnote(style)) this.addFootnote(element, style, parent, out, depth);
    else if (style.position === "running") {
      // Margin boxes resolve the references in it, page by page.
      const { references } = this.generator;
      this.addStyled(element, style, out, depth);
      this.generator.references = references;
    } else this.addStyled(element, style, out, depth);
  }

  private addLineBreak(element: Element, style: ComputedStyle, parent: ComputedStyle, out: InlineItem[]): void {
    this.lastText = "";
    const breaksPage = style.breakBefore !== "auto" || style.breakAfter !== "auto";
    // Between the parts of a table, a bare line feed is white space.
    const isInTable = /table$|row$|group$/.test(parent.display);
    if (!breaksPage) out.push(isInTable ? createSpan(style, ["\n"]) : "\n");
    if (style.clear === "none" && !breaksPage) return;
    out.push(createBox("block", this.around.styler.derive(style, { display: "block" }), element, element.line));
  }

  private addStyled(
    element: Element,
    style: ComputedStyle,
    out: InlineItem[],
    depth: number,
    items: InlineItem[] = [],
  ): void {
    const { counters, around } = this;
    around.document.environment.budget.check();
    if (style.isListItem || changesCounters(style)) counters.apply(style, depth, element);
    const gathered: Gathered | undefined = hasMarks(element, style)
      ? { element, counters: counters.snapshot(), before: NO_TEXT, after: NO_TEXT, marker: NO_TEXT, notes: this.notes }
      : undefined;
    const embedded = embeddedContent(element, style, around);
    let box = typeof embedded === "object" ? replacedBox(element, style, embedded) : controlBox(around, element, style);
    if (!box) {
      const isBox = style.display !== "inline" && style.display !== "contents";
      if (isBox) this.lastText = "";
      const marker = style.isListItem ? this.addMarker(element, style, items, depth + 1, gathered) : undefined;
      const restore = style.contain & CONTAIN.style ? this.containStyle(depth) : undefined;
      if (!isBox || style.contentVisibility !== "hidden")
        this.addContent(element, style, embedded as string | undefined, items, depth + 1, gathered);
      restore?.();
      if (isBox) box = this.containerBox(element, style, items, marker);
    }
    counters.leave(depth);
    const marks = gathered && this.marks.marksOf(gathered, style);
    if (box) this.addBox(out, box, marks);
    else this.addInline(out, element, style, marks?.length ? [{ kind: "marks", marks }, ...items] : items);
  }

  /** Keeps what counters and quotes do to the element's content, until the result is called. */
  private containStyle(depth: number): () => void {
    const { counters, generator } = this;
    const [{ boundary }, { quoteDepth }] = [counters, generator];
    counters.boundary = depth;
    return () => {
      counters.boundary = boundary;
      generator.quoteDepth = quoteDepth;
    };
  }

  private addContent(
    element: Element,
    style: ComputedStyle,
    text: string | undefined,
    items: InlineItem[],
    depth: number,
    gathered?: Gathered,
  ): void {
    const before = hasHangingBefore(this.around.styler, element, style)
      ? undefined
      : this.addPseudo(element, "before", style, items, depth);
    if (gathered && before) [gathered.before, gathered.counters] = [plainText(before), this.counters.snapshot()];
    const { isContained, gutter } = this;
    if (style.counterReset.length > 0)
      this.gutter = (style.direction === "rtl" ? style.paddingRight : style.paddingLeft) || gutter;
    this.isContained ||= style.display !== "inline" && containsFixed(style);
    if (text !== undefined) this.addText(text, style, items);
    else if (takesContent(element, style)) items.push(...this.generate(element, style, this.counters));
    else {
      const isClosed = element.name === "details" && attributeOf(element, "open") === undefined;
      for (const child of element.children) {
        if (isClosed && (child.kind === "text" || child.name !== "summary")) continue;
        if (child.kind === "text") this.addText(child.text, style, items);
        else this.addElement(child, style, items, depth);
      }
    }
    const after = this.addPseudo(element, "after", style, items, depth);
    if (gathered && after) gathered.after = plainText(after);
    this.isContained = isContained;
    this.gutter = gutter;
  }

  private addText(text: string, style: ComputedStyle, out: InlineItem[]): void {
    if (text === "") return;
    out.push(prepareText(text, style, this.lastText));
    this.lastText = text;
  }

  private generate(
    element: Element,
    style: ComputedStyle,
    counters: Pick<CounterValues, "get">,
    footnote?: string,
  ): InlineItem[] {
    return typeof style.content === "string"
      ? []
      : this.generator.items(style.content, style, { element, counters, footnote });
  }

  private containerBox(
    element: Element | undefined,
    style: ComputedStyle,
    items: InlineItem[],
    marker?: Box,
    line = element?.line ?? 0,
  ): Box {
    const { styler } = this.around;
    const box = createBox(holdsMath(element, style) ? "math" : kindOf(style), style, element, line);
    fillBox(styler, box, items);
    if (marker) box.extras = { marker };
    if (element && (box.kind === "block" || box.kind === "columns")) styleOpening(styler, box, element);
    this.lastText = "";
    return element?.name === "fieldset" ? withLegend(styler, box) : box;
  }

  private addBox(out: InlineItem[], box: Box, marks?: readonly Mark[]): void {
    const link = box.element && linkOf(box.element, this.around);
    if (link) box.extras = { ...box.extras, link };
    const shapePicture = shapePictureOf(this.around.document, box.style);
    if (shapePicture) box.extras = { ...box.extras, shapePicture };
    if (marks?.length) box.marks = [...marks, ...(box.marks ?? [])];
    // https://drafts.csswg.org/css-transforms-1/#containing-block-for-all-descendants
    if (box.style.position === "fixed" && !this.isContained) this.fixed.push(box);
    out.push(box);
  }

  private addInline(
    out: InlineItem[],
    element: Element,
    style: ComputedStyle,
    items: InlineItem[],
    isPseudo = false,
  ): void {
    const { styler } = this.around;
    if (style.display === "contents") {
      // Only text needs a box to carry what it inherits.
      const inherited = styler.anonymousStyle(style, "inline");
      // Tags need to know whose text it is, generated or not.
      const owner = this.around.document.hasTags && !isPseudo ? element : undefined;
      for (const item of items) {
        const isText = typeof item === "string" ? item !== " " : owner && item.kind === "span" && !item.element;
        out.push(isText ? createSpan(inherited, [item], owner) : item);
      }
      return;
    }
    if (hasMask(style) || style.clipPath !== "none" || style.mixBlendMode !== "normal" || style.filter.length > 0) {
      this.around.document.environment.log.warn(
        `An inline <${element.name}> is printed without its mask, clip path, filter or blend mode`,
        {
          place: this.around.placeAt(element.line),
          hint: "Give it display: inline-block.",
        },
      );
    }
    const content = withTables(styler, style, element.line, items);
    const start = out.length;
    addSpan(
      styler,
      out,
      isPseudo ? createSpan(style, content) : createSpan(style, content, element, linkOf(element, this.around)),
    );
    if (style.filter.length === 0) return;
    const contained = new Set(fixedBoxesWithin(out.slice(start)));
    this.fixed = this.fixed.filter((box) => !contained.has(box));
  }

  /** Returns what it generated, if the pseudo-element exists. */
  private addPseudo(
    element: Element,
    pseudo: PseudoElement,
    parent: ComputedStyle,
    out: InlineItem[],
    depth: number,
  ): InlineItem[] | undefined {
    const style = this.around.styler.pseudoStyleOf(element, pseudo, parent);
    if (!style) return undefined;
    this.counters.apply(style, depth);
    const inside: InlineItem[] = [];
    const marker = style.isListItem ? this.addMarker(undefined, style, inside, depth + 1) : undefined;
    const items = this.generate(element, style, this.counters);
    const { document } = this.around;
    if (document.hasTags) document.part(GeneratedContent).record(element, pseudo, style, plainText(items));
    if (style.display === "inline" || style.display === "contents")
      this.addInline(out, element, style, inside.concat(items), true);
    else this.addBox(out, this.containerBox(undefined, style, inside.concat(items), marker, element.line));
    this.counters.leave(depth);
    return items;
  }

  /** Returns the marker if it hangs outside. */
  private addMarker(
    element: Element | undefined,
    item: ComputedStyle,
    out: InlineItem[],
    depth: number,
    gathered?: Gathered,
  ): Box | undefined {
    const { counters, generator, gutter } = this;
    const marker = listMarker({ styler: this.around.styler, generator, counters, gutter }, element, item, depth);
    if (gathered && marker) gathered.marker = plainText([marker]);
    if (marker?.kind !== "span") return marker;
    out.push(marker);
    return undefined;
  }

  /** https://drafts.csswg.org/css-gcpm-3/#footnotes */
  private addFootnote(
    element: Element,
    style: ComputedStyle,
    parent: ComputedStyle,
    out: InlineItem[],
    depth: number,
  ): void {
    const { styler } = this.around;
    if (!style.counterIncrement.some(({ name }) => name === "footnote")) this.counters.step("footnote", 1, depth);
    this.notes.add(element);
    const anchor = this.marks.newAnchor("footnote");
    const built: InlineItem[] = [];
    const { lastText } = this;
    const counters = this.countersAtStart(style, depth);
    this.addStyled(element, style, built, depth);
    this.lastText = lastText;
    const note = this.asNote(built[0] as Box);
    const pseudo = (name: PseudoElement, under: ComputedStyle): [ComputedStyle, InlineItem[]] => {
      const own = styler.pseudoStyleOf(element, name, under) ?? under;
      return [own, this.generate(element, own, counters, anchor)];
    };
    const [markerStyle, marker] = pseudo("footnote-marker", style);
    const holder = firstLineBox(note);
    const label = createSpan(markerStyle, marker);
    if (holder) holder.inlines = [label, ...(holder.inlines ?? [])];
    else
      note.children = [this.containerBox(undefined, styler.anonymousStyle(style, "block"), [label]), ...note.children];
    note.marks = [{ kind: "anchor", name: anchor }, ...(note.marks ?? [])];
    // The call belongs to the text around it, whatever size the note is set in.
    const [callStyle, call] = pseudo("footnote-call", parent);
    out.push(createSpan(callStyle, [...call, note], undefined, { target: `#${anchor}` }));
  }

  /** A picture or a table gets a block around it, which can hold the note's number. */
  private asNote(box: Box): Box {
    if (box.kind === "block") return box;
    const { styler } = this.around;
    const style = styler.derive(styler.anonymousStyle(box.style, "block"), { float: "footnote" });
    return createBox("block", style, undefined, box.line, [
      { ...box, style: styler.derive(box.style, { float: "none" }) },
    ]);
  }

  private countersAtStart(style: ComputedStyle, depth: number): CounterValues {
    const step = style.counterIncrement.find(({ name }) => name === "footnote")?.value ?? 0;
    const value = (this.counters.get("footnote")?.value ?? 0) + step;
    return new Map([...this.counters.snapshot(), ["footnote", { value, depth, outer: undefined }]]);
  }
}

function replacedBox(element: Element, style: ComputedStyle, embedded: Exclude<Embedded, string>): Box {
  return {
    ...createBox("replaced", embedded.style ?? style, element, element.line),
    extras: { replaced: containedPicture(embedded.replaced, style) },
  };
}

/** https://drafts.csswg.org/css-contain-2/#containment-size */
function containedPicture(picture: Replaced, style: ComputedStyle): Replaced {
  if (!(style.contain & CONTAIN.size)) return picture;
  const orZero = (length: Sp | "none"): Sp => (length === "none" ? 0 : length);
  return {
    width: orZero(style.containIntrinsicWidth),
    height: hasSizeContainment(style) ? orZero(style.containIntrinsicHeight) : picture.height,
    ratio: undefined,
    paint: style.contentVisibility === "hidden" ? () => {} : picture.paint,
  };
}

/**
 * Browsers ignore `content` on an element, and templates rely on that. So it fills an element that is empty, and
 * replaces children only with a cross-reference, which no browser knows: they are its stand-in for the screen.
 */
function takesContent({ children }: Element, { content }: ComputedStyle): boolean {
  if (typeof content === "string") return false;
  if (content.some(({ kind }) => kind === "target-counter" || kind === "target-text")) return true;
  return children.every((child) => child.kind === "text" && child.text.trim() === "");
}

const isFootnote = ({ float, position, display }: ComputedStyle): boolean =>
  float === "footnote" && (position === "static" || position === "relative") && display !== "contents";
