import type { Environment, InputFile } from "../core/environment.ts";
import { BagError, type Place } from "../core/errors.ts";
import { suggestName } from "../core/suggest.ts";
import { unknownModule } from "./core-binding.ts";
import type { Registry } from "./registry.ts";
import { prepareFile, prepareSnippet, type Script, type Snippet } from "./script.ts";
import type { StackFrame } from "./script-error.ts";

const FRAME = /^\s+at (?:(.*?) \()?(.+?)(?::(\d+)(?::(\d+))?)?\)?$/;
const IS_PATH = /^(\.{1,2}[/\\]|[/\\]|[a-z]:[/\\]|(file|data|https?):)/i;

/** Finds and prepares the modules that a script imports, and maps QuickJS's positions back to the user's. */
export class ModuleLoader {
  /** By the name that QuickJS knows. It shows in `error.stack`, so it is not the host's path. */
  private readonly scripts = new Map<string, Script>();
  private readonly namesByPath = new Map<string, string>();
  private readonly paths = new Set<string>();

  constructor(
    private readonly registry: Registry,
    private readonly environment: Environment,
    private readonly onSource: (text: string) => void,
  ) {}

  get fileCount(): number {
    return this.paths.size;
  }

  addFile(file: InputFile): string {
    const name = this.namesByPath.get(file.path) ?? this.add(prepareFile(file, this.environment.log));
    this.namesByPath.set(file.path, name);
    return name;
  }

  addSnippet(snippet: Snippet): string {
    return this.add(prepareSnippet(snippet));
  }

  resolve(specifier: string, importerName: string): string {
    if (importerName.startsWith("bag:") && this.scripts.has(specifier)) return specifier;
    const importer = this.scripts.get(importerName);
    const request = importer?.imports.find((entry) => entry.specifier === specifier);
    try {
      if (IS_PATH.test(specifier)) return this.addFile(this.readModule(specifier, importer?.path));
      const name = this.registry.moduleNamed(specifier);
      if (name === undefined) throw unknownModule(specifier, this.registry);
      // A module's members load on first use, so only those that are asked for are exported.
      const asked = importer?.imports.filter((entry) => entry.specifier === specifier).flatMap((entry) => entry.names);
      const isPartial = importer && !importer.importsDynamically && asked?.length && !asked.includes("*");
      return isPartial ? `bag:${name}?${encodeURIComponent(JSON.stringify(asked))}` : `bag:${name}`;
    } catch (error) {
      if (error instanceof BagError && request) error.place ??= request.place();
      throw error;
    }
  }

  sourceOf(name: string): string {
    const script = this.scripts.get(name);
    if (script) return script.code;
    const [module, asked] = name.slice("bag:".length).split("?");
    const wanted: string[] | undefined = asked ? JSON.parse(decodeURIComponent(asked)) : undefined;
    const exports = this.exportsOf(module)
      .filter((key) => !wanted || wanted.includes(key))
      .map((key, index) => `const m${index} = module.${key}; export { m${index} as ${key} };`);
    return `const module = __bag.module(${JSON.stringify(module)}); ${exports.join(" ")}`;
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

  /** The frames of the user's own code in a stack trace. */
  framesOf(stack: string, limit = Number.POSITIVE_INFINITY): StackFrame[] {
    const frames: StackFrame[] = [];
    for (const [script, match] of this.userFrames(stack)) {
      const place = match[3] ? script.placeOf(Number(match[3]), Number(match[4] ?? 1)) : script.start;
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
    for (const [script] of this.userFrames(stack)) return script.path;
    return [...this.paths][0];
  }

  startOf(name: string): Place | undefined {
    return this.scripts.get(name)?.start;
  }

  private *userFrames(stack: string): Generator<[Script, RegExpExecArray]> {
    for (const line of stack.split("\n")) {
      const match = line.length < 5000 ? FRAME.exec(line) : null;
      const script = match && this.scripts.get(match[2]);
      if (script) yield [script, match];
    }
  }

  private add(script: Script): string {
    const plain = script.start.file.slice(-200).replace(/[\p{Cc}():]/gu, "_");
    const name = this.scripts.has(plain) ? `${plain}#${this.scripts.size}` : plain;
    this.scripts.set(name, script);
    this.paths.add(script.path);
    this.onSource(script.code);
    return name;
  }

  private exportsOf(module: string): string[] {
    return [...new Set([...Object.keys(this.registry.describe("module", module).members), "default"])];
  }

  /** As in TypeScript, "./name" and "./name.js" also find "./name.ts". */
  private readModule(specifier: string, from: string | undefined): InputFile {
    const options = { from, what: "module" };
    const isLocal = !/^(data|https?):/i.test(specifier);
    const candidates = [specifier, specifier.replace(/\.(m?)js$/, ".$1ts"), `${specifier}.js`, `${specifier}.ts`];
    const found = isLocal ? candidates.find((name) => this.environment.files.exists(name, options)) : undefined;
    return this.environment.files.read(found ?? specifier, options);
  }
}
