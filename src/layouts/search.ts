// Finds files by their bare names, in the layout's folder, the extra folders and all that lies below them.

import { basename, dirname, join } from "node:path";
import type { Environment, InputFile, ReadOptions } from "../core/environment.ts";
import { BagError } from "../core/errors.ts";
import type { LayoutOptions } from "./options.ts";

export const MAX_FOLDER_DEPTH = 12;
/** Such a name is taken for a file without asking the disk. */
const FILE_NAME = /\.[a-z][a-z\d]{1,4}$/i;
const URL_START = /^[a-z][a-z\d+.-]+:/i;

export class Search {
  private readonly found = new Map<string, string>();
  private readonly byName = new Map<string, string>();
  /** Folders are listed only until a name is found, the nearest first. */
  private readonly unlisted: { readonly path: string; readonly depth: number }[] = [];

  constructor(
    private readonly environment: Environment,
    private readonly layoutPath: string,
    private readonly options: Pick<LayoutOptions, "extraFolders" | "ignoresCase" | "pathRewrites">,
  ) {
    this.unlisted.push({ path: dirname(layoutPath), depth: 0 });
    for (const folder of options.extraFolders ?? []) this.addFolder(folder);
  }

  addFolder(name: string): void {
    const path = this.environment.files.resolve(name, { from: this.layoutPath, what: "folder" });
    this.unlisted.push({ path, depth: 0 });
  }

  /** A name that the gate can read. A URL is taken on trust. */
  find(written: string, from = this.layoutPath): string | undefined {
    const name = this.rewritten(written);
    if (URL_START.test(name) && !/^file:/i.test(name)) return name;
    const { files } = this.environment;
    const key = from === this.layoutPath ? name : `${from}\0${name}`;
    let path = this.found.get(key);
    if (path !== undefined || name === "") return path;
    path = files.exists(name, { from }) ? files.resolve(name, { from }) : this.findBelow(name);
    if (path !== undefined) this.found.set(key, path);
    return path;
  }

  /** Where there is no such file, the gate says why. */
  read(name: string, what: string, { from = this.layoutPath, place }: ReadOptions = {}): InputFile {
    return this.environment.files.read(this.find(name, from) ?? this.rewritten(name), { from, what, place });
  }

  private rewritten(name: string): string {
    const rewrites = Object.entries(this.options.pathRewrites ?? {});
    return rewrites.reduce((text, [part, other]) => text.replace(part, () => other), name);
  }

  private findBelow(written: string): string | undefined {
    if (basename(written) !== written) return undefined;
    const keyOf = (entry: string): string => (this.options.ignoresCase ? entry.toLowerCase() : entry);
    const name = keyOf(written);
    while (!this.byName.has(name)) {
      const folder = this.unlisted.shift();
      if (!folder) break;
      for (const entry of this.list(folder.path)) {
        const path = join(folder.path, entry);
        if (!this.byName.has(keyOf(entry))) this.byName.set(keyOf(entry), path);
        const mayBeFolder = !FILE_NAME.test(entry) && !entry.startsWith(".") && entry !== "node_modules";
        if (mayBeFolder && folder.depth < MAX_FOLDER_DEPTH) this.unlisted.push({ path, depth: folder.depth + 1 });
      }
    }
    return this.byName.get(name);
  }

  private list(path: string): string[] {
    this.environment.budget.check();
    try {
      return this.environment.files.list(path);
    } catch (error) {
      if (error instanceof BagError && error.kind === "file") return [];
      throw error;
    }
  }
}
