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
  writeFileSync,
} from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { sharedCache } from "../../core/bounded-cache.ts";
import type { Budget } from "../../core/environment.ts";
import { statOf } from "../../core/stat.ts";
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
import { stampOf } from "./file-stamp.ts";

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

/** What a thread has last seen of some folders. */
interface Survey {
  readonly index: Index;
  readonly faces: readonly IndexedFace[];
  /** Of each folder that was looked for. */
  readonly stamps: ReadonlyMap<string, string>;
  readonly time: number;
}

const surveys = sharedCache<string, Survey>(4);

/** A system has thousands of fonts. For this long, only a change to one of their folders has them all looked at again. */
const TRUSTED_MS = 1000;

/**
 * The faces below the folders, in the order of their paths; the same array while they are the same. Only new and
 * changed files are read. `cacheFile`, which is for the system's folders, lets other processes gain from that too.
 */
export function indexFonts(folders: readonly string[], budget: Budget, cacheFile?: string): readonly IndexedFace[] {
  const key = [cacheFile, ...folders].join("\0");
  const last = surveys.get(key);
  if (last && cacheFile && isRecent(last)) return last.faces;
  const cached = last?.index ?? (cacheFile ? readCache(cacheFile) : {});
  const index: Index = {};
  const walk = { visited: new Set<string>(), stamps: new Map<string, string>() };
  let changed = false;
  for (const path of folders.flatMap((folder) => fontFiles(folder, walk, 0))) {
    budget.check();
    const stats = statOf(path);
    if (!stats?.isFile()) continue;
    const stamp = cacheFile ? `${stats.size} ${stats.mtimeMs}` : stampOf(stats);
    const isKnown = cached[path]?.stamp === stamp && Array.isArray(cached[path].faces);
    index[path] = isKnown ? cached[path] : { stamp, faces: attempt(() => readFaces(path)) ?? [] };
    changed ||= !isKnown;
  }
  changed ||= Object.keys(cached).length !== Object.keys(index).length;
  if (cacheFile && changed) writeCache(cacheFile, index);
  const faces = last && !changed ? last.faces : Object.values(index).flatMap((file) => file.faces);
  return surveys.set(key, { index, faces, stamps: walk.stamps, time: Date.now() }).faces;
}

function isRecent({ time, stamps }: Survey): boolean {
  if (Math.abs(Date.now() - time) > TRUSTED_MS) return false;
  return [...stamps].every(([folder, stamp]) => stampOf(statOf(folder)) === stamp);
}

/** A folder may hold what cannot be read, and the cache may be out of reach. Neither is the document's fault. */
function attempt<Value>(action: () => Value): Value | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function fontFiles(
  folder: string,
  walk: { visited: Set<string>; stamps: Map<string, string> },
  depth: number,
): string[] {
  const { visited, stamps } = walk;
  const stats = statOf(folder);
  stamps.set(folder, stampOf(stats));
  const real = stats && attempt(() => realpathSync.native(folder));
  if (!real || visited.has(real) || depth > MAX_FOLDER_DEPTH) return [];
  visited.add(real);
  const entries = attempt(() => readdirSync(folder, { withFileTypes: true })) ?? [];
  return entries
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      if (entry.name.startsWith(".")) return [];
      if (FONT_ENDING.test(entry.name)) return [join(folder, entry.name)];
      return entry.isFile() ? [] : fontFiles(join(folder, entry.name), walk, depth + 1);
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
