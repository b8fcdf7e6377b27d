// The static imports among the ES modules of packages. They are followed ahead of the run, to find top-level `await`.
import type { InputFile } from "../../core/environment.ts";
import { BagError } from "../../core/errors.ts";
import { isAsset } from "../imported-assets.ts";
import type { Found, ModuleFinder } from "../module-finder.ts";
import type { Packages } from "./packages.ts";

export class PackageImports {
  private readonly found = new Map<string, Found>();
  /** The paths from which no `await` is reached. */
  private readonly synchronous = new Set<string>();

  constructor(
    private readonly finder: ModuleFinder,
    private readonly packages: Packages,
  ) {}

  find(specifier: string, importer: string): Found {
    const key = `${importer}\0${specifier}`;
    const found = this.found.get(key) ?? this.finder.find(specifier, importer, "import", true);
    this.found.set(key, found);
    return found;
  }

  /** Whether the file, or one that it imports, has a top-level `await`. It must then run as a module, not as a unit. */
  awaits(first: InputFile): boolean {
    const reached = new Map([[first.path, first]]);
    for (const file of reached.values()) {
      const unit = this.synchronous.has(file.path) ? undefined : orNothing(() => this.packages.unitOf(file));
      if (unit?.awaits) return true;
      for (const specifier of unit?.imports ?? []) {
        const found = orNothing(() => this.find(specifier, file.path));
        if (found?.kind === "package" && !isAsset(found.file.path)) reached.set(found.file.path, found.file);
      }
    }
    for (const path of reached.keys()) this.synchronous.add(path);
    return false;
  }
}

/** The run reports what is wrong, if it gets there. */
function orNothing<Value>(attempt: () => Value): Value | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof BagError && error.kind !== "limit") return undefined;
    throw error;
  }
}
