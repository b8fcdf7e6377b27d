import { copyFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { AssetTask } from "./asset-task.ts";

/** The package behind quickjs-emscripten's `RELEASE_SYNC`. */
const VARIANT = "@jitl/quickjs-wasmfile-release-sync";

export default {
  packages: ["quickjs-emscripten", VARIANT],
  run(folder) {
    const library = createRequire(import.meta.url).resolve("quickjs-emscripten");
    copyFileSync(createRequire(library).resolve(`${VARIANT}/wasm`), join(folder, "quickjs.wasm"));
  },
} satisfies AssetTask;
