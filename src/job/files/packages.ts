// Which folders count as the npm packages of a script.

import { readFileSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { statOf } from "../../core/stat.ts";
import { stepsBelow } from "./disk.ts";

/** The folders in which Node would look for the package, the nearest first. */
export function packageCandidates(name: string, from: string): string[] {
  return foldersAbove(from)
    .filter((folder) => basename(folder) !== "node_modules")
    .map((folder) => join(folder, "node_modules", name));
}

/**
 * Whether a script at `from` may read the package in `folder`, where a candidate leads once its links are resolved.
 * A link may lead to an installed package, as pnpm's do, or to a member of the script's workspace, but not just anywhere.
 */
export function isPackageOf(folder: string, from: string): boolean {
  if (!statOf(join(folder, "package.json"))?.isFile()) return false;
  const steps = folder.split(sep);
  if (steps.at(steps.at(-2)?.startsWith("@") ? -3 : -2) === "node_modules") return true;
  return foldersAbove(from).some((root) => {
    const below = stepsBelow(root, folder);
    return below?.length && below.every((step) => !step.startsWith(".")) && isWorkspace(root);
  });
}

function foldersAbove(path: string): string[] {
  const folder = dirname(path);
  return folder === path ? [] : [folder, ...foldersAbove(folder)];
}

function isWorkspace(folder: string): boolean {
  if (statOf(join(folder, "pnpm-workspace.yaml"))) return true;
  const manifest = join(folder, "package.json");
  try {
    return statOf(manifest)?.isFile() === true && JSON.parse(readFileSync(manifest, "utf8")).workspaces !== undefined;
  } catch {
    return false;
  }
}
