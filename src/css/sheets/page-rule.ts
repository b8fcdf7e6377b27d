import { suggestName } from "../../core/suggest.ts";
import { MARGIN_BOXES } from "../style/page.ts";
import { parseStatements, type RawRule } from "../syntax/rules.ts";
import { excerpt } from "../syntax/tokens.ts";
import { parsePageSelectors } from "./page-selector.ts";
import { blockIn, type Scope, warnAt } from "./scope.ts";

export function collectPageRule(rule: RawRule, scope: Scope): void {
  const selectors = parsePageSelectors(rule.prelude);
  if (!selectors) {
    const hint = "Use a page name, :first, :last, :left, :right, :recto, :verso, :blank or :nth().";
    warnAt(rule, scope, `The page selector "${excerpt(rule.prelude)}" is invalid`, hint);
    return;
  }
  const areas: readonly string[] = [...MARGIN_BOXES, "footnote"];
  const collect = (area: string, { body = [] }: RawRule): void => {
    const statements = parseStatements(body, true);
    const block = blockIn(
      scope,
      statements.filter((statement) => statement.kind !== "rule"),
    );
    for (const selector of selectors)
      scope.collection.pageRules.push({ selector, area, block, conditions: scope.conditions });
    for (const inner of statements.filter((statement) => statement.kind === "rule")) {
      const name = inner.name === "footnotes" ? "footnote" : inner.name;
      if (area === "" && areas.includes(name)) collect(name, inner);
      else
        warnAt(
          inner,
          scope,
          `"${name ? `@${name}` : excerpt(inner.prelude)}" cannot stand here in @page`,
          suggestName(name, areas),
        );
    }
  };
  collect("", rule);
}
