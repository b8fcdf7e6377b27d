import type { AnyNode, Identifier, Program } from "acorn";
import { parseDimension } from "../../core/sp.ts";
import { forEachChild, namesIn, withoutParentheses } from "./tree.ts";

export const ARITHMETIC = new Set(["+", "-", "*", "/", "%"]);

/** Kinds of expression whose value is never a ScaledPoint. */
const PLAIN_KINDS = new Set(["Literal", "TemplateLiteral", "ArrayExpression", "ObjectExpression", "UpdateExpression"]);

interface Variable {
  /** The extents of its declarations. Outside them the name is a global, of which nothing is known. */
  readonly scopes: AnyNode[];
  /** Every expression that is assigned to the name, anywhere in the module. */
  readonly values: AnyNode[];
}

/**
 * Proves of expressions that they are no ScaledPoint, so that their operators can stay as they are. All variables
 * of one name count as one, which is coarse but needs no scope analysis.
 */
export class Inference {
  private readonly variables = new Map<string, Variable>();
  private readonly unknown = new Set<string>();
  private readonly answers = new Map<AnyNode, boolean>();
  /** Who relied on each name being plain. */
  private readonly dependants = new Map<string, Set<string>>();
  private asking: string | undefined;

  constructor(program: Program | undefined) {
    if (program) this.collect(program, program, program);
    const open = new Set(this.variables.keys());
    for (const name of open) {
      open.delete(name);
      this.asking = name;
      this.answers.clear();
      if (this.unknown.has(name) || this.variable(name).values.every((value) => this.isPlain(value))) continue;
      this.unknown.add(name);
      for (const dependant of this.dependants.get(name) ?? []) open.add(dependant);
    }
    this.asking = undefined;
    this.answers.clear();
  }

  isPlain(node: AnyNode): boolean {
    const answer = this.answers.get(node) ?? this.prove(withoutParentheses(node));
    this.answers.set(node, answer);
    return answer;
  }

  /** Whether `left operator right` means what it means in JavaScript, with a result that is no ScaledPoint. */
  isPlainArithmetic(operator: string, left: AnyNode, right: AnyNode): boolean {
    if (operator === "+" && (isMereText(left) || isMereText(right))) return true;
    return this.isPlain(left) && this.isPlain(right);
  }

  private prove(node: AnyNode): boolean {
    switch (node.type) {
      case "Identifier":
        return this.isPlainVariable(node);
      case "UnaryExpression":
        return node.operator !== "-" || this.isPlain(node.argument);
      case "BinaryExpression":
        return !ARITHMETIC.has(node.operator) || this.isPlainArithmetic(node.operator, node.left, node.right);
      case "AssignmentExpression":
        if (node.operator === "=") return this.isPlain(node.right);
        return this.isPlain(node.left) && this.isPlain(node.right);
      case "LogicalExpression":
        return this.isPlain(node.left) && this.isPlain(node.right);
      case "ConditionalExpression":
        return this.isPlain(node.consequent) && this.isPlain(node.alternate);
      default:
        return PLAIN_KINDS.has(node.type);
    }
  }

  private isPlainVariable({ name, start }: Identifier): boolean {
    if (this.unknown.has(name)) return false;
    if (this.asking !== undefined) this.dependants.set(name, (this.dependants.get(name) ?? new Set()).add(this.asking));
    return this.variables.get(name)?.scopes.some((scope) => scope.start <= start && start < scope.end) ?? false;
  }

  private variable(name: string): Variable {
    const variable = this.variables.get(name) ?? { scopes: [], values: [] };
    this.variables.set(name, variable);
    return variable;
  }

  private forget(pattern: AnyNode | null | undefined): void {
    for (const name of namesIn(pattern)) this.unknown.add(name);
  }

  private assign(target: AnyNode, value: AnyNode | null | undefined): void {
    if (target.type !== "Identifier") this.forget(target);
    else if (value) this.variable(target.name).values.push(value);
  }

  private collect(node: AnyNode, block: AnyNode, functionBody: AnyNode): void {
    if (node.type === "VariableDeclaration") {
      for (const { id, init } of node.declarations) {
        if (id.type === "Identifier") this.variable(id.name).scopes.push(node.kind === "var" ? functionBody : block);
        this.assign(id, init);
      }
    } else if (node.type === "AssignmentExpression") this.assign(node.left, node);
    else if (node.type === "ForOfStatement" || node.type === "ForInStatement") this.forget(node.left);
    else if (node.type === "CatchClause") this.forget(node.param);
    else if ("local" in node && node.type !== "ExportSpecifier") this.forget(node.local);
    if ("params" in node) for (const parameter of node.params) this.forget(parameter);

    const isBlock = /^(BlockStatement|StaticBlock|For(In|Of)?Statement)$/.test(node.type);
    // The value that a switch tests lies outside the scope of its cases.
    const cases = node.type === "SwitchStatement" ? { ...node, start: node.discriminant.end } : undefined;
    const body = "params" in node ? node.body : node.type === "StaticBlock" ? node : functionBody;
    forEachChild(node, (child) => this.collect(child, cases ?? (isBlock ? node : block), body));
  }
}

/** A string that is no dimension: adding anything to it gives text. */
function isMereText(node: AnyNode): boolean {
  return node.type === "Literal" && typeof node.value === "string" && parseDimension(node.value) === undefined;
}
