import type { Environment, InputFile } from "../core/environment.ts";
import { BagError, type Place } from "../core/errors.ts";
import type { Binding } from "./binding.ts";
import { Bridge, GUEST_FUNCTIONS } from "./bridge.ts";
import { mayKeepModules, useCompiledModules } from "./compiled-modules.ts";
import { coreBinding, plumbing } from "./core-binding.ts";
import { graphOf } from "./module-graph.ts";
import { ModuleLoader } from "./module-loader.ts";
import type { PackageCache } from "./packages/cache.ts";
import type { Manner } from "./protocol.ts";
import type { Pointer, QuickJs, QuickJsHooks } from "./quickjs.ts";
import { type DeferredBindings, Registry } from "./registry.ts";
import type { Snippet } from "./script.ts";
import { ScriptError, type StackFrame } from "./script-error.ts";
import type { ScriptSettings, Session } from "./session.ts";
import type { ClassIdentity } from "./values.ts";

export interface SandboxOptions {
  readonly environment: Environment;
  readonly settings: ScriptSettings;
  /** What earlier runs of this template have prepared. */
  readonly packageCache?: PackageCache;
  /** Whether the thread will run more jobs. */
  readonly staysWarm?: boolean;
  print(text: string): void;
  /** Sees the source of each module of the user before any of it runs. */
  onSource(text: string): void;
}

export function createRegistry(bindings: readonly Binding[], deferred?: readonly DeferredBindings[]): Registry {
  return new Registry([coreBinding, ...bindings], deferred);
}

/** One QuickJS with the script API in it. All its methods throw a `BagError` when the script fails. */
export class Sandbox {
  readonly session: Session;
  private readonly bridge: Bridge;
  private readonly loader: ModuleLoader;
  private readonly endHooks: (() => void)[] = [];
  private locating = false;
  private readonly hooks: QuickJsHooks;
  /** Whether the next module to run is the first, and worth keeping compiled. */
  private keepsModules: boolean;

  constructor(
    private readonly quickjs: QuickJs,
    registry: Registry,
    options: SandboxOptions,
  ) {
    const { environment, settings, print } = options;
    this.session = {
      environment,
      settings,
      print,
      state: new Map(),
      callerFile: () => this.loader.onlyFile() ?? this.loader.innermostFile(this.stack()),
      onEnd: (hook) => void this.endHooks.push(hook),
    };
    this.loader = new ModuleLoader(registry, {
      session: this.session,
      packageCache: options.packageCache,
      onSource: options.onSource,
      exportNames: (unit) => this.bridge.callGuest(GUEST_FUNCTIONS.exportNames, unit) as string[],
    });
    this.bridge = new Bridge(quickjs, registry, this.session, (stack) => this.loader.framesOf(stack));
    const require = (specifier: string, unit: string | undefined): unknown => this.loader.require(specifier, unit);
    const jsonOf = (module: string, check: boolean): string | undefined => this.loader.jsonOf(module, check);
    this.session.state.set(plumbing, { registry, wire: this.bridge.wire, require, jsonOf });
    this.keepsModules = options.staysWarm === true && mayKeepModules(quickjs);
    this.hooks = {
      poll: () => this.poll(),
      moduleSource: (name) => this.loader.sourceOf(name),
      resolveModule: (specifier, importer) => this.loader.resolve(specifier, importer),
      raise: (error) => this.bridge.raise(error),
    };
    quickjs.connect(this.hooks);
    this.bridge.start((name) => this.loader.packages.compile(quickjs, name));
  }

  /** Sets up parts of the runtime ahead of their use, and gives the entry for a snapshot. */
  preload(modules: readonly string[], classes: readonly ClassIdentity[], units: readonly string[]): Pointer {
    for (const type of classes) this.bridge.wire.introduce(type);
    this.bridge.callGuest(
      GUEST_FUNCTIONS.preload,
      modules,
      classes.map(({ name }) => name),
      units,
    );
    return this.bridge.entry;
  }

  /** Runs a module to its end, with all that it awaits. `shareExports` makes its exports global variables. */
  runModule(file: InputFile, { shareExports = false } = {}): void {
    this.run(this.loader.addFile(file), shareExports ? "share" : "module");
  }

  /** Runs a module and then its default export, a component. Returns its tree, packed for `jsxToHtml`. */
  runTemplate(file: InputFile): string {
    return String(this.run(this.loader.addFile(file), "template"));
  }

  /** The files of packages that have been loaded. */
  get packageFiles(): PackageCache["prepared"] {
    return this.loader.packages.prepared;
  }

  /** Runs code from within a document, and returns its value as `values.ts` describes it. */
  evaluate(snippet: Snippet): unknown {
    return this.run(this.loader.addSnippet(snippet), "snippet");
  }

  /** Runs what bindings left for the end, such as finishing open documents. */
  finish(): void {
    for (let hook = this.endHooks.shift(); hook; hook = this.endHooks.shift()) hook();
    this.bridge.runJobs();
  }

  /** How many of the user's files have been loaded as code. */
  get fileCount(): number {
    return this.loader.fileCount;
  }

  currentPlace(): Place | undefined {
    const [frame]: (StackFrame | undefined)[] = this.loader.framesOf(this.stack(), 1);
    return frame && { file: frame.file, line: frame.line, column: frame.column };
  }

  private run(name: string, manner: Manner): unknown {
    try {
      const graph = this.keepsModules && manner !== "snippet" ? graphOf(name, this.loader) : undefined;
      this.keepsModules = false;
      if (graph) {
        this.bridge.enter(() => useCompiledModules(this.quickjs, graph));
        this.quickjs.connect(this.hooks);
      }
      this.bridge.callGuest(GUEST_FUNCTIONS.run, name, manner);
      const outcome = this.bridge.runJobs();
      if (outcome) return outcome[0];
      throw new BagError("script", "The script awaits a promise that nothing will settle");
    } catch (error) {
      const explained = error instanceof ScriptError ? this.loader.explainMissingExport(error) : error;
      if (explained instanceof BagError) explained.place ??= this.loader.startOf(name);
      throw explained;
    }
  }

  private stack(): string {
    if (!this.bridge.running || this.locating) return "";
    this.locating = true;
    try {
      return String(this.bridge.callGuest(GUEST_FUNCTIONS.stack));
    } finally {
      this.locating = false;
    }
  }

  private poll(): void {
    if (this.locating) return;
    try {
      this.bridge.checkLimits();
    } catch (error) {
      if (error instanceof BagError) error.place ??= this.currentPlace();
      throw error;
    }
  }
}
