import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { packageFolder, ROOT } from "../build/project.ts";
import type { AssetTask } from "./asset-task.ts";

export default {
  packages: ["harfbuzzjs"],
  run(folder) {
    for (const name of ["harfbuzz.wasm", "harfbuzz-subset.wasm"]) {
      copyFileSync(join(ROOT, packageFolder("harfbuzzjs"), "dist", name), join(folder, name));
    }
  },
} satisfies AssetTask;
