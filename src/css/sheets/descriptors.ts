import type { Log } from "../../core/environment.ts";
import { suggestName } from "../../core/suggest.ts";
import { originOf } from "../cascade/block.ts";
import { complainOfJunk, SEE_DOCS } from "../cascade/complaints.ts";
import { Probe } from "../cascade/expand.ts";
import { isForeign, isPaperless } from "../properties/foreign.ts";
import type { SheetSource } from "../styler-types.ts";
import { parseStatements, type RawRule } from "../syntax/rules.ts";
import { excerpt } from "../syntax/tokens.ts";
import { type Reader, readAll } from "../values/input.ts";
import { entryOf } from "../values/readers.ts";

export type Descriptors<Readers> = {
  [Name in keyof Readers]?: Readers[Name] extends Reader<infer Value> ? Value : never;
};

/** Reads the body of an at-rule such as `@font-face` with a reader for each descriptor. */
export function readDescriptors<Readers extends Record<string, Reader<unknown>>>(
  rule: RawRule,
  readers: Readers,
  source: SheetSource,
  log: Log,
): Descriptors<Readers> {
  const values: Record<string, unknown> = {};
  for (const statement of parseStatements(rule.body ?? [], true)) {
    const origin = originOf(source, statement.line);
    if (statement.kind !== "declaration") {
      complainOfJunk(log, statement.kind === "junk" ? statement.tokens : statement.prelude, origin);
      continue;
    }
    const { name } = statement;
    const { place } = origin;
    const reader = entryOf(readers, name);
    const value = reader && readAll(statement.value, new Probe(origin), reader);
    if (value !== undefined) values[name] = value;
    else if (reader) {
      log.warn(`"${name}: ${excerpt(statement.value)}" is invalid in @${rule.name}`, {
        place,
        hint: `Correct or remove it; ${SEE_DOCS}`,
      });
    } else if (!isPaperless(name) && !isForeign(name)) {
      log.warn(`"${name}" is not supported in @${rule.name}`, { place, hint: suggestName(name, Object.keys(readers)) });
    }
  }
  return values as Descriptors<Readers>;
}
