import { cpSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../build/project.ts";
import type { AssetTask } from "./asset-task.ts";

export default {
  packages: [],
  run: (folder) => cpSync(join(ROOT, "stdlib/themes"), join(folder, "themes"), { recursive: true }),
} satisfies AssetTask;
