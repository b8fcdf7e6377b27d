// Which patterns hyphenate a text: a file that was named, the bundled ones, or installed ones.
import type { Document } from "../../backend/document/document.ts";
import type { InputFile, ReadOptions } from "../../core/environment.ts";
import type { Place } from "../../core/errors.ts";
import { Hyphenator } from "./hyphenator.ts";
import { installedPatterns } from "./installed.ts";
import { isHyphenated, patternNameFor, primarySubtag } from "./languages.ts";
import { readPatternFile } from "./pattern-file.ts";
import { loadPatterns, parseException, type WordPatterns } from "./patterns.ts";

/** What a text style says of its hyphenation. */
export interface HyphenationRequest {
  readonly language: string;
  /** Takes the place of the language's patterns. */
  readonly patternFile?: { readonly url: string } & ReadOptions;
  /** Whether the text is hyphenated only because that is the default, so that a lack of patterns is no warning. */
  readonly hyphensByDefault?: boolean;
}

/** The hyphenation of one document. Get it with `document.part(Hyphenation)`. */
export class Hyphenation {
  private readonly hyphenators = new Map<string, Hyphenator>();
  /** These two are by the first subtag, so they hold in every region of a language. */
  private readonly exceptions = new Map<string, Map<string, readonly number[]>>();
  private readonly loaded = new Map<string, WordPatterns>();

  constructor(private readonly document: Document) {}

  hyphenatorFor(request: HyphenationRequest, place: Place | undefined): Hyphenator {
    const { language, patternFile } = request;
    const key = patternFile ? `${language} ${patternFile.from} ${patternFile.url}` : language;
    const hyphenator =
      this.hyphenators.get(key) ??
      new Hyphenator(language, this.exceptionsOf(language), () => this.patternsFor(request, place));
    this.hyphenators.set(key, hyphenator);
    return hyphenator;
  }

  /** Words with their hyphens, such as "ta-ble", that override the patterns. */
  addExceptions(language: string, words: readonly string[]): void {
    for (const word of words) this.exceptionsOf(language).set(...parseException(word));
    this.hyphenators.clear();
  }

  addPatterns(language: string, file: InputFile): void {
    this.loaded.set(primarySubtag(language), readPatternFile(file, this.document.environment.log, undefined));
    this.hyphenators.clear();
  }

  private exceptionsOf(language: string): Map<string, readonly number[]> {
    const exceptions = this.exceptions.get(primarySubtag(language)) ?? new Map();
    this.exceptions.set(primarySubtag(language), exceptions);
    return exceptions;
  }

  private patternsFor(
    { language, patternFile, hyphensByDefault }: HyphenationRequest,
    place: Place | undefined,
  ): WordPatterns | undefined {
    const { files, log } = this.document.environment;
    if (patternFile) {
      const file = files.read(patternFile.url, {
        from: patternFile.from,
        place: patternFile.place,
        what: "pattern file",
      });
      return readPatternFile(file, log, patternFile.place);
    }
    const name = patternNameFor(language);
    const known = this.loaded.get(primarySubtag(language)) ?? (name && loadPatterns(name));
    if (known || !isHyphenated(language)) return known || undefined;
    const installed = this.document.reproducible ? undefined : installedPatterns(language);
    if (installed) return readPatternFile(installed, log, place);
    log[hyphensByDefault ? "debug" : "warn"](
      `There are no hyphenation patterns for "${language}", so its words stay whole`,
      {
        place,
        hint: "Name a pattern file with -bag-hyphenate-patterns or load_hyphenation_patterns, or set hyphens to manual.",
      },
    );
    return undefined;
  }
}
