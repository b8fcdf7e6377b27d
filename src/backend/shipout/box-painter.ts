import type { Pt } from "../../core/sp.ts";
import type { Document } from "../document/document.ts";
import type { Color } from "../paint/color.ts";
import type { Matrix, Rect } from "../paint/matrix.ts";
import type { Tag } from "../structure.ts";
import type { TextWriter } from "../text/text-writer.ts";

/** What the walk over boxes needs of the `Painter`, which describes these members. */
export interface BoxPainter {
  readonly document: Pick<Document, "environment" | "preflight" | "hasTags">;
  depth: number;
  tag: Tag | undefined;
  enter(tag: Tag | undefined): void;
  tagged(tag: Tag | undefined, draw: () => void): void;
  locateFigure(area: Rect): void;
  locateText(area: Rect, own: Tag | undefined): void;
  textTag(own: Tag | undefined): Tag;
  textWriter(color: Color, tag: Tag | undefined): TextWriter;
  save(): void;
  restore(): void;
  transform(matrix: Matrix): void;
  fillRect(x: Pt, y: Pt, width: Pt, height: Pt, color: Color): void;
  raw(instructions: string, color?: Color): void;
}
