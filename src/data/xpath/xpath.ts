// XPath 3.1 for scripts and layouts. Each expression is parsed once.
import { sharedCache } from "../../core/bounded-cache.ts";
import { BagError, messageOf } from "../../core/errors.ts";
import { shorten } from "../../core/shorten.ts";
import { compileExpression } from "./compile.ts";
import { bodyOf, parse } from "./syntax.ts";
import { type Evaluate, type Focus, type Items, XPathError } from "./values.ts";

const CACHED_EXPRESSIONS = 4000;
const strictCache = sharedCache<string, Evaluate>(CACHED_EXPRESSIONS);
const looseCache = sharedCache<string, Evaluate>(CACHED_EXPRESSIONS);

/** How the caller's language differs. */
export interface XPathManner {
  /** Whether a text counts as the number that it spells, and a name without a prefix matches in any namespace. */
  readonly loose: boolean;
  /** The way out of a fault, by its code. */
  hint(code: string, cause: string): string | undefined;
}

export function evaluateXPath(text: string, focus: Focus, manner: XPathManner): Items {
  const cache = manner.loose ? looseCache : strictCache;
  try {
    let evaluate = cache.get(text);
    if (!evaluate) {
      evaluate = compileExpression(bodyOf(parse(text)), manner.loose);
      cache.set(text, evaluate);
    }
    return evaluate(focus);
  } catch (error) {
    throw explain(error, text, manner);
  }
}

function explain(error: unknown, text: string, manner: XPathManner): unknown {
  const isOurs = error instanceof XPathError;
  if (!isOurs && (error instanceof BagError || error instanceof RangeError)) return error;
  const message = isOurs ? `${error.code}: ${error.message}` : messageOf(error);
  const [cause, code] = /\b([A-Z]{4}\d{4})\b[^\n]{0,200}/.exec(message) ?? [message.split("\n")[0], ""];
  return new BagError("script", `The XPath ${JSON.stringify(shorten(text, 200))} failed: ${cause}`, {
    hint: manner.hint(code, cause),
  });
}
