import type { Program } from "acorn";
import type { Edits } from "./edits.ts";
import { namesIn } from "./tree.ts";

/** Makes what a snippet's block declares visible to later snippets, as global variables that stay live. */
export function shareDeclarations(program: Program, edits: Edits): void {
  const [wrapper] = program.body;
  if (wrapper.type !== "ExportDefaultDeclaration" || wrapper.declaration.type !== "ArrowFunctionExpression") return;
  const { body } = wrapper.declaration;
  if (body.type !== "BlockStatement") return;
  const accessors = [...new Set(body.body.flatMap(namesIn))].map(
    (name) => `get ${name}() { return ${name}; }, set ${name}(__value) { ${name} = __value; }`,
  );
  edits.insert(body.start + 1, `__bag.share({ ${accessors.join(", ")} });`);
}
