import type { Document } from "../backend/document/document.ts";
import type { FontResolver } from "./fonts/types.ts";

/** What setting text for one document needs. Get it with `document.part(Typesetter)`. */
export declare class Typesetter {
  constructor(document: Document);
  readonly document: Document;
  /** This is `document.part(FontLibrary)`, where families are registered. */
  readonly fonts: FontResolver;
  /** Words with their hyphens, such as "ta-ble", that override the language's patterns. */
  addHyphenationExceptions(language: string, words: readonly string[]): void;
}
