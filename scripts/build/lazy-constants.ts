// A run needs few of a bundle's tables and patterns, and V8 takes up to a millisecond to read one pattern with Unicode
// properties. So such constants are made when they are first read.
import { type AnyNode, type Expression, type Identifier, type Program, parse } from "acorn";
import { Edits } from "../../src/sandbox/rewrite/edits.ts";
import { forEachChild, namesIn } from "../../src/sandbox/rewrite/tree.ts";

/** Shorter data costs less than the function that would make it. */
const LEAST_LENGTH = 160;
const CONSTRUCTORS = new Set(["RegExp", "Set", "Map"]);
const PURE_MARK = /\/\* [@#]__PURE__ \*\/\s*\(?$/;

/** Takes and gives a module or script that esbuild wrote, whose constants are all declared by `var`. */
export function withLazyConstants(code: string): string {
  const program = parse(code, { ecmaVersion: "latest", sourceType: "module" });
  const { changing, reads } = surveyNames(program);
  const isMarkedPure = ({ start }: AnyNode): boolean => PURE_MARK.test(code.slice(Math.max(0, start - 20), start));
  const edits = new Edits(code);
  const lazy = new Set<string>();
  for (const statement of program.body) {
    if (statement.type !== "VariableDeclaration" || statement.kind !== "var") continue;
    for (const { id, init } of statement.declarations) {
      if (id.type !== "Identifier" || !init || changing.has(id.name)) continue;
      const canWait =
        init.type === "CallExpression" && isMarkedPure(init)
          ? init.arguments.every((argument) => isData(argument, changing))
          : isData(init, changing) && isCostly(init, code);
      if (!canWait) continue;
      lazy.add(id.name);
      edits.insert(id.end, `,${id.name}$make=()=>(${id.name}`);
      edits.insert(init.end, ")");
    }
  }
  for (const { node, isShorthand } of reads) {
    const { name, start, end } = node;
    if (lazy.has(name)) edits.replace(start, end, `${isShorthand ? `${name}:` : ""}(${name}??${name}$make())`);
  }
  return edits.apply();
}

function isCostly(node: Expression, code: string): boolean {
  if (node.type === "Literal") return node.regex !== undefined;
  if (node.type === "NewExpression" && code.startsWith("RegExp", node.callee.start)) return true;
  const isTable = ["ArrayExpression", "ObjectExpression", "NewExpression", "CallExpression"].includes(node.type);
  return isTable && node.end - node.start >= LEAST_LENGTH;
}

/** Whether it has no effect, and gives the same at any later time. */
function isData(node: AnyNode | null, changing: ReadonlySet<string>): boolean {
  const all = (...nodes: (AnyNode | null)[]): boolean => nodes.every((child) => isData(child, changing));
  switch (node?.type) {
    case undefined:
    case "Literal":
    case "ArrowFunctionExpression":
    case "FunctionExpression":
      return true;
    case "Identifier":
      return !changing.has(node.name);
    case "UnaryExpression":
      return node.operator !== "delete" && all(node.argument);
    case "BinaryExpression":
      return all(node.left, node.right);
    case "TemplateLiteral":
      return all(...node.expressions);
    case "ArrayExpression":
      return all(...node.elements);
    case "ObjectExpression":
      return all(...node.properties);
    case "Property":
      return !node.computed && all(node.value);
    case "NewExpression":
      return (
        node.callee.type === "Identifier" &&
        CONSTRUCTORS.has(node.callee.name) &&
        // A collection that is copied may have changed by then.
        node.arguments.every((argument) => argument.type !== "Identifier") &&
        all(...node.arguments)
      );
    case "CallExpression":
      return isSplitText(node.callee) && all(...node.arguments);
    default:
      return false;
  }
}

function isSplitText(callee: AnyNode): boolean {
  if (callee.type !== "MemberExpression" || callee.computed || (callee.property as Identifier).name !== "split") {
    return false;
  }
  const { object } = callee;
  return object.type === "Literal" || (object.type === "TemplateLiteral" && object.expressions.length === 0);
}

interface Names {
  /** Those that are assigned, exported, or declared more than once, in whatever scope. */
  readonly changing: Set<string>;
  readonly reads: { readonly node: Identifier; readonly isShorthand: boolean }[];
}

function surveyNames(program: Program): Names {
  const { changing, reads }: Names = { changing: new Set(), reads: [] };
  const declared = new Set<string>();
  const visit = (node: AnyNode, parent: AnyNode): void => {
    for (const name of declaredBy(node)) (declared.has(name) ? changing : declared).add(name);
    for (const name of changedBy(node)) changing.add(name);
    if (node.type === "Identifier" && isRead(node, parent)) {
      reads.push({ node, isShorthand: parent.type === "Property" && parent.shorthand });
    }
    // The key and the value of `{ a }` are at one place.
    if (node.type === "Property" && node.shorthand) visit(node.value, node);
    else forEachChild(node, (child) => visit(child, node));
  };
  visit(program, program);
  return { changing, reads };
}

function declaredBy(node: AnyNode): string[] {
  if (node.type === "CatchClause") return namesIn(node.param);
  const own = "id" in node ? namesIn(node.id) : [];
  return "params" in node ? [...own, ...node.params.flatMap(namesIn)] : own;
}

function changedBy(node: AnyNode): string[] {
  switch (node.type) {
    case "AssignmentExpression":
    case "ForInStatement":
    case "ForOfStatement":
      return namesIn(node.left);
    case "UpdateExpression":
      return namesIn(node.argument);
    case "ExportSpecifier":
      return namesIn(node.local);
    default:
      return [];
  }
}

function isRead(node: Identifier, parent: AnyNode): boolean {
  if (parent.type === "Property" && parent.shorthand) return true;
  if ("computed" in parent && !parent.computed) return node !== ("key" in parent ? parent.key : parent.property);
  if (parent.type === "ImportSpecifier" || parent.type === "ExportSpecifier") return false;
  return !("label" in parent && parent.label === node) && !("id" in parent && parent.id === node);
}
