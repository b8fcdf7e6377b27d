// What a warm thread keeps of a template's packages: their prepared files, and a QuickJS in which those are compiled.
import { sharedCache } from "../../core/bounded-cache.ts";
import type { Pointer } from "../quickjs.ts";
import type { Snapshot } from "../snapshot.ts";
import type { Unit } from "./unit.ts";

/**
 * A job gets a unit from here only by reading an equal file through its own gate, and compiled code only for such a
 * unit. None of that code has run, so nothing of one job reaches the next.
 */
export interface PackageCache {
  /** By path. Each job leaves the files that it used, and no others. */
  prepared: Map<string, { readonly bytes: Buffer; readonly unit: Unit }>;
  compiled?: {
    readonly snapshot: Snapshot;
    readonly memorySize: number;
    readonly functions: ReadonlyMap<Unit, Pointer | undefined>;
  };
}

export const MAX_CACHED_TEMPLATES = 4;

const caches = sharedCache<string, PackageCache>(MAX_CACHED_TEMPLATES / 2);

/** A template without packages takes no place in the cache. */
export function packageCacheOf(template: string): PackageCache | undefined {
  const cache = caches.get(template);
  return cache?.prepared.size ? cache : undefined;
}

export function keepPackages(template: string, prepared: PackageCache["prepared"]): void {
  const cache = caches.get(template);
  if (cache) Object.assign(cache, { prepared, compiled: prepared.size > 0 ? cache.compiled : undefined });
  else if (prepared.size > 0) caches.set(template, { prepared });
}
