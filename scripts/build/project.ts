import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { BuildOptions, Metafile } from "esbuild";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const DIST = join(ROOT, "dist");

/** What every bundle that runs on Node has in common. */
export const NODE_BUNDLE = {
  absWorkingDir: ROOT,
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node20",
  metafile: true,
  legalComments: "none",
  logLevel: "error",
} as const satisfies BuildOptions;

/** The files at any depth below a folder of the project, as sorted paths from its root, with forward slashes. */
export function projectFiles(folder: string, pattern: RegExp): string[] {
  if (!existsSync(join(ROOT, folder))) return [];
  return readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
    .map((name) => `${folder}/${name.replaceAll(sep, "/")}`)
    .filter((path) => pattern.test(path))
    .sort();
}

export function readProjectFile(path: string): string {
  return readFileSync(join(ROOT, path), "utf8");
}

export function writeDistFile(name: string, content: string | Uint8Array, mode?: number): void {
  const path = join(DIST, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content, { mode });
}

/** The package that a specifier such as "@scope/name/file.js" points into. */
export function packageOf(specifier: string): string {
  return specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
}

export function packageFolder(name: string): string {
  return `node_modules/${name}`;
}

export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license?: string;
  readonly author?: string | { readonly name: string };
  readonly description?: string;
  readonly homepage?: string;
}

export function manifestOf(folder: string): Manifest {
  return JSON.parse(readProjectFile(`${folder}/package.json`));
}

export function packageVersion(name: string): string {
  return manifestOf(packageFolder(name)).version;
}

/** The folders of the packages that gave code to a bundle. */
export function bundledPackages(metafile: Metafile): string[] {
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.entries(output.inputs));
  const folders = inputs
    .filter(([, input]) => input.bytesInOutput > 0)
    .flatMap(([path]) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  return [...new Set(folders)];
}

/** Around a bundle that `loadBundle` runs. Adding them at run time would copy the whole text once more. */
export const BUNDLE_START =
  "(function (exports, require, module, __filename, __dirname, loadBundle, loadBundledLibrary) {";
export const BUNDLE_END = "\n})";
