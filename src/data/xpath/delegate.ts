// Hands an expression to fontoxpath. Its operands, the focus and the caller's functions are passed in from here.

import type { Bucket, IDomFacade } from "fontoxpath";
import type { Node } from "slimdom";
import { once } from "../../core/once.ts";
import { checked } from "./functions.ts";
import { LOOSE_OPERATORS } from "./operators.ts";
import { SUPPLIED, type Supplied } from "./supplied.ts";
import {
  bodyOf,
  type Compiler,
  FUNCTIONS,
  fontoxpath,
  nameOf,
  namespaceOf,
  operandsOf,
  parse,
  partsOf,
  type Syntax,
  writtenName,
  XQUERYX,
} from "./syntax.ts";
import {
  type Evaluate,
  type Focus,
  type Item,
  type Items,
  isNode,
  stringOf,
  variableOf,
  type XPathFunction,
} from "./values.ts";

const OWN = "urn:bag:xpath";
const FRAGMENT = 11;
/** Expressions whose values only fontoxpath can hold: dates, maps, arrays, functions and names. */
const TYPED_SYNTAX =
  /^(?:cast|instanceOf|treat|map|array|squareArray|curlyArray|lookup|unaryLookup|inlineFunction|namedFunction|dynamicFunction|arrow|argumentPlaceholder)/;
const TYPED_FUNCTION =
  /^(?:xs|map|array):|^(?:fn:)?(?:current-|adjust-|dateTime$|.*timezone|.*QName|node-name|parse-|json-|function-|random-)/;

export function isTyped(syntax: Syntax): boolean {
  if (syntax.localName === "functionName") return TYPED_FUNCTION.test(writtenName(nameOf(syntax)));
  return TYPED_SYNTAX.test(syntax.localName) || syntax.children.some(isTyped);
}

/** The library's own facade copies a node's children each time that it compares two of them. */
const facade = once((): IDomFacade => {
  const { domFacade } = fontoxpath();
  return Object.assign(Object.create(domFacade) as IDomFacade, {
    getChildNodes: (node: Node, bucket?: Bucket | null) =>
      bucket ? domFacade.getChildNodes(node, bucket) : node.childNodes,
  });
});

interface Own extends Pick<Supplied, "through"> {
  readonly call: XPathFunction;
}

interface Calls {
  readonly focus: Focus;
  readonly functions: readonly (Own | undefined)[];
  /** What one of them threw. The library would keep only its text. */
  error?: unknown;
}

const arities = new Set<number>();

/** One function for each number of arguments stands for all of the callers', whose index comes first. */
function registerCaller(arity: number): void {
  if (arities.has(arity)) return;
  arities.add(arity);
  fontoxpath().registerCustomXPathFunction(
    { namespaceURI: OWN, localName: "call" },
    ["xs:integer", ...Array<string>(arity).fill("item()*")],
    "item()*",
    ({ currentContext }, index: number, ...args: Items[]) => {
      const calls = currentContext as Calls;
      try {
        return calls.functions[index]?.call(args, calls.focus).map(passable);
      } catch (error) {
        calls.error = error;
        throw error;
      }
    },
  );
}

const passable = (item: Item): Item => (isNode(item) && item.nodeType === FRAGMENT ? stringOf(item) : item);

function typed(items: Items, wholeNumbers: boolean): unknown {
  const type = wholeNumbers && items.length > 0 && items.every(Number.isInteger) ? "xs:integer*" : "item()*";
  return fontoxpath().createTypedValueFactory(type)(items.map(passable), facade());
}

export function delegate(syntax: Syntax, compiler: Compiler): Evaluate {
  const module = parse("0");
  bodyOf(module).replaceWith(syntax.cloneNode(true));
  const operands: [name: string, evaluate: Evaluate, wholeNumbers: boolean][] = [];
  const pass = (part: Syntax, wholeNumbers: boolean): void => {
    const name = `bag-operand-${operands.length}`;
    operands.push([name, compiler.compile(part), wholeNumbers]);
    part.replaceWith(bodyOf(parse(`$${name}`)));
  };
  for (const part of plainOperands(bodyOf(module), compiler.loose)) pass(part, compiler.loose);
  for (const call of focusCalls(bodyOf(module))) pass(call, true);
  const variables = freeVariables(module).filter((name) => !operands.some(([operand]) => operand === name));
  const variants = new Map<string, Syntax>();
  const names = module.getElementsByTagNameNS(XQUERYX, "functionName").map(nameOf);

  return (focus) => {
    const { evaluateXPath } = fontoxpath();
    const own = names.map((name): Own | undefined => {
      const namespace = namespaceOf(name, focus, FUNCTIONS);
      const call = focus.scope.function(namespace, name.local);
      if (call || namespace !== FUNCTIONS || !Object.hasOwn(SUPPLIED, name.local)) return call && { call };
      const { signature, through } = SUPPLIED[name.local];
      return { call: checked(name.local, signature), through };
    });
    const key = own.map((each) => (each?.through ? 2 : Number(each !== undefined))).join("");
    const variant = variants.get(key) ?? withCallers(module, own);
    variants.set(key, variant);
    const bound = Object.fromEntries([
      ...variables.map((name) => [name, typed(variableOf(focus, name), compiler.loose)]),
      ...operands.map(([name, evaluate, wholeNumbers]) => [name, typed(evaluate(focus), wholeNumbers)]),
    ]);
    const item = focus.item === undefined ? null : passable(focus.item);
    const calls: Calls = { focus, functions: own };
    try {
      return evaluateXPath(variant, item, facade(), bound, evaluateXPath.ALL_RESULTS_TYPE, {
        namespaceResolver: (prefix) => focus.namespaces.get(prefix) || null,
        currentContext: calls,
        logger: { trace() {} },
      }) as Items;
    } catch (error) {
      throw calls.error ?? error;
    }
  };
}

/** The operands that are always evaluated, in the same focus, and that lose nothing by being evaluated outside. */
function plainOperands(syntax: Syntax, loose: boolean): Syntax[] {
  const parts = LOOSE_OPERATORS.has(syntax.localName) ? operandsOf(syntax) : partsOf(syntax, "arguments");
  return parts.flatMap((part) => {
    const isPlain = !isTyped(part) && (loose ? !part.localName.endsWith("ConstantExpr") : endsInAxis(part));
    return isPlain ? [part] : plainOperands(part, loose);
  });
}

const endsInAxis = (part: Syntax): boolean =>
  part.localName === "pathExpr" && part.lastElementChild?.firstElementChild?.localName === "xpathAxis";

/** The calls of `position` and `last` that ask about the outermost focus. */
function focusCalls(syntax: Syntax): Syntax[] {
  const { localName, children } = syntax;
  if (localName === "functionCallExpr" && /^(?:fn:)?(?:position|last)$/.test(writtenName(nameOf(children[0]))))
    return [syntax];
  if (localName.startsWith("predicate") || localName === "inlineFunctionExpr") return [];
  return (localName === "pathExpr" || localName === "simpleMapExpr" ? children.slice(0, 1) : children).flatMap(
    focusCalls,
  );
}

function freeVariables(module: Syntax): string[] {
  const bindings = new Set(module.getElementsByTagNameNS(XQUERYX, "varName").map(({ textContent }) => textContent));
  const used = module.getElementsByTagNameNS(XQUERYX, "varRef").map(({ textContent }) => textContent ?? "");
  return [...new Set(used)].filter((name) => !bindings.has(name));
}

function withCallers(module: Syntax, own: readonly (Own | undefined)[]): Syntax {
  const copy = module.cloneNode(true);
  copy.getElementsByTagNameNS(XQUERYX, "functionName").forEach((name, index) => {
    const call = name.parentElement;
    if (!own[index] || call?.localName !== "functionCallExpr") return;
    const args = partsOf(call, "arguments");
    const through = own[index].through?.(args.length);
    // A function in between passes on as many arguments as it got, or two.
    for (const arity of through ? [args.length, 2] : [args.length]) registerCaller(arity);
    const direct = `Q{${OWN}}call(${index}`;
    const blanks = args.map(() => "$bag-argument");
    const text = through ? `(${through.replace("CALL(", `${direct}, `)})(${blanks})` : `${[direct, ...blanks]})`;
    const caller = bodyOf(parse(text));
    const references = caller.getElementsByTagNameNS(XQUERYX, "varRef");
    references
      .filter(({ textContent }) => textContent === "bag-argument")
      .forEach((blank, at) => void blank.replaceWith(args[at]));
    call.replaceWith(caller);
  });
  return copy;
}
