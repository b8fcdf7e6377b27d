import { standardName, usesVariables } from "../cascade/block.ts";
import { expand, isSupported } from "../cascade/expand.ts";
import { parseSelectors } from "../selectors/parse.ts";
import { parseStatements } from "../syntax/rules.ts";
import type { Token } from "../syntax/tokens.ts";
import type { Origin } from "../values/input.ts";
import { evaluateCondition } from "./condition.ts";
import { isReadableFormat } from "./font-face.ts";

export function supportsDeclaration(tokens: readonly Token[], origin: Origin): boolean {
  const [statement] = parseStatements(tokens, true);
  if (statement?.kind !== "declaration") return false;
  if (statement.name.startsWith("--")) return true;
  const name = standardName(statement.name);
  return isSupported(name) && (usesVariables(statement.value) || expand(name, statement.value, origin) !== undefined);
}

/** https://drafts.csswg.org/css-conditional-4/#at-supports-ext */
export function supports(condition: readonly Token[], origin: Origin): boolean {
  const test = ({ type, key, items }: Token): boolean => {
    if (type === "block") return supportsDeclaration(items, origin);
    if (key === "font-format") return items.length === 1 && isReadableFormat(items[0].text);
    return key === "selector" && parseSelectors(items)?.length === 1;
  };
  return evaluateCondition(condition, test) === true;
}
