// Markup where a flow or a cell takes content.
import { hostFunctions } from "../core/host.ts";

const host = hostFunctions<{
  block(markup: unknown, notesBefore: number): object;
  footnoteCount(block: object): number;
}>("html");

/** Its footnotes are numbered on from `notesBefore`. */
export const richText = (markup: unknown, notesBefore = 0): object => host.block(markup, notesBefore);

/** It is known once the text has been added to a flow. */
export const footnoteCount = (text: object): number => host.footnoteCount(text);
