// A paragraph is a pipeline: collect → itemise → shape (all in `Prepared`) → break → pack.
import { penalty } from "../../backend/node/create.ts";
import { ListBuilder } from "../../backend/node/list.ts";
import { INFINITE_PENALTY, type VList } from "../../backend/node/nodes.ts";
import { vpack } from "../../backend/node/pack.ts";
import type { Sp } from "../../core/sp.ts";
import type { Typesetter } from "../typesetter.ts";
import { type BreakSearch, breakLines, narrowestWidth } from "./break-lines.ts";
import { type DropCap, takeDropCap } from "./drop-cap.ts";
import { type Label, labelOf } from "./label.ts";
import { type Line, packLine } from "./pack-line.ts";
import { Prepared } from "./prepared.ts";
import { type ParagraphShape, roomsFor } from "./rooms.ts";
import { resolveTab } from "./tabs.ts";
import type { ParagraphSource, ParagraphStyle } from "./text.ts";

export type { Line } from "./pack-line.ts";
export type { LineSlot, ParagraphShape } from "./rooms.ts";

/** Shaped text that can be broken any number of times, to any shape. */
export class Paragraph {
  private readonly label: Label | undefined;
  private readonly dropCap: DropCap | undefined;
  private pipeline: Prepared | undefined;
  private narrowest: Sp | undefined = undefined;
  private widest: Sp | undefined = undefined;

  constructor(
    private readonly typesetter: Typesetter,
    private readonly source: ParagraphSource,
  ) {
    this.label = labelOf(typesetter, source);
    this.dropCap = source.style.dropCap && takeDropCap(typesetter, source);
    this.pipeline = this.label ? undefined : new Prepared(typesetter, this.dropCap?.source ?? source);
  }

  /** Whether it has nothing that would show: no glyph, box, forced break or frame. It still sets one line. */
  get isEmpty(): boolean {
    return (
      !this.label &&
      this.prepared.atoms.every(
        ({ kind, width }) => kind === "marker" || ((kind === "open" || kind === "close") && width === 0),
      )
    );
  }

  get style(): ParagraphStyle {
    return this.source.style;
  }

  get isRightToLeft(): boolean {
    return !this.label && this.prepared.rightToLeft;
  }

  /** The widest piece that cannot break, hyphenation aside. */
  get minWidth(): Sp {
    this.narrowest ??=
      this.label?.minWidth ?? narrowestWidth(this.prepared, this.firstIndent, this.style.hangingIndent);
    return this.narrowest;
  }

  /** The widest line if only forced breaks are taken. */
  get maxWidth(): Sp {
    this.widest ??= this.label?.maxWidth ?? widestLine(this.prepared, this.firstIndent, this.style.hangingIndent);
    return this.widest;
  }

  /**
   * Sets the text from `from` on, which is 0 or the `end` of a line. `linesBefore` counts for the lines beside a drop
   * cap. An overfull line warns when it is painted.
   */
  lines(shape: ParagraphShape, from = 0, linesBefore = from === 0 ? 0 : Infinity, search?: BreakSearch): Line[] {
    const line = from === 0 && linesBefore === 0 ? this.label?.lineIn(shape) : undefined;
    return line ? [line] : this.brokenLines(shape, from, linesBefore, search);
  }

  /** Lets go of the shaped text, for a paragraph that is kept long and seldom set again. */
  release(): void {
    this.pipeline = undefined;
  }

  private get prepared(): Prepared {
    this.pipeline ??= new Prepared(this.typesetter, this.dropCap?.source ?? this.source);
    return this.pipeline;
  }

  private brokenLines(
    shape: ParagraphShape,
    from: number,
    linesBefore: number,
    search: BreakSearch | undefined,
  ): Line[] {
    const { prepared, dropCap } = this;
    const rooms = roomsFor(shape, prepared.style, linesBefore, dropCap);
    const ranges = breakLines(prepared, rooms, from, search);
    const lines = new Array<Line>(ranges.length);
    for (let line = 0; line < ranges.length; line++)
      lines[line] = packLine(prepared, ranges[line], rooms[Math.min(line, rooms.length - 1)]);
    // What follows must clear a drop cap that is taller than its paragraph.
    const missing = dropCap ? dropCap.lines - linesBefore - lines.length : 0;
    if (dropCap && missing > 0 && lines.length > 0) lines[lines.length - 1].box.depth += missing * dropCap.leading;
    return lines;
  }

  private get firstIndent(): Sp {
    const { style, dropCap } = this;
    return dropCap ? style.hangingIndent + dropCap.width : style.firstLineIndent;
  }
}

function widestLine({ atoms, style, edges }: Prepared, firstIndent: Sp, laterIndent: Sp): Sp {
  let x = firstIndent - (edges && atoms[0]?.span.source.style.hangs ? edges.before(0, atoms[0]) : 0);
  let widest = 0;
  let trailing = 0;
  for (let index = 0; index <= atoms.length; index++) {
    if (index === atoms.length || atoms[index].kind === "newline") {
      widest = Math.max(widest, x - trailing);
      x = laterIndent;
      trailing = 0;
      continue;
    }
    const { kind, width, object, span } = atoms[index];
    x +=
      kind === "tab"
        ? resolveTab(atoms, index, x, style).width
        : object?.kind === "box"
          ? (object.maxWidth ?? width)
          : width;
    if (kind === "gap" || (kind === "space" && span.source.style.spaces === "collapse")) trailing += width;
    else if (kind !== "open" && kind !== "close" && kind !== "marker") trailing = 0;
  }
  return widest;
}

/** Sets the whole text. The list holds the lines, with penalties where orphans and widows forbid a break. */
export function formatParagraph(
  typesetter: Typesetter,
  source: ParagraphSource,
  shape: ParagraphShape,
): { box: VList; lines: Line[] } {
  const lines = new Paragraph(typesetter, source).lines(shape);
  return { box: stackLines(lines, source.style), lines };
}

export function stackLines(lines: readonly Line[], { orphans, widows, dropCap }: ParagraphStyle): VList {
  const list = new ListBuilder();
  for (let line = 0; line < lines.length; line++) {
    const forbidden = line < Math.max(orphans, dropCap?.lines ?? 0) || lines.length - line < widows;
    if (line > 0 && forbidden) list.add(penalty(INFINITE_PENALTY));
    list.add(lines[line].box);
  }
  return vpack(list.head);
}
