import type { InputFile } from "../core/environment.ts";
import { BagError, type Place } from "../core/errors.ts";
import { suggestName } from "../core/suggest.ts";
import { parseJson } from "../data/structured.ts";
import { importAsset, isAsset } from "./imported-assets.ts";
import { ModuleFinder } from "./module-finder.ts";
import type { PackageCache } from "./packages/cache.ts";
import { unitFacade, valueFacade } from "./packages/facade.ts";
import { PackageImports } from "./packages/imports.ts";
import { Packages } from "./packages/packages.ts";
import { Resolver } from "./packages/resolve.ts";
import type { RequiredModule } from "./protocol.ts";
import type { Registry } from "./registry.ts";
import { prepareFile, prepareSnippet, type Script, type Snippet } from "./script.ts";
import type { StackFrame } from "./script-error.ts";
import type { Session } from "./session.ts";

const FRAME = /^\s+at (?:(.*?) \()?(.+?)(?::(\d+)(?::(\d+))?)?\)?$/;

export interface LoaderHost {
  readonly session: Session;
  readonly packageCache: PackageCache | undefined;
  onSource(text: string): void;
  /** Runs a unit, and gives the names that it exports. */
  exportNames(unit: string): string[];
}

/** Finds and prepares the modules that a script imports, and maps QuickJS's positions back to the user's. */
export class ModuleLoader {
  /** By the name that QuickJS knows. It shows in `error.stack`, so it is not the host's path. */
  private readonly scripts = new Map<string, Script>();
  private readonly namesByPath = new Map<string, string>();
  /** As in any host of ES modules, a specifier names the same module each time. */
  private readonly resolved = new Map<string, string>();
  private readonly paths = new Set<string>();
  /** Modules that stand for what is no ES module: their code by name, and the reverse. */
  private readonly facades = new Map<string, string>();
  private readonly facadeNames = new Map<string, string>();
  private readonly finder: ModuleFinder;
  private readonly imports: PackageImports;
  readonly packages: Packages;

  constructor(
    private readonly registry: Registry,
    private readonly host: LoaderHost,
  ) {
    const resolver = new Resolver(host.session.environment.files);
    this.finder = new ModuleFinder(registry, host.session.environment.files, resolver);
    this.packages = new Packages(resolver, host.packageCache);
    this.imports = new PackageImports(this.finder, this.packages);
  }

  get fileCount(): number {
    return this.paths.size;
  }

  addFile(file: InputFile): string {
    const name = this.namesByPath.get(file.path) ?? this.add(prepareFile(file, this.host.session.environment.log));
    this.namesByPath.set(file.path, name);
    return name;
  }

  addSnippet(snippet: Snippet): string {
    return this.add(prepareSnippet(snippet));
  }

  /** The specifiers of a module's static imports. */
  importsOf(name: string): Set<string> {
    return new Set(this.scripts.get(name)?.imports.map(({ specifier }) => specifier));
  }

  /** The name under which QuickJS then asks for the module's source. */
  resolve(specifier: string, importerName: string, exportNames = this.host.exportNames): string {
    if (importerName.startsWith("bag:") && this.scripts.has(specifier)) return specifier;
    const key = `${importerName}\0${specifier}`;
    const name = this.resolved.get(key) ?? this.resolveAnew(specifier, importerName, exportNames);
    this.resolved.set(key, name);
    return name;
  }

  private resolveAnew(specifier: string, importerName: string, exportNames: LoaderHost["exportNames"]): string {
    const importer = this.scripts.get(importerName);
    const requests = importer?.imports.filter((entry) => entry.specifier === specifier) ?? [];
    const names = requests.flatMap((entry) => entry.names);
    // A module's members load on first use, so only those that are asked for are exported.
    const asked = requests.length > 0 && !importer?.importsDynamically && !names.includes("*") ? names : undefined;
    try {
      const found = this.finder.find(specifier, importer?.path ?? this.packages.named(importerName)?.path, "import");
      if (found.kind === "bag") {
        return asked?.length ? `bag:${found.name}?${encodeURIComponent(JSON.stringify(asked))}` : `bag:${found.name}`;
      }
      if (found.kind === "empty") return this.addFacade(valueFacade({}));
      if (isAsset(found.file.path)) return this.addFacade(valueFacade(this.assetValue(found.file)));
      if (!this.packages.takes(found.file, found.kind === "package") || this.imports.awaits(found.file))
        return this.addFile(found.file);
      const unit = this.packages.add(found.file);
      // Only running a CommonJS file tells all that it exports.
      const exported = asked ?? ["default", ...exportNames(unit)];
      return this.addFacade(unitFacade(unit, exported, specifier, requests[0]?.place()));
    } catch (error) {
      if (error instanceof BagError && requests.length > 0) error.place ??= requests[0].place();
      throw error;
    }
  }

  /** For `require`, in a unit or else in the script that is running. */
  require(specifier: string, unitName: string | undefined): RequiredModule {
    const importer = unitName === undefined ? undefined : this.packages.named(unitName);
    const from = importer?.path ?? this.host.session.callerFile();
    const found = importer?.unit.isModule
      ? this.imports.find(specifier, importer.path)
      : this.finder.find(specifier, from, "require", Boolean(importer));
    if (found.kind === "bag") return ["bag", found.name];
    if (found.kind === "empty") return ["value", {}];
    if (isAsset(found.file.path)) return ["value", this.assetValue(found.file)];
    const name = this.packages.add(found.file);
    if (this.packages.named(name)?.unit.awaits) {
      const hint = "Load the package with a static import, or with import() in the script itself.";
      throw new BagError("script", `${found.file.name} uses top-level await, so it cannot be required`, { hint });
    }
    if (!importer?.unit.isModule || this.packages.named(name)?.unit.isModule) return ["unit", name];
    return [this.packages.resolver.isDeclaredModule(importer.path) ? "whole" : "lenient", name];
  }

  sourceOf(name: string): string {
    const script = this.scripts.get(name);
    // Data stays out of the code, which is thus the same from job to job.
    if (script?.json !== undefined) return `export default __bag.json(${JSON.stringify(name)});`;
    const code = script?.code ?? this.facades.get(name);
    if (code !== undefined) return code;
    const [module, asked] = name.slice("bag:".length).split("?");
    const wanted: string[] | undefined = asked ? JSON.parse(decodeURIComponent(asked)) : undefined;
    const exports = this.exportsOf(module)
      .filter((key) => !wanted || wanted.includes(key))
      .map((key, index) => `const m${index} = module.${key}; export { m${index} as ${key} };`);
    return `const module = __bag.module(${JSON.stringify(module)}); ${exports.join(" ")}`;
  }

  jsonOf(name: string, check: boolean): string | undefined {
    const script = this.scripts.get(name);
    if (check && script?.json !== undefined) parseJson(script.json, script.start.file);
    return script?.json;
  }

  /** QuickJS names neither the line nor the right name when an import is misspelt. */
  explainMissingExport(error: BagError): BagError {
    const name = /Could not find export '(.+?)' in module/.exec(error.message)?.[1];
    if (name === undefined) return error;
    for (const script of [...this.scripts.values()].reverse()) {
      for (const { specifier, names, place } of script.imports) {
        const module = this.registry.moduleNamed(specifier);
        const known = module === undefined ? undefined : this.exportsOf(module);
        if (!names.includes(name) || known?.includes(name)) continue;
        const hint = known && suggestName(name, known);
        return new BagError("script", `"${specifier}" does not export "${name}"`, { place: place(), hint });
      }
    }
    return error;
  }

  /** The frames of the user's code and its packages in a stack trace. */
  framesOf(stack: string, limit = Number.POSITIVE_INFINITY): StackFrame[] {
    const frames: StackFrame[] = [];
    for (const match of framesIn(stack)) {
      const script = this.scripts.get(match[2]);
      const line = match[3] ? Number(match[3]) : undefined;
      const own = script && (line ? script.placeOf(line, Number(match[4] ?? 1)) : script.start);
      const place = own ?? this.packages.placeOf(match[2], line);
      if (!place) continue;
      const name = match[1] && !/^(<.*>|default)$/.test(match[1]) ? match[1] : undefined;
      if (frames.push({ ...place, name }) >= limit) break;
    }
    return frames;
  }

  /** The path of the user's code, if it all comes from one file. It spares a stack trace. */
  onlyFile(): string | undefined {
    return this.paths.size === 1 ? [...this.paths][0] : undefined;
  }

  innermostFile(stack: string): string | undefined {
    for (const match of framesIn(stack)) {
      const script = this.scripts.get(match[2]);
      if (script) return script.path;
    }
    return [...this.paths][0];
  }

  startOf(name: string): Place | undefined {
    return this.scripts.get(name)?.start;
  }

  private add(script: Script): string {
    const plain = script.start.file.slice(-200).replace(/[\p{Cc}():]/gu, "_");
    const name = this.scripts.has(plain) ? `${plain}#${this.scripts.size}` : plain;
    this.scripts.set(name, script);
    this.paths.add(script.path);
    this.host.onSource(script.code);
    return name;
  }

  private exportsOf(module: string): string[] {
    return [...new Set([...Object.keys(this.registry.describe("module", module).members), "default"])];
  }

  private assetValue(file: InputFile): string | undefined {
    return importAsset(file, [...this.paths], this.host.session);
  }

  /** Equal code is one module, so a package has one namespace for all who import the whole of it. */
  private addFacade(code: string): string {
    const name = this.facadeNames.get(code) ?? `bag:facade/${this.facades.size}`;
    this.facadeNames.set(code, name);
    this.facades.set(name, code);
    return name;
  }
}

function* framesIn(stack: string): Generator<RegExpExecArray> {
  for (const line of stack.split("\n")) {
    const match = line.length < 5000 ? FRAME.exec(line) : null;
    if (match) yield match;
  }
}
