import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import type { AssetTask } from "../assets/asset-task.ts";
import { DIST, NODE_BUNDLE, packageFolder, packageVersion, projectFiles, ROOT, readProjectFile } from "./project.ts";
import { unlessFresh } from "./stamp.ts";

/** Runs the tasks in `scripts/assets/`. Returns the folders of the packages that the assets come from. */
export async function buildAssets(): Promise<string[]> {
  const folder = join(DIST, "assets");
  mkdirSync(folder, { recursive: true });
  const packages: string[] = [];
  for (const file of projectFiles("scripts/assets", /^scripts\/assets\/[^/]+(?<!\.d)\.ts$/)) {
    const task: AssetTask | undefined = (await import(pathToFileURL(join(ROOT, file)).href)).default;
    if (!task) continue;
    const run = async (): Promise<void> => task.run(folder);
    // A task without packages copies the project's own files, which can change at any time.
    if (task.packages.length === 0) await run();
    else
      await unlessFresh(
        file,
        [await codeOf(file), ...(task.sources ?? []).map(readProjectFile), ...task.packages.map(packageVersion)],
        run,
      );
    packages.push(...task.packages.map(packageFolder));
  }
  return packages;
}

/** A task's code, with all that it imports from the project. */
async function codeOf(file: string): Promise<string> {
  const result = await build({
    ...NODE_BUNDLE,
    entryPoints: [file],
    format: "esm",
    packages: "external",
    write: false,
  });
  return result.outputFiles[0].text;
}
