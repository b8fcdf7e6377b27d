// What a warm thread keeps of a template's own modules: a snapshot of QuickJS in which they are compiled, but have not
// run. A job gets it only by reading the very same code through its own gate, so nothing of one job reaches the next.
import { sharedCache } from "../core/bounded-cache.ts";
import type { GraphModule } from "./module-graph.ts";
import { GuestException, type QuickJs } from "./quickjs.ts";
import { copySnapshot, resetTo, type Snapshot, takeSnapshot } from "./snapshot.ts";

const MAX_COMPILED_TEMPLATES = 16;
const MAX_CODE_LENGTH = 200_000;
/** An entry keeps its base alive, which with large packages is too much. */
const MAX_BASE_BYTES = 3 * 1024 * 1024;
const [ROOT, UNKNOWN] = ["bag:root", "bag:unknown"];

interface Entry {
  readonly base: Snapshot;
  /** It is made at the second job, since many templates have only one. Null if it cannot be. */
  snapshot?: Snapshot | null;
}

const entries = sharedCache<string, Entry>(MAX_COMPILED_TEMPLATES / 2);

export function mayKeepModules({ base }: QuickJs): boolean {
  return base.bytes.length <= MAX_BASE_BYTES;
}

/** Leaves the modules compiled in a QuickJS in which nothing has run yet, or leaves it as it is. It needs `connect` next. */
export function useCompiledModules(quickjs: QuickJs, graph: readonly GraphModule[]): void {
  const key = JSON.stringify(graph);
  if (key.length > MAX_CODE_LENGTH) return;
  const entry = entries.get(key);
  if (entry?.base !== quickjs.base) entries.set(key, { base: quickjs.base });
  else if (entry.snapshot) copySnapshot(entry.snapshot, quickjs.heap(), quickjs.base);
  else if (entry.snapshot === undefined) entry.snapshot = compile(quickjs, graph);
}

/** What cannot be compiled is left to the job, which reports why. */
function compile(quickjs: QuickJs, graph: readonly GraphModule[]): Snapshot | null {
  const modules = new Map(graph.map((module) => [module.name, module]));
  const { base } = quickjs;
  const size = quickjs.heap().length;
  quickjs.connect({
    poll() {},
    resolveModule: (specifier, importer) =>
      importer === ROOT ? graph[0].name : (new Map(modules.get(importer)?.imports).get(specifier) ?? UNKNOWN),
    moduleSource: (name) => modules.get(name)?.code ?? "a syntax error",
    raise() {},
  });
  try {
    quickjs.compileModule('import "first";', ROOT);
    return quickjs.heap().length === size ? takeSnapshot(quickjs.heap(), base.roots, base) : null;
  } catch (error) {
    if (!(error instanceof GuestException)) throw error;
    resetTo(base, quickjs.heap());
    return null;
  }
}
