// Syntax highlighting. Each language is a file of its own in the assets (see scripts/assets/highlight.ts).
import { createRequire } from "node:module";
import type { HLJSApi, LanguageFn } from "highlight.js";
import { assetPath, readAsset } from "../core/assets.ts";
import { lazyLibrary } from "../core/library.ts";

export interface LanguageIndex {
  /** From each name and alias to its file. */
  readonly names: Readonly<Record<string, string>>;
  /** The languages that may stand within a language, such as CSS within HTML. */
  readonly embedded: Readonly<Record<string, readonly string[]>>;
}

/** Some grammars take quadratic time on text that they were not made for. */
export const MAX_LENGTH = 100_000;

const library = lazyLibrary<HLJSApi>("highlight.js/lib/core");
let index: LanguageIndex | undefined;

function load(name: string, embedded: LanguageIndex["embedded"]): void {
  if (library().listLanguages().includes(name)) return;
  const path = assetPath(`highlight/${name}.cjs`);
  library().registerLanguage(name, createRequire(path)(path) as LanguageFn);
  for (const inner of embedded[name] ?? []) load(inner, embedded);
}

/** The code as HTML, or nothing if its language is unknown. */
export function highlight(code: string, language: string): string | undefined {
  // As in "rust,ignore" and "js:app.js".
  const wanted = language.toLowerCase().split(/[,:{]/)[0];
  if (wanted === "" || code.length > MAX_LENGTH) return undefined;
  index ??= JSON.parse(readAsset("highlight/languages.json").toString()) as LanguageIndex;
  if (!Object.hasOwn(index.names, wanted)) return undefined;
  load(index.names[wanted], index.embedded);
  return library().highlight(code, { language: index.names[wanted], ignoreIllegals: true }).value;
}

/** The CSS of each colour scheme, by name. */
export function highlightStyles(): ReadonlyMap<string, string> {
  return new Map(Object.entries(JSON.parse(readAsset("highlight/styles.json").toString())));
}
