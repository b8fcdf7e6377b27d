// Galleys around that of a table: one that scales it, and one that puts a caption above each of its slices.
import { drawing } from "../../backend/node/create.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { ARTIFACT, type Tag } from "../../backend/structure.ts";
import { type Sp, toPt } from "../../core/sp.ts";
import type { Cut, Galley } from "../galley.ts";
import { scaledBox } from "../scaled.ts";

export class ScaledGalley implements Galley {
  constructor(
    private readonly galley: Galley,
    private readonly scale: number,
  ) {}

  cut(height: Sp, force: boolean): Cut | undefined {
    const { scale } = this;
    const cut = this.galley.cut(Math.floor(height / scale), force);
    if (!cut) return undefined;
    const box = scaledBox(cut.box, scale);
    return {
      box,
      height: box.height,
      baseline: cut.baseline && Math.floor(cut.baseline * scale),
      rest: cut.rest && new ScaledGalley(cut.rest, scale),
      forced: cut.forced,
      inner: () => [cut],
    };
  }
}

export interface Caption {
  readonly content: Cut;
  readonly tag: Tag | undefined;
}

export class CaptionedGalley implements Galley {
  constructor(
    private readonly galley: Galley,
    private readonly caption: Caption | undefined,
    /** For the slices after this one. */
    private readonly continued: Cut | undefined,
  ) {}

  cut(height: Sp, force: boolean): Cut | undefined {
    const { caption, continued } = this;
    const above = caption?.content.height ?? 0;
    const cut = this.galley.cut(height - above, force);
    if (!cut) return undefined;
    const rest =
      cut.rest && new CaptionedGalley(cut.rest, continued && { content: continued, tag: ARTIFACT }, continued);
    if (!caption) return { ...cut, rest };
    const width = Math.max(cut.box.width, caption.content.box.width);
    const box = drawing(width, above + cut.height, 0, (painter: Painter, left, top) => {
      painter.tagged(caption.tag, () => painter.box(caption.content.box, left, top));
      painter.box(cut.box, left, top - toPt(above));
    });
    return {
      box,
      height: box.height,
      baseline: caption.content.baseline,
      rest,
      forced: cut.forced,
      inner: () => (caption.tag === ARTIFACT ? [cut] : [caption.content, cut]),
    };
  }
}
