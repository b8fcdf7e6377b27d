// The outermost Text as a block: a paragraph within its margins, padding and background.

import type { Document } from "../../backend/document/document.ts";
import { kern, penalty, rule, startNode } from "../../backend/node/create.ts";
import { isBox, ListBuilder, toArray } from "../../backend/node/list.ts";
import { type Effect, INFINITE_PENALTY, type Node, type Rule, type VList } from "../../backend/node/nodes.ts";
import { vpack } from "../../backend/node/pack.ts";
import type { Color } from "../../backend/paint/color.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { ARTIFACT, type Tag } from "../../backend/structure.ts";
import { BagError, type Place } from "../../core/errors.ts";
import { formatDimension, MAX_LENGTH, type Sp, toPt } from "../../core/sp.ts";
import { fitParagraph } from "../../frontend/fit-text.ts";
import { formatParagraph, type LineSlot, Paragraph, type ParagraphShape } from "../../frontend/paragraph/paragraph.ts";
import type { ParagraphSource } from "../../frontend/paragraph/text.ts";
import { Typesetter } from "../../frontend/typesetter.ts";
import { tagOf } from "../standards/tags.ts";
import { resolveColor } from "./color.ts";
import type { ScriptText } from "./text.ts";
import { limitsOf } from "./text-limits.ts";
import { type TextScope, textScope } from "./text-scope.ts";
import { NO_SETTINGS, type TextSettings } from "./text-settings.ts";
import { type Edges, marginsOf, paddingOf, rootSpan } from "./text-spans.ts";

export interface TextOrigin {
  /** For warnings. */
  readonly place?: Place;
}

export class TextBlock {
  readonly scope: TextScope;
  readonly margins: Edges;
  readonly padding: Edges;
  /** From the block's edges to those of its lines. */
  private readonly left: Sp;
  private readonly right: Sp;
  private measured: Paragraph | undefined;

  constructor(
    private readonly document: Document,
    private readonly text: ScriptText,
    defaults: TextSettings = NO_SETTINGS,
    private readonly origin: TextOrigin = {},
  ) {
    this.scope = textScope(document, defaults, text.settings);
    const { settings } = this.scope;
    this.margins = marginsOf(settings);
    this.padding = paddingOf(settings);
    this.left = this.margins.left + this.padding.left + (settings.indent_left ?? 0);
    this.right = this.margins.right + this.padding.right + (settings.indent_right ?? 0);
  }

  get minWidth(): Sp {
    return this.left + this.measure().minWidth + this.right;
  }

  get maxWidth(): Sp {
    return this.left + this.measure().maxWidth + this.right;
  }

  /** The paragraph of a block that is `width` wide. Only tables in it depend on the width. */
  source(width: Sp, tag?: Tag): ParagraphSource {
    const { place } = this.origin;
    const span = rootSpan(this.text, this.scope, width - this.left - this.right, place, tag);
    return { text: span, style: this.scope.paragraph, place };
  }

  /** Where the lines lie, from the block's left edge. */
  shape(width: Sp): ParagraphShape {
    const measure = width - this.left - this.right;
    const insets = this.scope.settings.shape ?? [];
    if (insets.length === 0 && this.left === 0 && measure > 0) return measure;
    return (insets.length > 0 ? insets : [{}]).map(({ left = 0, right = 0, width: given }): LineSlot => {
      const slot = { left: this.left + left, width: given ?? measure - left - right };
      if (slot.width > 0) return slot;
      throw new BagError("script", `Margins, padding and indents leave no room for text in ${formatDimension(width)}`, {
        hint: "Widen the paragraph, or make them smaller.",
      });
    });
  }

  /** It splits with `vsplit`, background and all. */
  format(width: Sp): VList {
    const { document, scope } = this;
    const tag = this.newTag();
    const parts = [document.part(Typesetter), this.source(width, tag), this.shape(width)] as const;
    const limits = limitsOf(scope.settings, scope.style.size, this.padding.top + this.padding.bottom);
    const { box, lines } = limits ? fitParagraph(...parts, limits) : formatParagraph(...parts);
    // The lines bear the tag, since a script may take them out of their list.
    if (tag) for (const line of lines) line.box.tag = tag;
    const framed = this.frame(box, width);
    framed.width = width;
    return framed;
  }

  newTag(): Tag | undefined {
    const { document, scope, origin } = this;
    if (!document.hasTags) return undefined;
    return tagOf(document, scope.settings, "P", { language: scope.style.language, place: origin.place });
  }

  private measure(): Paragraph {
    this.measured ??= new Paragraph(this.document.part(Typesetter), this.source(MAX_LENGTH));
    return this.measured;
  }

  /** Puts the margins, padding and background around a list of lines. */
  frame(lines: VList, width: Sp): VList {
    const { margins, padding } = this;
    const { height = 0, valign, background_color: fill } = this.scope.settings;
    const spare = Math.max(0, height - padding.top - lines.height - lines.depth - padding.bottom);
    const drop = valign === "bottom" ? spare : valign === "middle" ? Math.round(spare / 2) : 0;
    const [above, below] = [padding.top + drop, padding.bottom + spare - drop];
    if (!(above || below || margins.top || margins.bottom || fill)) return lines;
    const effect = fill && background(resolveColor(this.document, fill), margins.left, width - margins.right);
    const nodes: Node[] = [
      ...(above ? [spacer(above), penalty(INFINITE_PENALTY)] : []),
      ...toArray(lines.list),
      ...(below ? [penalty(INFINITE_PENALTY), spacer(below)] : []),
    ];
    const list = new ListBuilder();
    if (margins.top) list.add(kern(margins.top));
    for (const node of nodes) {
      if (effect && isBox(node)) list.add(startNode(effect));
      list.add(node);
    }
    if (margins.bottom) list.add(kern(margins.bottom));
    return vpack(list.head);
  }
}

/** Unlike a kern, it has a background and stays at the top of a page. */
function spacer(height: Sp): Rule {
  return Object.assign(rule(0, height), { hidden: true });
}

/**
 * Each box of the block follows a start node with this effect. The first that is in a list paints for all of them,
 * in one rectangle, because readers show seams between rectangles that touch.
 */
function background(color: Color, left: Sp, right: Sp): Effect {
  const isOwn = (node: Node): boolean => node.kind === "startstop" && node.effect === effect;
  const effect: Effect = {
    behind(painter: Painter, extent, start) {
      for (let node = start.prev; node; node = node.prev) if (isOwn(node)) return;
      let [reach, height] = [0, 0];
      for (let node = start.next; node; node = node.next) {
        if (isBox(node)) reach += node.height + node.depth;
        else if (node.kind === "glue" || node.kind === "kern") reach += node.width;
        if (node.prev && isOwn(node.prev)) height = reach;
      }
      const [x, y] = [extent.left + toPt(left), extent.baseline - toPt(height)];
      painter.tagged(ARTIFACT, () => painter.fillRect(x, y, toPt(right - left), toPt(height), color));
    },
  };
  return effect;
}
