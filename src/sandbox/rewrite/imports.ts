import type { AnyNode, Identifier, Literal, Program } from "acorn";
import type { Edits } from "./edits.ts";

export interface FoundImport {
  readonly specifier: string;
  readonly names: readonly string[];
  readonly offset: number;
}

/** Lists a module's static imports. Their attributes are removed, since a file's ending tells whether it is JSON. */
export function findImports(program: Program, edits: Edits): FoundImport[] {
  return program.body.flatMap((node) => {
    if (!("source" in node) || !node.source) return [];
    if (node.attributes.length > 0) edits.replace(node.source.end, node.end, ";");
    const names = node.type === "ExportAllDeclaration" ? ["*"] : node.specifiers.map(importedName);
    return { specifier: String(node.source.value), names, offset: node.source.start };
  });
}

function importedName(specifier: AnyNode): string {
  if (specifier.type === "ImportSpecifier") return nameOf(specifier.imported);
  if (specifier.type === "ExportSpecifier") return nameOf(specifier.local);
  return specifier.type === "ImportDefaultSpecifier" ? "default" : "*";
}

function nameOf(node: Identifier | Literal): string {
  return node.type === "Identifier" ? node.name : String(node.value);
}
