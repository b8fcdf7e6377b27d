/** Defined by the build: loads a library from its own bundle in `dist/`. */
declare const loadBundledLibrary: ((name: string) => unknown) | undefined;

/**
 * A third-party library that loads on first use, synchronously, since a script's calls cannot wait.
 * The build finds each call by its literal name and bundles that library apart.
 */
export function lazyLibrary<Exports>(name: string): () => Exports {
  let exports: Exports | undefined;
  return () => {
    exports ??= (
      typeof loadBundledLibrary === "function"
        ? loadBundledLibrary(name)
        : process.getBuiltinModule("node:module").createRequire(import.meta.url)(name)
    ) as Exports;
    return exports;
  };
}

/** Where in `dist/` the build puts a library. */
export function libraryFileName(name: string): string {
  return `libraries/${name.replace(/[^\w.-]+/g, "_")}.cjs`;
}
