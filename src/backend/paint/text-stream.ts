import type { ContentStream } from "../../pdf/content-stream.ts";
import type { Resources } from "../../pdf/resources.ts";
import type { Document } from "../document/document.ts";
import type { Color } from "./color.ts";
import type { Stroke } from "./stroke.ts";

/** What text needs of the `Painter`. */
export interface TextStream {
  readonly document: Pick<Document, "part">;
  readonly out: ContentStream;
  readonly resources: Resources;
  setColor(color: Color, stroking: boolean): void;
  setStroke(stroke: Stroke): void;
}
