// What the font files in some folders hold, found without reading them whole.
import {
  closeSync,
  fstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import type { Budget } from "../../core/environment.ts";
import { type Coverage, readCoverage } from "../../font/coverage.ts";
import { COLOR_TABLES, DESCRIBING_TABLES, describeFace, type FaceDescription } from "../../font/describe.ts";
import {
  FontDefect,
  faceOffsets,
  type ReadRange,
  readDirectory,
  readTables,
  requireTable,
  type Tables,
} from "../../font/sfnt.ts";
import { isWoff, unpackWoff } from "../../font/woff.ts";

export interface IndexedFace {
  readonly path: string;
  readonly index: number;
  readonly description: FaceDescription;
  readonly isColor: boolean;
  readonly coverage: Coverage;
}

interface IndexedFile {
  /** The file's size and time of change. */
  readonly stamp: string;
  readonly faces: readonly IndexedFace[];
}

type Index = Record<string, IndexedFile>;

const INDEX_VERSION = 1;
const FONT_ENDING = /\.(ttf|otf|ttc|otc|woff2?)$/i;
export const MAX_FOLDER_DEPTH = 12;

export function systemFontFolders(): string[] {
  const { env, platform } = process;
  const home = homedir();
  if (platform === "darwin") return [join(home, "Library/Fonts"), "/Library/Fonts", "/System/Library/Fonts"];
  if (platform === "win32") {
    return [join(env.LOCALAPPDATA ?? home, "Microsoft/Windows/Fonts"), join(env.WINDIR ?? "C:/Windows", "Fonts")];
  }
  const shared = (env.XDG_DATA_DIRS || "/usr/local/share:/usr/share").split(":");
  const data = [env.XDG_DATA_HOME || join(home, ".local/share"), ...shared];
  return [join(home, ".fonts"), ...data.map((folder) => join(folder, "fonts"))];
}

export function systemIndexFile(): string {
  const { env, platform } = process;
  const usual =
    platform === "win32" ? env.LOCALAPPDATA : join(homedir(), platform === "darwin" ? "Library/Caches" : ".cache");
  return join(env.XDG_CACHE_HOME || usual || homedir(), "bag", "font-index.json");
}

/** The faces below the folders, in the order of their paths. With `cacheFile`, only new and changed files are read. */
export function indexFonts(folders: readonly string[], budget: Budget, cacheFile?: string): IndexedFace[] {
  const cached = cacheFile ? readCache(cacheFile) : {};
  const index: Index = {};
  const visited = new Set<string>();
  let changed = false;
  for (const path of folders.flatMap((folder) => fontFiles(folder, visited, 0))) {
    budget.check();
    const stats = attempt(() => statSync(path));
    if (!stats?.isFile()) continue;
    const stamp = `${stats.size} ${stats.mtimeMs}`;
    const isKnown = cached[path]?.stamp === stamp && Array.isArray(cached[path].faces);
    index[path] = isKnown ? cached[path] : { stamp, faces: attempt(() => readFaces(path)) ?? [] };
    changed ||= !isKnown;
  }
  if (cacheFile && (changed || Object.keys(cached).length !== Object.keys(index).length)) writeCache(cacheFile, index);
  return Object.values(index).flatMap(({ faces }) => faces);
}

/** A folder may hold what cannot be read, and the cache may be out of reach. Neither is the document's fault. */
function attempt<Value>(action: () => Value): Value | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function fontFiles(folder: string, visited: Set<string>, depth: number): string[] {
  const real = attempt(() => realpathSync.native(folder));
  if (!real || visited.has(real) || depth > MAX_FOLDER_DEPTH) return [];
  visited.add(real);
  const entries = attempt(() => readdirSync(folder, { withFileTypes: true })) ?? [];
  return entries
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      if (entry.name.startsWith(".")) return [];
      if (FONT_ENDING.test(entry.name)) return [join(folder, entry.name)];
      return entry.isFile() ? [] : fontFiles(join(folder, entry.name), visited, depth + 1);
    });
}

function readFaces(path: string): IndexedFace[] {
  return readSomeTables(path, ["cmap", ...DESCRIBING_TABLES]).map((tables, index) => ({
    path,
    index,
    description: describeFace(tables),
    isColor: COLOR_TABLES.some((tag) => tables.has(tag)),
    coverage: readCoverage(requireTable(tables, "cmap", 4)),
  }));
}

/** For each face of a file. The tables that `tags` leaves out may be empty. */
export function readSomeTables(path: string, tags: readonly string[]): Tables[] {
  const file = openSync(path, "r");
  try {
    const { size } = fstatSync(file);
    const read: ReadRange = (offset, length) => {
      if (offset + length > size) throw new FontDefect("is cut short");
      const bytes = Buffer.alloc(length);
      readSync(file, bytes, 0, length, offset);
      return bytes;
    };
    if (isWoff(read(0, 4))) return unpackWoff(read(0, size)).map((unpack) => unpack());
    return faceOffsets(read).map((offset) =>
      readTables(
        read,
        readDirectory(read, offset).map((record) => (tags.includes(record.tag) ? record : { ...record, length: 0 })),
      ),
    );
  } finally {
    closeSync(file);
  }
}

function readCache(file: string): Index {
  const cache = attempt(() => JSON.parse(readFileSync(file, "utf8")));
  return (cache?.version === INDEX_VERSION && cache.files) || {};
}

function writeCache(file: string, files: Index): void {
  const temporary = `${file}.${process.pid}-${Math.random().toString(36).slice(2)}`;
  attempt(() => {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(temporary, JSON.stringify({ version: INDEX_VERSION, files }));
    renameSync(temporary, file);
  });
  attempt(() => rmSync(temporary, { force: true }));
}
