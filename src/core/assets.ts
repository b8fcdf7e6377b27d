import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** Defined by the build: the folder of the running bundle. */
declare const bundleFolder: string | undefined;

/** The path of a file that the build put into `dist/assets/` (see `scripts/assets/`). */
export function assetPath(name: string): string {
  const dist = typeof bundleFolder === "string" ? bundleFolder : fileURLToPath(new URL("../../dist", import.meta.url));
  return join(dist, "assets", name);
}

export function readAsset(name: string): Buffer {
  return readFileSync(assetPath(name));
}

export function assetModule(name: string): WebAssembly.Module {
  return new WebAssembly.Module(readAsset(name) as BufferSource);
}
