import { type Block, type Level, originOf } from "../cascade/block.ts";
import type { Selector } from "../selectors/parse.ts";
import type { SheetSource, StylerOptions } from "../styler-types.ts";
import type { RawRule } from "../syntax/rules.ts";
import type { Token } from "../syntax/tokens.ts";
import type { Collection, Conditions } from "./collection.ts";
import type { ContainerQuery } from "./container-query.ts";
import type { Layer } from "./layers.ts";
import { matchesAnyPage } from "./media.ts";
import type { ParsedSheet } from "./parsed-sheet.ts";
import type { Scoping } from "./scoping.ts";

/** All that surrounds a rule. */
export interface Scope {
  readonly environment: StylerOptions["environment"];
  readonly collection: Collection;
  readonly source: SheetSource;
  readonly sheet: ParsedSheet;
  /** The paths of this sheet and of those that import it. */
  readonly importers: readonly string[];
  readonly layer: Layer;
  /** In the place of the layer, for the default sheet. */
  readonly level?: Level;
  readonly quirks: boolean;
  readonly conditions: Conditions;
  /** Those of the enclosing style rule. */
  readonly selectors?: readonly Selector[];
  readonly scoping?: Scoping;
  /** Those of the `@container` rules around it. */
  readonly queries?: readonly ContainerQuery[];
}

/** The scope inside a media query list, unless that can never hold. */
export function underMedia(scope: Scope, list: readonly Token[]): Scope | undefined {
  const holds = matchesAnyPage(list);
  if (holds === undefined) return { ...scope, conditions: [...scope.conditions, list] };
  return holds ? scope : undefined;
}

export function blockIn({ source, level, layer, quirks }: Scope, statements: Block["statements"]): Block {
  return { statements, source, level: level ?? layer, quirks, read: undefined };
}

export function warnAt(rule: RawRule, { environment, source }: Scope, message: string, hint: string): void {
  environment.log.warn(message, { place: originOf(source, rule.line).place, hint });
}
