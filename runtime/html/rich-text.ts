// Markup where a flow or a cell takes content.
import { hostFunctions } from "../core/host.ts";

export interface RichText {
  /** How many footnotes it has, once it is added to a flow. */
  readonly footnotes: number;
}

const host = hostFunctions<{ block(markup: unknown, notesBefore: number): RichText }>("html");

/** Its footnotes are numbered on from `notesBefore`. */
export const richText = (markup: unknown, notesBefore = 0): RichText => host.block(markup, notesBefore);
