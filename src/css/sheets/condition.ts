import { isBlock, isKeyword, type Token } from "../syntax/tokens.ts";

/** `undefined` is "unknown", which negation leaves unknown and which counts as false in the end. */
export type Truth = boolean | undefined;

export const not = (truth: Truth): Truth => (truth === undefined ? undefined : !truth);

/** The `not`, `and` and `or` of `@media` and `@supports`. `test` judges a bracket or function that holds no such logic. */
export function evaluateCondition(tokens: readonly Token[], test: (token: Token) => Truth): Truth {
  const operand = (token: Token): Truth => {
    if (!isBlock(token, "(")) return token.type === "function" ? test(token) : undefined;
    const first: Token | undefined = token.items[0];
    const nested =
      isBlock(first, "(") ||
      isKeyword(first, "not") ||
      (first?.type === "function" && !token.items.some((item) => item.type === "delim"));
    return nested ? evaluateCondition(token.items, test) : test(token);
  };
  if (isKeyword(tokens[0], "not")) return tokens.length === 2 ? not(operand(tokens[1])) : undefined;
  const operator = isKeyword(tokens[1], "or") ? "or" : "and";
  if (tokens.length % 2 === 0 || tokens.some((token, index) => index % 2 === 1 && !isKeyword(token, operator)))
    return undefined;
  const truths = tokens.filter((_, index) => index % 2 === 0).map(operand);
  const decisive = operator === "or";
  if (truths.includes(decisive)) return decisive;
  return truths.includes(undefined) ? undefined : !decisive;
}
