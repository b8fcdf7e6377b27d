// The files of npm packages that one sandbox has asked for.
import type { InputFile } from "../../core/environment.ts";
import type { Place } from "../../core/errors.ts";
import { GuestException, type Pointer, type QuickJs } from "../quickjs.ts";
import type { PackageCache } from "./cache.ts";
import type { Resolver } from "./resolve.ts";
import { compileUnit, isEsModule, prepareUnit, type Unit } from "./unit.ts";

const IS_INSTALLED = /[/\\]node_modules[/\\]/;
const IS_CODE = /\.([cm]?[jt]sx?|json)$/i;

export class Packages {
  /** By path. */
  readonly prepared: PackageCache["prepared"] = new Map();
  private readonly byName = new Map<string, { readonly unit: Unit; readonly path: string }>();

  constructor(
    readonly resolver: Resolver,
    private readonly cache: PackageCache | undefined,
  ) {}

  /**
   * Whether an import of the file makes a unit of it. A module of a workspace is the user's own, and is run as one:
   * with the operators on dimensions, and with top-level `await`.
   */
  takes(file: InputFile, isFromPackage: boolean): boolean {
    if (IS_INSTALLED.test(file.path) || /\.c[jt]s$/i.test(file.path)) return true;
    return isFromPackage && /\.js$/i.test(file.path) && !this.isModule(file);
  }

  /** Returns the unit's name. */
  add(file: InputFile): string {
    const known = this.prepared.get(file.path);
    if (known) return known.unit.name;
    const plain = file.name.slice(-200).replace(/[\p{Cc}():]/gu, "_");
    const name = this.byName.has(plain) ? `${plain}#${this.byName.size}` : plain;
    const cached = this.cache?.prepared.get(file.path);
    const isCurrent = cached?.unit.name === name && cached.bytes.equals(file.bytes);
    const entry = isCurrent
      ? cached
      : { bytes: Buffer.from(file.bytes), unit: prepareUnit(file, name, this.isModule(file)) };
    this.prepared.set(file.path, entry);
    this.byName.set(name, { unit: entry.unit, path: file.path });
    return name;
  }

  unitOf(file: InputFile): Unit | undefined {
    return this.byName.get(this.add(file))?.unit;
  }

  named(name: string): { readonly unit: Unit; readonly path: string } | undefined {
    return this.byName.get(name);
  }

  /** Columns change when a module becomes a function, so only the line is given. */
  placeOf(name: string, line: number | undefined): Place | undefined {
    return this.byName.has(name) ? { file: name, line } : undefined;
  }

  /** The unit's function, or its syntax error. */
  compile(quickjs: QuickJs, name: string): Pointer {
    const unit = this.byName.get(name)?.unit;
    const compiled = unit && quickjs.compiled?.get(unit);
    try {
      return compiled ? quickjs.duplicate(compiled) : unit ? compileUnit(quickjs, unit) : 0;
    } catch (error) {
      if (error instanceof GuestException) return error.value;
      throw error;
    }
  }

  private isModule(file: InputFile): boolean {
    return IS_CODE.test(file.path) && isEsModule(file, this.resolver.isDeclaredModule(file.path));
  }
}
