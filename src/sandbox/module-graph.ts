import { BagError } from "../core/errors.ts";
import type { ModuleLoader } from "./module-loader.ts";

export interface GraphModule {
  readonly name: string;
  readonly code: string;
  /** Each specifier, with the name that it resolves to. */
  readonly imports: readonly (readonly [string, string])[];
}

const MAX_MODULES = 500;

/**
 * A module and all that it imports, in the order in which QuickJS loads them. It runs nothing, and gives nothing if that
 * would be needed, or if an import fails.
 */
export function graphOf(first: string, loader: ModuleLoader): GraphModule[] | undefined {
  const graph = new Map<string, GraphModule>();
  const visit = (name: string): string => {
    if (graph.has(name)) return name;
    if (graph.size >= MAX_MODULES) giveUp();
    const imports: [string, string][] = [];
    graph.set(name, { name, code: loader.sourceOf(name), imports });
    for (const specifier of loader.importsOf(name))
      imports.push([specifier, visit(loader.resolve(specifier, name, giveUp))]);
    return name;
  };
  try {
    visit(first);
    return [...graph.values()];
  } catch (error) {
    if (error instanceof BagError && error.kind !== "limit") return undefined;
    throw error;
  }
}

function giveUp(): never {
  throw new BagError("script", "The modules cannot be listed ahead of the run");
}
