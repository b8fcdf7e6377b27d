// Commands that Temml has no node for. Each expands to a group that starts with its name, and holds its arguments.
import type { TexList, TexNode } from "./tree.ts";

/** The arguments, and what stands for the command in MathML. */
const DIRECTIVES = {
  multicolumn: [String.raw`{\text{#1}}{\text{#2}}{#3}`, String.raw`\@firstoftwo{#3}{#1#2}`],
  cline: [String.raw`{\text{#1}}`, String.raw`\@firstoftwo{}{#1}`],
  intertext: [String.raw`{\text{#1}}`, String.raw`\text{#1}\\`],
  shoveleft: ["{#1}", "#1"],
  shoveright: ["{#1}", "#1"],
  hfill: ["", ""],
  // The position, what its columns have beyond their alignment, and the environment.
  "@array": [String.raw`{\text{#1}}{#2}{#3}`, String.raw`\@firstoftwo{#3}{#1#2}`],
  // Both start with the number of a column.
  "@before": [String.raw`{\text{#1}}{#2}`, String.raw`\@firstoftwo{#2}{#1}`],
  "@within": [String.raw`{\text{#1}}{#2}`, String.raw`\@firstoftwo{#2}{#1}`],
} as const;

export type DirectiveName = keyof typeof DIRECTIVES;

export interface Directive {
  readonly name: DirectiveName;
  readonly operands: readonly TexList[];
}

const MARK = "\uf8f0";

const macrosOf = (expand: (name: string, ways: readonly string[]) => string): Readonly<Record<string, string>> =>
  Object.fromEntries(Object.entries(DIRECTIVES).map(([name, ways]) => [`\\${name}`, expand(name, ways)]));

export const DIRECTIVE_MACROS = macrosOf((name, [operands]) => `{\\verb|${MARK}${name}|${operands}}`);
export const PLAIN_MACROS = macrosOf((_, [, plain]) => plain);

export function directiveOf(node: TexNode | undefined): Directive | undefined {
  const first = node?.type === "ordgroup" && node.body.length > 0 ? node.body[0] : undefined;
  if (first?.type !== "verb" || first.body[0] !== MARK || node?.type !== "ordgroup") return undefined;
  const operands = node.body.slice(1).map((operand) => (operand.type === "ordgroup" ? operand.body : [operand]));
  return { name: first.body.slice(1) as DirectiveName, operands };
}

/** What is left of it outside its environment. */
export function contentOf({ name, operands }: Directive): TexList {
  return name === "cline" ? [] : (operands.at(-1) ?? []);
}
