import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { packageFolder, ROOT } from "../build/project.ts";
import type { AssetTask } from "./asset-task.ts";

export default {
  packages: ["@hyzyla/pdfium"],
  run: (folder) =>
    copyFileSync(join(ROOT, packageFolder("@hyzyla/pdfium"), "dist/pdfium.wasm"), join(folder, "pdfium.wasm")),
} satisfies AssetTask;
