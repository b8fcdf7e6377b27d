// Turns a syntax tree into closures. What is not here goes to fontoxpath.
import { delegate, isTyped } from "./delegate.ts";
import { checked, LOOSE_FUNCTIONS, STRICT_FUNCTIONS } from "./functions.ts";
import { LOOSE_OPERATORS, type Operator, STRICT_OPERATORS } from "./operators.ts";
import { compilePath, isPlainPath } from "./paths.ts";
import {
  type Compiler,
  FUNCTIONS,
  nameOf,
  namespaceOf,
  operandsOf,
  partsOf,
  type Syntax,
  writtenName,
} from "./syntax.ts";
import {
  contextItem,
  type Evaluate,
  FALSE,
  type Focus,
  focusOn,
  type Items,
  isTrue,
  TRUE,
  variableOf,
} from "./values.ts";

type Rule = (syntax: Syntax, compiler: Compiler) => Evaluate | undefined;

const constant =
  (read: (text: string) => string | number): Rule =>
  (syntax) => {
    const items = [read(syntax.textContent ?? "")];
    return () => items;
  };

const logical =
  (stopsAt: boolean): Rule =>
  (syntax, { compile }) => {
    const [left, right] = operandsOf(syntax).map(compile);
    return (focus) => ((isTrue(left(focus)) === stopsAt ? stopsAt : isTrue(right(focus))) ? TRUE : FALSE);
  };

const signed =
  (sign: number): Rule =>
  (syntax, { compile }) => {
    const operand = compile(operandsOf(syntax)[0]);
    const multiply = LOOSE_OPERATORS.get("multiplyOp") as Operator;
    return (focus) => operand(focus).flatMap((item) => multiply([sign], [item], focus));
  };

const STRICT_RULES: Readonly<Record<string, Rule>> = {
  stringConstantExpr: constant(String),
  integerConstantExpr: constant(Number),
  decimalConstantExpr: constant(Number),
  doubleConstantExpr: constant(Number),
  contextItemExpr: () => (focus) => [contextItem(focus)],
  varRef(syntax) {
    const name = writtenName(nameOf(syntax.children[0]));
    return (focus) => variableOf(focus, name);
  },
  pathExpr: (syntax, compiler) => (isPlainPath(syntax) ? compilePath(syntax, compiler) : undefined),
  sequenceExpr(syntax, { compile }) {
    const parts = syntax.children.map(compile);
    return parts.length === 1 ? parts[0] : (focus) => parts.flatMap((part) => part(focus));
  },
  andOp: logical(false),
  orOp: logical(true),
  ifThenElseExpr(syntax, { compile }) {
    const [test, then, otherwise] = operandsOf(syntax).map(compile);
    return (focus) => (isTrue(test(focus)) ? then : otherwise)(focus);
  },
  simpleMapExpr: (syntax, { compile }) =>
    syntax.children
      .map(compile)
      .reduce(
        (left, right) => (focus) =>
          left(focus).flatMap((item, at, all) => right(focusOn(focus, item, at + 1, all.length))),
      ),
  flworExpr(syntax, compiler) {
    const clauses = syntax.children.slice(0, -1).flatMap((clause) => clause.children);
    return bind(clauses, compiler.compile(operandsOf(syntax)[syntax.children.length - 1]), compiler);
  },
  quantifiedExpr(syntax, compiler) {
    const test = compiler.compile(partsOf(syntax, "predicateExpr")[0]);
    const all = bind(syntax.children.slice(1, -1), (focus) => [isTrue(test(focus))], compiler);
    const isEvery = syntax.children[0].textContent === "every";
    return (focus) => [isEvery ? all(focus).every(Boolean) : all(focus).some(Boolean)];
  },
  functionCallExpr: compileCall,
};

const LOOSE_RULES = { ...STRICT_RULES, unaryMinusOp: signed(-1), unaryPlusOp: signed(1) };

/** Evaluates `body` for each value that the clauses give their variables. */
function bind(clauses: readonly Syntax[], body: Evaluate, { compile }: Compiler): Evaluate {
  return clauses.reduceRight((inner: Evaluate, clause): Evaluate => {
    const [variable, expression] = operandsOf(clause);
    const [name, source] = [writtenName(nameOf(variable)), compile(expression)];
    const within = (focus: Focus, value: Items): Items => {
      focus.scope.budget.check();
      return inner({ ...focus, locals: { name, value, outer: focus.locals } });
    };
    if (clause.localName === "letClauseItem") return (focus) => within(focus, source(focus));
    return (focus) => source(focus).flatMap((item) => within(focus, [item]));
  }, body);
}

function compileCall(syntax: Syntax, compiler: Compiler): Evaluate {
  const name = nameOf(syntax.children[0]);
  const args = partsOf(syntax, "arguments").map(compiler.compile);
  const table = compiler.loose ? LOOSE_FUNCTIONS : STRICT_FUNCTIONS;
  const standard = Object.hasOwn(table, name.local) ? checked(name.local, table[name.local]) : undefined;
  let foreign: Evaluate | undefined;
  return (focus) => {
    const namespace = namespaceOf(name, focus, FUNCTIONS);
    const call = focus.scope.function(namespace, name.local) ?? (namespace === FUNCTIONS ? standard : undefined);
    if (call)
      return call(
        args.map((arg) => arg(focus)),
        focus,
      );
    foreign ??= delegate(syntax, compiler);
    return foreign(focus);
  };
}

export function compileExpression(body: Syntax, loose: boolean): Evaluate {
  const rules: Readonly<Record<string, Rule>> = loose ? LOOSE_RULES : STRICT_RULES;
  const operators = loose ? LOOSE_OPERATORS : STRICT_OPERATORS;
  const compile = (syntax: Syntax): Evaluate => {
    const operator = operators.get(syntax.localName);
    if (!operator) return rules[syntax.localName]?.(syntax, compiler) ?? delegate(syntax, compiler);
    const [left, right] = operandsOf(syntax).map(compile);
    return (focus) => operator(left(focus), right(focus), focus);
  };
  const compiler: Compiler = { loose, compile };
  return isTyped(body) ? delegate(body, compiler) : compile(body);
}
