import { cpSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { TEMPLATES } from "../../src/cli/templates.ts";
import { ROOT } from "../build/project.ts";
import type { AssetTask } from "./asset-task.ts";

export default {
  packages: [],
  run(folder) {
    rmSync(join(folder, "templates"), { recursive: true, force: true });
    for (const [name, { origin }] of TEMPLATES) {
      // An example's picture, and what a run of it left behind, are no part of a new project.
      const filter = (path: string): boolean =>
        basename(path) !== `${basename(origin)}.png` && !/(\.pdf|-aux\.json)$/.test(path);
      cpSync(join(ROOT, origin), join(folder, "templates", name), { recursive: true, filter });
    }
  },
} satisfies AssetTask;
