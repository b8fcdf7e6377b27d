import type { AnyNode, Pattern } from "acorn";

function isNode(value: unknown): value is AnyNode {
  return typeof value === "object" && value !== null && typeof (value as AnyNode).type === "string";
}

export function forEachChild(node: AnyNode, visit: (child: AnyNode) => void): void {
  for (const value of Object.values(node)) {
    if (isNode(value)) visit(value);
    else if (Array.isArray(value)) for (const item of value) if (isNode(item)) visit(item);
  }
}

export function withoutParentheses(node: AnyNode): AnyNode {
  return node.type === "ParenthesizedExpression" ? withoutParentheses(node.expression) : node;
}

/** The variables that a pattern declares or assigns. */
export function namesIn(target: Pattern | AnyNode | null | undefined): string[] {
  const pattern = target && withoutParentheses(target);
  switch (pattern?.type) {
    case "Identifier":
      return [pattern.name];
    case "ObjectPattern":
      return pattern.properties.flatMap((entry) => namesIn(entry.type === "Property" ? entry.value : entry));
    case "ArrayPattern":
      return pattern.elements.flatMap(namesIn);
    case "RestElement":
      return namesIn(pattern.argument);
    case "AssignmentPattern":
      return namesIn(pattern.left);
    case "VariableDeclaration":
      return pattern.declarations.flatMap((declarator) => namesIn(declarator.id));
    case "FunctionDeclaration":
    case "ClassDeclaration":
      return namesIn(pattern.id);
    default:
      return [];
  }
}

const SPACE_AND_COMMENTS = /(?:\s+|\/\/.*|\/\*[\s\S]*?\*\/)*/y;

/** The offset of the next token. */
export function skipSpace(source: string, offset: number): number {
  SPACE_AND_COMMENTS.lastIndex = offset;
  SPACE_AND_COMMENTS.test(source);
  return SPACE_AND_COMMENTS.lastIndex;
}
