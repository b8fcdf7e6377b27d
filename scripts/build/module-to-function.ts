import { type AnyNode, type Identifier, type ImportDeclaration, type Literal, parse } from "acorn";

export interface ModuleParts {
  /** The module's code, after statements that load its imports. */
  readonly body: string;
  /** An object literal of its exports. */
  readonly result: string;
  readonly exports: readonly string[];
}

const nameOf = (node: Identifier | Literal): string => (node.type === "Identifier" ? node.name : String(node.value));

/**
 * Takes apart an ES module that esbuild wrote, so that it can be the body of a function and be loaded synchronously.
 * Imports become constants, which are faster than live bindings. `load` gives the code that loads a specifier.
 */
export function takeApart(code: string, load: (specifier: string) => string): ModuleParts {
  const [head, body]: string[][] = [[], []];
  const exports = new Map<string, string>();
  const statements: AnyNode[] = parse(code, { ecmaVersion: "latest", sourceType: "module" }).body;
  let copied = 0;
  for (const node of statements) {
    if (node.type === "ExportAllDeclaration") throw new Error(`Name each export of ${node.source.raw}, not "*"`);
    if (node.type === "ImportDeclaration") head.push(importStatement(node, load(String(node.source.value))));
    else if (node.type !== "ExportNamedDeclaration") continue;
    else for (const { exported, local } of node.specifiers) exports.set(nameOf(exported), nameOf(local));
    body.push(code.slice(copied, node.start));
    copied = node.end;
  }
  const result = `{${[...exports].map(([name, local]) => `${JSON.stringify(name)}:${local}`).join(",")}}`;
  return { body: [...head, ...body, code.slice(copied)].join(";"), result, exports: [...exports.keys()] };
}

function importStatement({ specifiers }: ImportDeclaration, load: string): string {
  const whole = specifiers.filter((specifier) => specifier.type === "ImportNamespaceSpecifier");
  const named = specifiers
    .filter((specifier) => specifier.type !== "ImportNamespaceSpecifier")
    .map((specifier) => `${"imported" in specifier ? nameOf(specifier.imported) : "default"}:${specifier.local.name}`);
  return `const ${[...whole.map(({ local }) => local.name), `{${named.join(",")}}`].map((target) => `${target}=${load}`).join(",")}`;
}
