// Turns a line's atoms, in visual order, into nodes.

import { glue, hlist, kern, phrase, run, startNode, stopNode } from "../../backend/node/create.ts";
import { copyNode, ListBuilder } from "../../backend/node/list.ts";
import type { Box, Glue, GlyphStyle, StartStop } from "../../backend/node/nodes.ts";
import { hpack } from "../../backend/node/pack.ts";
import { sumOf } from "../../core/numbers.ts";
import type { Sp } from "../../core/sp.ts";
import { spanEffect } from "./effects.ts";
import { emphasisMarks } from "./emphasis.ts";
import { formatInSpan } from "./itemize.ts";
import { anchorOf, type LineHeight, riseOf } from "./line-height.ts";
import { LATIN } from "./resolved-style.ts";
import { type Atom, runsRightToLeft } from "./shape.ts";
import type { PlacedSpan } from "./spans.ts";
import type { InlineBox, Marker } from "./text.ts";

/** Leaders outdo the glue that aligns a line. */
const LEADER_ORDER = 2;

interface OpenSpan {
  readonly span: PlacedSpan;
  readonly start: StartStop;
  readonly ends: { left: boolean; right: boolean };
}

/** Where a framed span lies in a line, and which of its ends the line holds. */
interface Presence {
  readonly first: number;
  last: number;
  left: boolean;
  right: boolean;
}

export interface PlacedMarker {
  readonly marker: Marker;
  /** How far the spans around it have been moved to the right. */
  readonly offset: Sp;
}

export class LineNodes extends ListBuilder {
  markers: Map<StartStop, PlacedMarker> | undefined = undefined;
  private open: OpenSpan[] | undefined = undefined;
  private presence: Map<PlacedSpan, Presence> | undefined = undefined;

  constructor(
    private readonly atoms: readonly Atom[],
    private readonly height: LineHeight,
    private readonly rightToLeft: boolean,
  ) {
    super();
  }

  addAtoms(): void {
    const { atoms } = this;
    for (let index = 0; index < atoms.length; index++) {
      const { dressed } = atoms[index].span;
      if (dressed.length > 0 || this.open) this.enter(dressed, index);
      const last = this.lastOfPhrase(index);
      if (last === index) this.addAtom(atoms[index]);
      else
        this.add(
          phrase(last - index === atoms.length - 1 ? atoms : atoms.slice(index, last + 1), this.styleOf(atoms[index])),
        );
      index = last;
    }
    if (this.open) this.enter([], atoms.length);
  }

  /** The last word that only words and spaces of the same look lead to from the atom at `first`. Failing that, `first`. */
  private lastOfPhrase(first: number): number {
    const { atoms } = this;
    const { word, span, format } = atoms[first];
    let last = first;
    if (!word || !span.source.style.visible || span.source.style.emphasis) return last;
    for (let at = first + 1; at < atoms.length && atoms[at].span === span && atoms[at].format === format; at++) {
      if (atoms[at].word) last = at;
      else if (atoms[at].kind !== "space" && atoms[at].kind !== "blank") break;
    }
    return last;
  }

  private addAtom(atom: Atom): void {
    const { kind, span, word, object } = atom;
    if (word && span.source.style.emphasis && span.source.style.visible) {
      const marks = emphasisMarks(atom, word, span.drawnRise + this.height.riseOf(span.anchor));
      if (marks) this.add(marks);
    }
    if (word) this.add(span.source.style.visible ? run(word, this.styleOf(atom), atom.width) : kern(atom.width));
    else if (object?.kind === "box") this.addBox(object, span);
    else if (object?.kind === "marker") {
      const node = startNode(object.effect, object.value);
      this.markers = (this.markers ?? new Map()).set(node, {
        marker: object,
        offset: sumOf(span.dressed, ({ source }) => source.offset?.[0] ?? 0),
      });
      this.add(node);
      this.add(stopNode(node));
    } else if (kind !== "open" && kind !== "close" && kind !== "newline") this.add(this.glueOf(atom));
  }

  glueOf(atom: Atom): Glue {
    const { kind, object, span } = atom;
    const node = kind === "leader" ? glue(0, 1, 0, LEADER_ORDER) : glue(atom.width, atom.stretch, atom.shrink);
    node.subtype = kind === "blank" ? "space" : kind;
    if (!span.source.style.visible) return node;
    if (object?.kind === "leader") {
      // A pattern that was set beforehand brings its own spaces.
      if (!object.box) node.style = this.styleOf({ ...atom, format: formatInSpan(atom.format, span) });
    } else if (kind !== "gap") node.style = this.styleOf(atom);
    if (object?.kind === "leader" && object.pattern.trim() !== "")
      node.leader = object.box ?? leaderPattern(object.pattern, span);
    return node;
  }

  private styleOf({ format: { glyphStyle }, span: { anchor } }: Atom): GlyphStyle {
    return anchor ? { ...glyphStyle, rise: glyphStyle.rise + this.height.riseOf(anchor) } : glyphStyle;
  }

  private addBox(inline: InlineBox, span: PlacedSpan): void {
    const anchor = anchorOf(inline, span);
    const rise = riseOf(inline, span) + span.drawnRise - span.rise + this.height.riseOf(anchor);
    // The paragraph may be set again, and one box may stand in it twice.
    const box = copyNode(inline.box);
    if (rise === 0 && !span.tag) {
      this.add(box);
      return;
    }
    const wrapper = hlist(box, box.width, box.height, box.depth);
    wrapper.shift = -rise;
    wrapper.tag = span.tag;
    this.add(wrapper);
  }

  /** Closes and opens spans so that `dressed` are open before the atom at `index`. */
  private enter(dressed: readonly PlacedSpan[], index: number): void {
    this.open ??= [];
    const { open } = this;
    while (
      open.length > dressed.length ||
      (open.length > 0 && open[open.length - 1].span !== dressed[open.length - 1])
    ) {
      this.closeSpan(open[open.length - 1], index);
      open.pop();
    }
    while (open.length < dressed.length) open.push(this.openSpan(dressed[open.length], index));
  }

  private openSpan(span: PlacedSpan, index: number): OpenSpan {
    const { frame, offset } = span.source;
    const presence = frame && this.presenceOf(span);
    const ends = { left: presence?.first === index && presence.left, right: false };
    const start = startNode(spanEffect(span, span.drawnRise + this.height.riseOf(span.anchor), ends));
    this.addKern((offset?.[0] ?? 0) + (frame && ends.left ? frame.marginLeft : 0));
    this.add(start);
    if (frame && ends.left) this.addKern(frame.insetLeft);
    return { span, start, ends };
  }

  private closeSpan({ span, start, ends }: OpenSpan, index: number): void {
    const { frame, offset } = span.source;
    const presence = frame && this.presenceOf(span);
    ends.right = presence?.last === index - 1 && presence.right;
    if (frame && ends.right) this.addKern(frame.insetRight);
    this.add(stopNode(start));
    this.addKern((frame && ends.right ? frame.marginRight : 0) - (offset?.[0] ?? 0));
  }

  /** Reordering can cut a span into pieces. Its ends then belong to the outermost ones. */
  private presenceOf(wanted: PlacedSpan): Presence | undefined {
    if (this.presence) return this.presence.get(wanted);
    this.presence = new Map();
    for (const [index, { kind, span }] of this.atoms.entries()) {
      for (const outer of span.dressed) {
        const presence = this.presence.get(outer) ?? { first: index, last: index, left: false, right: false };
        presence.last = index;
        if (outer === span && (kind === "open" || kind === "close")) {
          presence[(kind === "open") !== runsRightToLeft(span, this.rightToLeft) ? "left" : "right"] = true;
        }
        this.presence.set(outer, presence);
      }
    }
    return this.presence.get(wanted);
  }

  addKern(width: Sp): void {
    if (width !== 0) this.add(kern(width));
  }
}

/** One copy of a leader's pattern. A lone dot gets a space, so that the dots do not run into a line. */
function leaderPattern(pattern: string, span: PlacedSpan): Box {
  const { resolved } = span;
  const font = resolved.stack.fontFor([...pattern.trim()][0]);
  const { shaper, glyphStyle } = formatInSpan(resolved.formatOf(font, LATIN), span);
  const list = new ListBuilder();
  const padding = /^[.·]$/.test(pattern) ? Math.round((shaper.shape(" ").width * font.scale) / 2) : 0;
  list.add(kern(padding));
  list.add(run(shaper.shape(pattern), glyphStyle));
  list.add(kern(padding));
  return hpack(list.head);
}
