import { copyFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { AssetTask } from "./asset-task.ts";

const PACKAGE = "@jitl/quickjs-wasmfile-release-sync";

export default {
  packages: [PACKAGE],
  run: (folder) =>
    copyFileSync(createRequire(import.meta.url).resolve(`${PACKAGE}/wasm`), join(folder, "quickjs.wasm")),
} satisfies AssetTask;
