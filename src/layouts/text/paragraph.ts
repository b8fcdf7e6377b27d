// A paragraph that is ready to be broken to any shape, with its indents, its label and its initial.

import { drawing, hlist, kern } from "../../backend/node/create.ts";
import { link, remove, tailOf } from "../../backend/node/list.ts";
import type { Box, HList } from "../../backend/node/nodes.ts";
import { measureHorizontal, OVERFULL } from "../../backend/node/pack.ts";
import { BLACK } from "../../backend/paint/color.ts";
import { translation } from "../../backend/paint/matrix.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import type { Tag } from "../../backend/structure.ts";
import { BagError } from "../../core/errors.ts";
import { type Sp, toPt } from "../../core/sp.ts";
import { type Line, type LineSlot, Paragraph } from "../../frontend/paragraph/paragraph.ts";
import { DEFAULT_PARAGRAPH_STYLE, type ParagraphStyle, span } from "../../frontend/paragraph/text.ts";
import type { CellWidths } from "../../frontend/table/model.ts";
import { Typesetter } from "../../frontend/typesetter.ts";
import { contentOf, inherit, type ParagraphContent, type Room } from "../content.ts";
import { heightOf } from "../grid/surface.ts";
import type { Run } from "../run.ts";
import { breakerFor, PROTRUDING } from "./breaker.ts";
import type { Division } from "./divide.ts";
import type { TextFormat } from "./formats.ts";
import { inlinesOf, lineOf } from "./inlines.ts";
import { familyOf, fontOf, styleOf, withoutLeading } from "./spans.ts";
import type { ParagraphTags } from "./tags.ts";
import { paintTooltip } from "./trace.ts";

/** Each of them makes the search for breaks wider. */
const MOST_SHAPED_LINES = 60;

export interface SetLine {
  readonly box: Box;
  /** Where the next line starts in the text. */
  readonly end: number;
}

/** Leaders line up from the origin, which for layouts is the paragraph's edge. */
function withOwnOrigin(line: HList): Box {
  return drawing(line.shift + line.width, line.height, line.depth, (painter: Painter, left, top) => {
    painter.save();
    painter.transform(translation(left + toPt(line.shift), 0));
    painter.box(line, 0, top);
    painter.restore();
  });
}

export class TextParagraph {
  readonly leading: Sp;
  /** Whether it holds something that was sized for the width that it was made for. */
  readonly dependsOnWidth: boolean;
  private readonly paragraph: Paragraph;
  private readonly left: Sp;
  private readonly right: Sp;
  private readonly protrusion: Sp;
  private readonly hasLeaders: boolean;
  private readonly isRightToLeft: boolean;
  /** `box` hangs from the top of the first line. */
  private readonly initial: { readonly box: Box; readonly width: Sp; readonly lines: number } | undefined;
  private readonly label: HList | undefined;

  constructor(
    private readonly run: Run,
    private readonly content: ParagraphContent,
    private readonly division: Division,
    readonly format: TextFormat,
    { width, wraps }: Room,
    { text: tag, label: labelTag }: ParagraphTags,
  ) {
    const { look } = division;
    const label = division.label ?? content.label;
    this.leading = Math.round(familyOf(run, look).leading * (look.leadingScale ?? 1));
    this.left = division.left + (content.left ?? 0);
    this.right = division.right + (content.right ?? 0);
    this.isRightToLeft = content.direction === "rtl";
    const pieces = division.pieces.filter(({ item }) => contentOf(item)?.kind !== "initial");
    this.hasLeaders = pieces.some(({ item }) => contentOf(item)?.kind === "space");
    this.dependsOnWidth = pieces.some(({ item }) => /fitted|block/.test(contentOf(item)?.kind ?? ""));
    if (pieces.length < division.pieces.length) this.initial = this.initialOf(tag);
    if (label?.text) {
      const line = lineOf(run, [label.text], {
        ...inherit(look, label.look ?? {}),
        link: undefined,
        lines: undefined,
        tag: labelTag,
      });
      this.label = hlist(link([kern(-(label.width ?? line.width + label.distance)), line]));
    }

    const font = fontOf(run, look);
    const { expansion } = run.settings;
    const { stretch = expansion.stretch, shrink = expansion.shrink, step = expansion.step } = font;
    const mode = format.align === "justify" ? expansion.mode : "no";
    const measured = mode === "no" ? 0 : Math.max(stretch, shrink);
    const counts = Number(mode === "yes");
    const base = styleOf(run, look, format);
    this.protrusion = Math.round(font.protrusion * base.size);
    const style: ParagraphStyle = {
      ...DEFAULT_PARAGRAPH_STYLE,
      align: format.align,
      direction: content.direction ?? "ltr",
      fontExpansion: measured,
      // `URL` is the way to keep hyphens out.
      hyphenatesAddresses: true,
      breaker: breakerFor({
        glyphs: { stretch: counts * stretch, shrink: counts * shrink, step, measured },
        breaksAfter: content.breaksAfter ?? " -‐",
        protrusion: this.protrusion,
        lastLine: format.lastLine,
        shapedLines: wraps ? MOST_SHAPED_LINES : 0,
        budget: run.environment.budget,
      }),
    };
    const inlines = inlinesOf(run, pieces, {
      format,
      width: width - this.left - this.right,
      breaksAfter: content.breaksAfter,
    });
    const isBlank = inlines.every((inline) => typeof inline !== "string" && inline.kind === "marker");
    const text = { ...span(isBlank ? base : withoutLeading(base), inlines), tag };
    this.paragraph = new Paragraph(run.document.part(Typesetter), { text, style, place: content.place });
  }

  get widths(): CellWidths {
    const around = this.left + this.right + Math.max(0, this.format.indent) + (this.initial?.width ?? 0);
    return { min: this.paragraph.minWidth + around, max: this.paragraph.maxWidth + around };
  }

  /** The lines from `from` on, of which the first has the index `first`. The last slot holds for all that follow. */
  lines(slots: readonly LineSlot[], from = 0, first = 0): SetLine[] {
    const { format, initial } = this;
    const special = Math.max(format.indent === 0 ? 0 : Math.abs(format.indentedRows), initial?.lines ?? 0) - first;
    const shape: LineSlot[] = [];
    for (let at = 0; at < Math.max(slots.length, special + 1); at++)
      shape.push(this.narrowed(slots[Math.min(at, slots.length - 1)], first + at));
    return this.paragraph
      .lines(shape, from, first)
      .map((line, at) => ({ box: this.finished(line, first + at), end: line.end }));
  }

  private narrowed({ left, width }: LineSlot, line: number): LineSlot {
    const { format, initial } = this;
    const isIndented = format.indentedRows < 0 ? line >= -format.indentedRows : line < format.indentedRows;
    // A marker that has no room to hang in pushes the first line aside.
    const pushed = line === 0 ? Math.max(0, (this.division.label?.width ?? 0) - this.left) : 0;
    const start = pushed + (isIndented ? format.indent : 0) + (initial && line < initial.lines ? initial.width : 0);
    return {
      left: left + this.left + (this.isRightToLeft ? 0 : start),
      width: Math.max(0, width - this.left - this.right - start),
    };
  }

  private finished({ box }: Line, index: number): Box {
    if (box.badness === OVERFULL) this.reportOverfull(box);
    else if (this.protrusion > 0) this.protrude(box);
    const { initial, label } = this;
    const { outline } = this.content;
    const isDressed = index === 0 && (initial || label);
    const { textFormat: hasTooltip } = this.run.settings.trace;
    if (!isDressed && outline === undefined && !hasTooltip) return this.hasLeaders ? withOwnOrigin(box) : box;
    return drawing(box.shift + box.width, box.height, box.depth, (painter: Painter, left, top) => {
      const start = left + toPt(box.shift);
      if (outline !== undefined) {
        painter.save();
        painter.raw(`${toPt(outline).toFixed(3)} w 1 Tr`, this.division.look.color ?? BLACK);
      }
      if (isDressed && label) painter.box(label, start, top - toPt(box.height));
      if (isDressed && initial)
        painter.box(initial.box, start + toPt(this.isRightToLeft ? box.width : -initial.width), top);
      painter.box(box, start, top);
      if (hasTooltip) paintTooltip(painter, box, start, top, this.format.name);
      if (outline !== undefined) painter.restore();
    });
  }

  private reportOverfull(box: HList): void {
    const { overfullLines } = this.run.settings;
    if (overfullLines === "error")
      throw new BagError("typesetting", "Overfull line: its text is wider than the paragraph", {
        place: this.content.place,
      });
    const warning = box.list && tailOf(box.list);
    if (overfullLines === "ignore" && warning?.kind === "startstop" && warning.effect)
      box.list = remove(box.list, warning);
  }

  /** The spaces of a justified line take up what its last character hangs. */
  private protrude(box: HList): void {
    let last: string | undefined;
    for (let node = box.list; node; node = node.next) {
      if (node.kind === "run" || node.kind === "phrase")
        last = (node.kind === "run" ? node : node.parts.at(-1))?.word?.text.at(-1);
    }
    if (box.glueOrder !== 0 || !last || !PROTRUDING.test(last)) return;
    const { stretch, shrink } = measureHorizontal(box.list);
    const given = box.glueSet * (box.glueSet > 0 ? stretch[0] : shrink[0]) + this.protrusion;
    if (stretch[0] > 0) box.glueSet = given / (given > 0 ? stretch[0] : shrink[0]);
  }

  private initialOf(tag: Tag | undefined): TextParagraph["initial"] {
    for (const { item, look } of this.division.pieces) {
      const content = contentOf(item);
      if (content?.kind !== "initial") continue;
      const { top, right, bottom, left } = content.padding;
      const line = lineOf(this.run, content.items, { ...inherit(look, content.look), tag });
      const width = left + line.width + right;
      const box = drawing(width, 0, 0, (painter: Painter, x, y) => painter.box(line, x + toPt(left), y - toPt(top)));
      return { box, width, lines: Math.ceil((top + heightOf(line) + bottom) / Math.max(1, this.leading)) };
    }
    return undefined;
  }
}
