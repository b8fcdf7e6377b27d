// Finds the file that a specifier names, as Node and bundlers do (https://nodejs.org/api/modules.html#all-together).
import { basename, dirname, join, resolve } from "node:path";
import type { FileGate } from "../../core/environment.ts";
import { BagError } from "../../core/errors.ts";
import { lazyLibrary } from "../../core/library.ts";
import { decodeText } from "../../data/decode.ts";
import { parseJson } from "../../data/structured.ts";

const exportsMap = lazyLibrary<typeof import("resolve.exports")>("resolve.exports");

/** A sandbox has neither Node's modules nor a window, which makes it most like an edge function. */
const CONDITIONS = ["bag", "edge-light", "workerd", "browser"];
const ENDINGS = [".js", ".json", ".mjs", ".cjs", ".ts", ".tsx", ".jsx"];
const BARE = /^((?:@[^/\\]+\/)?[^/\\.][^/\\]*)(\/.*)?$/;

export type Manner = "import" | "require";

interface Manifest {
  readonly name?: string;
  readonly type?: string;
  readonly main?: string;
  readonly module?: string;
  readonly browser?: string | Readonly<Record<string, string | false>>;
  readonly exports?: unknown;
  readonly imports?: unknown;
}

export interface Package {
  readonly folder: string;
  readonly manifest: Manifest;
}

/** A path, or `false` for a module that its package replaces by an empty one. */
export type Target = string | false;

export class Resolver {
  private readonly packages = new Map<string, Package | undefined>();

  constructor(private readonly files: FileGate) {}

  /** The package that a file lies in. */
  private packageOf(path: string): Package | undefined {
    const folder = dirname(path);
    if (folder === path || basename(folder) === "node_modules") return undefined;
    return this.packageAt(folder) ?? this.packageOf(folder);
  }

  /** Whether Node would take the file for an ES module, whatever it holds. */
  isDeclaredModule(path: string): boolean {
    return /\.m[jt]s$/i.test(path) || this.packageOf(path)?.manifest.type === "module";
  }

  /** A specifier that is no path: a package with an optional subpath, or a "#name" of the importer's own package. */
  bare(specifier: string, from: string, manner: Manner): Target {
    const own = this.packageOf(from);
    const replaced = own && browserMapOf(own)[specifier];
    if (replaced === false) return false;
    if (own && replaced?.startsWith(".")) return this.required(resolve(own.folder, replaced), specifier, from);
    if (own && specifier.startsWith("#")) {
      const target = this.mapped("imports", own, specifier, manner);
      const isPath = target.startsWith(".") || target.startsWith("#");
      return isPath ? this.required(resolve(own.folder, target), specifier, from) : this.bare(target, from, manner);
    }
    const [, name, subpath = ""] = BARE.exec(replaced ?? specifier) ?? [];
    const isOwn = own?.manifest.exports !== undefined && own.manifest.name === name;
    const folder = isOwn ? own.folder : name && this.files.findPackage?.(name, from);
    if (!folder) throw this.missing(specifier, name, from);
    const found = this.packageAt(folder);
    const path = found?.manifest.exports ? this.mapped("exports", found, `.${subpath}`, manner) : `.${subpath}`;
    return this.required(resolve(folder, path), specifier, from);
  }

  /** A path within a package, whose ending or "/index.js" may be left out. */
  relative(specifier: string, from: string): Target {
    return this.required(resolve(dirname(from), specifier), specifier, from);
  }

  private required(path: string, specifier: string, from: string): Target {
    const file = this.fileAt(path) ?? this.entryOf(path);
    if (file === undefined) {
      throw new BagError("file", `There is no module "${specifier}"${this.askedBy(from)}`, {
        hint: "Check its spelling, or install the package again.",
      });
    }
    const owner = this.packageOf(file);
    for (const [key, value] of Object.entries(owner ? browserMapOf(owner) : {})) {
      if (!owner || !key.startsWith(".")) continue;
      const named = resolve(owner.folder, key);
      const isMeant = named === path || named === file || `${named}.js` === file;
      if (isMeant) return value ? (this.fileAt(resolve(owner.folder, value)) ?? file) : false;
    }
    return file;
  }

  private fileAt(path: string): string | undefined {
    const exact = [path, path.replace(/\.([cm]?)js(x?)$/, ".$1ts$2"), path.replace(/\.js$/, ".tsx")];
    return [...new Set(exact), ...ENDINGS.map((ending) => path + ending)].find(
      (candidate) => this.files.exists(candidate) && !this.isFolder(candidate),
    );
  }

  private entryOf(folder: string): string | undefined {
    const { browser, main, module } = this.packageAt(folder)?.manifest ?? {};
    for (const entry of [browser, main, module, "index"]) {
      const path = typeof entry === "string" ? resolve(folder, entry) : undefined;
      const file = path && path !== folder && (this.fileAt(path) ?? this.fileAt(join(path, "index")));
      if (file) return file;
    }
    return undefined;
  }

  private isFolder(path: string): boolean {
    // Packages such as "chart.js" are folders, so only below a package does an ending mean a file.
    if (/\.([cm]?[jt]sx?|json)$/.test(path) && !/node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+$/.test(path)) return false;
    try {
      return this.files.list(path).length >= 0;
    } catch (error) {
      if (error instanceof BagError && error.kind === "file") return false;
      throw error;
    }
  }

  private packageAt(folder: string): Package | undefined {
    if (!this.packages.has(folder)) {
      const path = join(folder, "package.json");
      const file = this.files.exists(path) ? this.files.read(path) : undefined;
      this.packages.set(folder, file && { folder, manifest: Object(parseJson(decodeText(file.bytes), file.name)) });
    }
    return this.packages.get(folder);
  }

  private mapped(field: "exports" | "imports", { manifest }: Package, entry: string, manner: Manner): string {
    const { name = "" } = manifest;
    // A package for Node alone may still get by without Node's modules.
    for (const more of [[], ["node"], ["import", "require"]]) {
      try {
        const options = { unsafe: true, conditions: [...CONDITIONS, manner, ...more] };
        const [target] = exportsMap()[field]({ ...manifest, name } as never, entry, options) ?? [];
        if (target) return target;
      } catch {
        // It throws where no condition fits.
      }
    }
    throw new BagError("file", `The package "${name}" does not offer "${entry}"`, {
      hint: `See "${field}" in its package.json.`,
    });
  }

  private missing(specifier: string, name: string | undefined, from: string): BagError {
    if (process.getBuiltinModule("node:module").isBuiltin(specifier)) {
      const asker = this.installedName(from);
      const subject = asker ? `The package "${asker}" needs` : "A script cannot use";
      return new BagError("script", `${subject} Node's module "${specifier}", which is not in the sandbox`, {
        hint: asker
          ? "Use a package that also runs in browsers, or do this work outside and pass its result as data."
          : 'Scripts import "bag:" modules such as "bag:fs", files, and npm packages.',
      });
    }
    return new BagError("script", `There is no module "${specifier}"${this.askedBy(from)}`, {
      hint: `For a package, run "npm install ${name ?? specifier}". For a file, write "./${specifier}".`,
    });
  }

  private askedBy(from: string): string {
    const name = this.installedName(from);
    return name ? `, which the package "${name}" needs` : "";
  }

  private installedName(path: string): string | undefined {
    return /.*node_modules[/\\]((?:@[^/\\]+[/\\])?[^/\\]+)/.exec(path)?.[1].replace("\\", "/");
  }
}

function browserMapOf({ manifest: { browser } }: Package): Readonly<Record<string, string | false | undefined>> {
  return Object.assign(Object.create(null), typeof browser === "object" ? browser : {});
}
