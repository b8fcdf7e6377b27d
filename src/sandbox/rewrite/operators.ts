import type { AnyNode, AssignmentExpression, BinaryExpression, CallExpression, MemberExpression, Program } from "acorn";
import type { Edits } from "./edits.ts";
import { ARITHMETIC, Inference } from "./inference.ts";
import { forEachChild, skipSpace, withoutParentheses } from "./tree.ts";

/** The functions of `runtime/core/operators.ts`. */
const HELPERS: Readonly<Record<string, string | undefined>> = {
  "+": "add",
  "-": "sub",
  "*": "mul",
  "/": "div",
  "%": "mod",
  "<": "lt",
  "<=": "le",
  ">": "gt",
  ">=": "ge",
  "==": "eq",
  "!=": "ne",
  "===": "same",
  "!==": "differ",
};

/** Methods of built-ins that call their first argument, and would drop or bury a promise that it returns. */
const ITERATING = new Set(["forEach", "map", "flatMap", "filter", "find", "findIndex", "some", "every"]);
const LOOPS = new Set(["WhileStatement", "DoWhileStatement", "ForStatement"]);

export interface RewriteOptions {
  /** Whether other code can assign to this code's variables. */
  readonly variablesAreShared: boolean;
}

/** Turns the operators that could meet a ScaledPoint into calls: `a + b` becomes `__bag.add(a , b)`. */
export function rewriteOperators(program: Program, source: string, edits: Edits, options: RewriteOptions): void {
  const inference = new Inference(options.variablesAreShared || /\beval\b/.test(source) ? undefined : program);
  new Rewriter(source, edits, inference, new Set(program.body)).visit(program);
}

/** Each method edits in the order of the source, as edits at one offset apply in the order they were made. */
class Rewriter {
  private readonly usesPromises: boolean;

  constructor(
    private readonly source: string,
    private readonly edits: Edits,
    private readonly inference: Inference,
    private readonly topLevel: ReadonlySet<AnyNode>,
  ) {
    this.usesPromises = /\b(async|Promise)\b|\.\s*then\b|\bimport\s*\(/.test(source);
  }

  readonly visit = (node: AnyNode): void => {
    if (node.type === "BinaryExpression" && this.needsHelper(node.operator, node)) this.binary(node);
    else if (node.type === "AssignmentExpression" && this.isCompound(node)) this.compound(node);
    else if (node.type === "UnaryExpression" && node.operator === "-" && !this.inference.isPlain(node.argument)) {
      this.edits.replace(node.start, node.start + 1, " __bag.neg(");
      this.visitAndClose(node.argument);
    } else if (node.type === "ExpressionStatement" && this.topLevel.has(node) && isCall(node.expression)) {
      // An imported `main()` may be asynchronous.
      this.watch(node.expression);
    } else if (this.usesPromises && isCall(node)) this.watch(node);
    else if (LOOPS.has(withoutLabels(node).type)) this.loop(node);
    else if (node.type === "Property" && node.shorthand) this.visit(node.value);
    else forEachChild(node, this.visit);
  };

  private needsHelper(operator: string, { left, right }: BinaryExpression | AssignmentExpression): boolean {
    const { inference } = this;
    if (!HELPERS[operator]) return false;
    if (ARITHMETIC.has(operator)) return !inference.isPlainArithmetic(operator, left, right);
    if (operator === "===" || operator === "!==") return !inference.isPlain(left) && !inference.isPlain(right);
    if ([left, right].some((side) => side.type === "Literal" && side.raw === "null")) return false;
    return !inference.isPlain(left) || !inference.isPlain(right);
  }

  private isCompound(node: AssignmentExpression): boolean {
    const operator = node.operator.slice(0, -1);
    return ARITHMETIC.has(operator) && this.needsHelper(operator, node);
  }

  /** Shows a call's result to `runtime/core/rejections.ts`. */
  private watch(node: AnyNode): void {
    const call = node.type === "ChainExpression" ? node.expression : node;
    const callback = call.type === "CallExpression" ? iterationCallback(call) : undefined;
    this.edits.insert(node.start, " __bag.watch(");
    forEachChild(call, (child) => {
      if (child !== callback) return this.visit(child);
      this.edits.insert(child.start, " __bag.watching(");
      this.visitAndClose(child);
    });
    this.edits.insert(node.end, ")");
  }

  /** QuickJS notes its position only at calls. With one at its start, a timeout points at the loop or into it. */
  private loop(node: AnyNode): void {
    this.edits.insert(node.start, "{__bag.watch();");
    forEachChild(withoutLabels(node), this.visit);
    this.edits.insert(node.end, "}");
  }

  private visitAndClose(node: AnyNode): void {
    this.visit(node);
    this.edits.insert(node.end, ")");
  }

  private binary(node: BinaryExpression): void {
    const at = skipSpace(this.source, node.left.end);
    this.edits.insert(node.start, ` __bag.${HELPERS[node.operator]}(`, at);
    this.visit(node.left);
    this.edits.replace(at, at + node.operator.length, ",");
    this.visitAndClose(node.right);
  }

  /** `x += y` becomes `x = __bag.add(x, y)`. */
  private compound(node: AssignmentExpression): void {
    const target = withoutParentheses(node.left);
    const at = skipSpace(this.source, node.left.end);
    const again = target.type === "MemberExpression" ? this.hold(target) : this.textOf(target);
    this.edits.replace(at, at + node.operator.length, `= __bag.${HELPERS[node.operator[0]]}(${again},`);
    this.visitAndClose(node.right);
  }

  /**
   * Makes a member's object and key be evaluated once, and returns code that reads the member again. That code runs
   * straight after `hold`, so one place to keep them serves recursion and `await` alike.
   */
  private hold({ start, end, object, property, computed }: MemberExpression): string {
    const isFixed = object.type === "Super" || object.type === "ThisExpression";
    if (!isFixed) {
      this.edits.insert(start, " __bag.hold(");
      this.visit(object);
    }
    const owner = isFixed ? this.textOf(object) : "__bag.object";
    if (!computed) {
      if (!isFixed) this.edits.insert(object.end, ")");
      return `${owner}.${this.textOf(property)}`;
    }
    const bracket = skipSpace(this.source, object.end);
    this.edits.replace(bracket, bracket + 1, isFixed ? "[__bag.hold(0, (" : ", (");
    this.visit(property);
    this.edits.replace(end - 1, end, isFixed ? ")), __bag.key]" : "))[__bag.key]");
    return `${owner}[__bag.key]`;
  }

  private textOf(node: AnyNode): string {
    return this.source.slice(node.start, node.end);
  }
}

/** A call that can be wrapped: one within `a?.b().c` cannot, as that would end the chain. */
function isCall(node: AnyNode): boolean {
  if (node.type === "ChainExpression") return node.expression.type === "CallExpression";
  return node.type === "ImportExpression" || (node.type === "CallExpression" && !isInChain(node));
}

function isInChain(node: AnyNode): boolean {
  if (node.type === "CallExpression") return node.optional || isInChain(node.callee);
  return node.type === "MemberExpression" && (node.optional || isInChain(node.object));
}

function iterationCallback({ callee, arguments: [first] }: CallExpression): AnyNode | undefined {
  if (callee.type !== "MemberExpression" || callee.computed || callee.property.type !== "Identifier") return undefined;
  return ITERATING.has(callee.property.name) && first?.type !== "SpreadElement" ? first : undefined;
}

function withoutLabels(node: AnyNode): AnyNode {
  return node.type === "LabeledStatement" ? withoutLabels(node.body) : node;
}
