// What a specifier names: a module of bag's, a file, or a file of an npm package.
import { isAbsolute } from "node:path";
import type { FileGate, InputFile, ReadOptions } from "../core/environment.ts";
import { BagError } from "../core/errors.ts";
import { unknownModule } from "./core-binding.ts";
import type { Manner, Resolver } from "./packages/resolve.ts";
import type { Registry } from "./registry.ts";

const IS_PATH = /^(\.{1,2}([/\\]|$)|[/\\]|[a-z]:[/\\]|(file|data|https?):)/i;
const IS_OURS = /^(bag:|glu\.|xml\.)/;
const IS_LITERAL = /\.(json|css|tsx?)$/;
const ENDINGS = [".js", ".ts", ".tsx", ".jsx"];

export type Found =
  | { readonly kind: "bag"; readonly name: string }
  | { readonly kind: "file" | "package"; readonly file: InputFile }
  | { readonly kind: "empty" };

export class ModuleFinder {
  constructor(
    private readonly registry: Registry,
    private readonly files: FileGate,
    private readonly resolver: Resolver,
  ) {}

  find(specifier: string, from: string | undefined, manner: Manner, isInPackage = false): Found {
    const name = this.registry.moduleNamed(specifier);
    if (name !== undefined) return { kind: "bag", name };
    const isPath = IS_PATH.test(specifier);
    if (isPath && !isInPackage) return { kind: "file", file: this.readOwn(specifier, from) };
    if (IS_OURS.test(specifier) || from === undefined || !isAbsolute(from))
      throw unknownModule(specifier, this.registry);
    const path = isPath ? this.resolver.relative(specifier, from) : this.resolver.bare(specifier, from, manner);
    return path === false ? { kind: "empty" } : { kind: "package", file: this.files.read(path, { what: "module" }) };
  }

  /** As in TypeScript, "./name" and "./name.js" also find "./name.ts", and "./folder" its index. */
  private readOwn(specifier: string, from: string | undefined): InputFile {
    const options = { from, what: "module" };
    if (/^(data|https?):/i.test(specifier)) return this.files.read(specifier, options);
    // These are nearly always there as they are named, which spares a look.
    const exact = IS_LITERAL.test(specifier) ? this.readIfThere(specifier, options) : undefined;
    if (exact) return exact;
    const typed = [specifier.replace(/\.([cm]?)js(x?)$/, ".$1ts$2"), specifier.replace(/\.js$/, ".tsx")];
    const completed = [specifier, `${specifier}/index`].flatMap((stem) => ENDINGS.map((ending) => stem + ending));
    const hasEnding = /\.\w+$/.test(specifier);
    const candidates = hasEnding ? [specifier, ...typed, ...completed] : completed;
    return this.files.read(candidates.find((name) => this.files.exists(name, options)) ?? specifier, options);
  }

  private readIfThere(specifier: string, options: ReadOptions): InputFile | undefined {
    try {
      return this.files.read(specifier, options);
    } catch (error) {
      if (error instanceof BagError && error.kind === "file") return undefined;
      throw error;
    }
  }
}
