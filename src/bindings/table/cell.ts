// A cell of a script's table, as the table layout measures and sets it.
import type { HList } from "../../backend/node/nodes.ts";
import { ARTIFACT, type Tag } from "../../backend/structure.ts";
import type { Place } from "../../core/errors.ts";
import type { Sp } from "../../core/sp.ts";
import { BoxGalley, type Cut, type Galley, StackGalley } from "../../frontend/galley.ts";
import { formatParagraph, Paragraph } from "../../frontend/paragraph/paragraph.ts";
import type { ParagraphSource } from "../../frontend/paragraph/text.ts";
import type { CellWidths } from "../../frontend/table/model.ts";
import type { GalleyCell } from "../../frontend/table/table-galley.ts";
import { Typesetter } from "../../frontend/typesetter.ts";
import { textOf } from "../frontend/text.ts";
import { rootSpan } from "../frontend/text-spans.ts";
import type { Flowable } from "./content.ts";
import type { CellLook } from "./looks.ts";

const ALIGNMENTS: Partial<Record<string, number>> = { center: 0.5, right: 1, end: 1 };

/** One line cannot be cut, so it is its own only piece. */
class LineGalley implements Galley, Cut {
  readonly height: Sp;
  readonly baseline: Sp;
  readonly rest = undefined;

  constructor(readonly box: HList) {
    this.height = box.height + box.depth;
    this.baseline = box.height;
  }

  cut(height: Sp, force: boolean): Cut | undefined {
    return this.height <= height || force ? this : undefined;
  }
}

export class ScriptCell implements GalleyCell {
  constructor(
    private readonly look: CellLook,
    /** Most cells are one string, which takes a short way. */
    private readonly contents: string | readonly Flowable[],
    readonly colspan: number,
    readonly rowspan: number,
    readonly tag: Tag | undefined,
    private readonly place: Place | undefined,
  ) {}

  get style(): GalleyCell["style"] {
    return this.look.style;
  }

  copy(colspan: number, isRepeat: boolean): ScriptCell {
    return new ScriptCell(this.look, this.contents, colspan, this.rowspan, isRepeat ? ARTIFACT : this.tag, this.place);
  }

  widths(column: number): CellWidths {
    const { contents, look } = this;
    if (typeof contents !== "string") {
      const all = contents.map((part) => part.widths());
      return {
        min: all.reduce((min, part) => Math.max(min, part.min), 0),
        max: all.reduce((max, part) => Math.max(max, part.max), 0),
      };
    }
    const same = look.known.widths.get(column, contents, look, 0);
    if (same) return same;
    const { minWidth, maxWidth } = new Paragraph(this.typesetter(), this.source(contents));
    const indents = (look.text.indent_left ?? 0) + (look.text.indent_right ?? 0);
    const widths = { min: minWidth + indents, max: maxWidth + indents };
    look.known.widths.offer(column, contents, look, 0, widths);
    return widths;
  }

  galley(room: Sp, column: number): Galley {
    const { contents, look } = this;
    // A column may be no wider than its padding. What is in it then warns that it is too wide.
    const width = Math.max(1, room);
    if (typeof contents === "string") return this.stringGalley(contents, width, column);
    const align = ALIGNMENTS[look.text.halign ?? "start"] ?? 0;
    return new StackGalley(
      contents.map((part) => ({ galley: part.galley(width), align })),
      width,
    );
  }

  private stringGalley(text: string, width: Sp, column: number): Galley {
    const { look } = this;
    const same = look.known.galleys.get(column, text, look, width);
    if (same) return same;
    const { box, lines } = formatParagraph(this.typesetter(), this.source(text), look.blank.shape(width));
    const galley = lines.length === 1 && lines[0].box.shift === 0 ? new LineGalley(lines[0].box) : new BoxGalley(box);
    look.known.galleys.offer(column, text, look, width, galley);
    return galley;
  }

  private typesetter(): Typesetter {
    return this.look.blank.scope.document.part(Typesetter);
  }

  private source(text: string): ParagraphSource {
    const { place, look } = this;
    const { scope } = look.blank;
    return { text: rootSpan(textOf([text]), scope, 0, place), style: scope.paragraph, place };
  }
}
