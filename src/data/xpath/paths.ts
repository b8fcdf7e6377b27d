// Paths and predicates, in time that grows with the nodes visited.
import type { Attr, Node } from "slimdom";
import { AXES, inDocumentOrder, isReverseAxis, type NodeTest, rootOf } from "./axes.ts";
import { type Compiler, childNamed, type Name, nameOf, namespaceOf, partsOf, type Syntax } from "./syntax.ts";
import {
  contextItem,
  type Evaluate,
  type Focus,
  fail,
  focusOn,
  type Item,
  type Items,
  isNode,
  isTrue,
  NODE_TYPES,
  stringOf,
} from "./values.ts";

const KIND_TESTS: Readonly<Record<string, number | undefined>> = {
  anyKindTest: undefined,
  textTest: NODE_TYPES.text,
  commentTest: NODE_TYPES.comment,
  piTest: NODE_TYPES.instruction,
  elementTest: NODE_TYPES.element,
  attributeTest: NODE_TYPES.attribute,
  documentTest: NODE_TYPES.document,
};

/** From nodes in order of which none holds another, these axes lead to such nodes again. */
const FLAT_AXES = new Set(["child", "attribute", "self"]);

/** Kind tests with a name or a type, such as `element(a)`, are left to fontoxpath. */
export function isPlainPath(path: Syntax): boolean {
  return path.children.every((step) =>
    step.children.every((part) => !(part.localName in KIND_TESTS) || part.children.length === 0),
  );
}

export function compilePath(path: Syntax, compiler: Compiler): Evaluate {
  const steps = path.children.map((step, at) => compileStep(step, compiler, at === 0));
  if (steps.length === 1) return steps[0].evaluate;
  const { loose } = compiler;
  return (focus) => {
    let items = steps[0].evaluate(focus);
    // The nodes of a variable keep their order in layouts, which sort them before they walk them.
    let isFlat = items.length < 2 || steps[0].isFlat || loose;
    for (let at = 1; at < steps.length; at++) {
      const step = steps[at];
      const found: Item[] = [];
      for (let index = 0; index < items.length; index++) {
        for (const item of step.evaluate(focusOn(focus, items[index], index + 1, items.length))) found.push(item);
      }
      focus.scope.budget.check();
      const isSorted: boolean = (items.length < 2 && step.isAxis) || (isFlat && step.isFlat);
      isFlat = (isFlat && step.isFlat) || found.length < 2;
      items = isSorted || !found.every(isNode) ? found : inDocumentOrder(found);
    }
    return items;
  };
}

interface Step {
  readonly evaluate: Evaluate;
  readonly isAxis: boolean;
  readonly isFlat: boolean;
}

function contextNode(focus: Focus): Node {
  const item = contextItem(focus);
  return isNode(item) ? item : fail("XPTY0020", `A path cannot start from "${stringOf(item)}", which is no node`);
}

function compileStep(step: Syntax, compiler: Compiler, isFirst: boolean): Step {
  if (step.localName === "rootExpr") {
    return { evaluate: (focus) => [rootOf(contextNode(focus))], isAxis: false, isFlat: isFirst };
  }
  const filters = [...partsOf(step, "predicates"), ...step.children.flatMap(lonePredicate)].map((predicate) =>
    compileFilter(predicate, compiler),
  );
  const filtered = (items: Items, focus: Focus): Items => filters.reduce((rest, filter) => filter(rest, focus), items);
  const [first, test] = step.children;
  if (first.localName === "filterExpr") {
    const primary = compiler.compile(first.children[0]);
    return { evaluate: (focus) => filtered(primary(focus), focus), isAxis: false, isFlat: false };
  }
  const name = first.textContent ?? "";
  const [axis, isReverse] = [AXES[name], isReverseAxis(name)];
  const testFor = compileTest(test, name === "attribute" ? NODE_TYPES.attribute : NODE_TYPES.element, compiler.loose);
  const evaluate: Evaluate = (focus) => {
    const found: Node[] = [];
    axis(contextNode(focus), testFor(focus), found);
    const items = filters.length > 0 ? filtered(found, focus) : found;
    return isReverse ? items.toReversed() : items;
  };
  return { evaluate, isAxis: true, isFlat: FLAT_AXES.has(name) };
}

const lonePredicate = (part: Syntax): Syntax[] => (part.localName === "predicate" ? part.children : []);

function compileFilter(predicate: Syntax, compiler: Compiler): (items: Items, focus: Focus) => Items {
  const evaluate = compiler.compile(predicate);
  const passes = (result: Items, at: number): boolean =>
    result.length === 1 && typeof result[0] === "number" ? result[0] === at + 1 : isTrue(result);
  if (predicate.localName !== "integerConstantExpr" && predicate.localName !== "varRef") {
    return (items, focus) =>
      items.filter((item, at) => passes(evaluate(focusOn(focus, item, at + 1, items.length)), at));
  }
  return (items, focus) => {
    const result = evaluate(focus);
    if (result.length === 1 && typeof result[0] === "number")
      return result[0] - 1 in items ? [items[result[0] - 1]] : [];
    return isTrue(result) ? items : [];
  };
}

function compileTest(test: Syntax, principal: number, loose: boolean): (focus: Focus) => NodeTest {
  const always = (passes: NodeTest) => (): NodeTest => passes;
  if (test.localName in KIND_TESTS) {
    const type = KIND_TESTS[test.localName];
    return always((node) => type === undefined || node.nodeType === type);
  }
  const { name, anyNamespace } =
    test.localName === "Wildcard" ? wildcard(test) : { name: nameOf(test), anyNamespace: false };
  const { local, prefix } = name;
  const hasName: NodeTest = (node) =>
    node.nodeType === principal && (local === "*" || (node as Attr).localName === local);
  if (anyNamespace || (loose && prefix === "")) return always(hasName);
  return (focus) => {
    if (loose && !focus.namespaces.has(prefix)) return (node) => hasName(node) && (node as Attr).prefix === prefix;
    const namespace = namespaceOf(name, focus, (principal === NODE_TYPES.element && focus.namespaces.get("")) || "");
    return (node) => hasName(node) && ((node as Attr).namespaceURI ?? "") === namespace;
  };
}

/** `*`, `*:name`, `prefix:*` or `Q{…}*`. */
function wildcard(test: Syntax): { name: Name; anyNamespace: boolean } {
  const written = childNamed(test, "NCName")?.textContent ?? "";
  const anyNamespace = (test.children[0]?.localName ?? "star") === "star";
  const namespace = childNamed(test, "uri")?.textContent ?? undefined;
  return {
    name: { prefix: anyNamespace ? "" : written, local: (anyNamespace && written) || "*", namespace },
    anyNamespace,
  };
}
