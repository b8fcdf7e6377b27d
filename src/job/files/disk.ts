import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fchmodSync,
  lstatSync,
  mkdirSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { BagError, messageOf } from "../../core/errors.ts";
import { statOf } from "../../core/stat.ts";

const MAX_LINKS = 40;

const REASONS: Readonly<Record<string, string>> = {
  EACCES: "the system denies permission",
  EPERM: "the system denies permission, or another program has it open",
  EBUSY: "another program has it open",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of its path is not a folder",
  EEXIST: "a part of its path is not a folder",
  ENOENT: "it does not exist",
  ENOSPC: "the disk is full",
  EROFS: "the disk is read-only",
  ENAMETOOLONG: "its name is too long",
  ELOOP: "its symbolic links form a loop",
};

export function reasonOf(error: unknown): string {
  return REASONS[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
}

/** The path with every symbolic link resolved, also where the file, or what a link points to, does not exist yet. */
export function realPath(path: string, { isDoubtful = false, links = 0 } = {}): string {
  // To ask first costs far less than an exception.
  const existing = isDoubtful && !existsSync(path) ? undefined : existingPath(path);
  if (existing !== undefined) return existing;
  // /dev/stdin and /dev/fd/63 are links to a pipe, which has no path.
  if (dirname(path) === path || (isSystemPath(path) && statOf(path)?.isFile() === false)) return path;
  const real = join(realPath(dirname(path), { isDoubtful: true, links }), basename(path));
  const target = links < MAX_LINKS ? linkTarget(real) : undefined;
  return target === undefined ? real : realPath(resolve(dirname(real), target), { links: links + 1 });
}

function existingPath(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

/** The path with each step composed or decomposed as it is on disk. */
export function storedForm(path: string): string {
  if (path.normalize("NFC") === path.normalize("NFD") || dirname(path) === path || statOf(path)) return path;
  const [folder, step] = [storedForm(dirname(path)), basename(path)];
  const forms = [step, step.normalize("NFC"), step.normalize("NFD")].map((form) => join(folder, form));
  return forms.find(statOf) ?? forms[0];
}

/** Where devices, processes and their environment show as files. */
export function isSystemPath(path: string): boolean {
  return /^\/(proc|sys|dev(?!\/shm\/))(\/|$)/.test(path);
}

export function isLink(path: string): boolean {
  return linkTarget(path) !== undefined;
}

function linkTarget(path: string): string | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() ? readlinkSync(path) : undefined;
  } catch {
    return undefined;
  }
}

/** The steps from a folder down to a path, or undefined if the path is not within it. */
export function stepsBelow(folder: string, path: string): string[] | undefined {
  if (path === folder) return [];
  const rest = sep === "/" && path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : "";
  // `relative` is slow, and has nothing to do where no step is empty or starts with a dot.
  const way = rest && !/(^|\/)([./]|$)/.test(rest) ? rest : relative(folder, path);
  const steps = way === "" ? [] : way.split(sep);
  return steps[0] === ".." || isAbsolute(way) ? undefined : steps;
}

/** A name that no other run picks. */
export function temporaryName(): string {
  return `.bag-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
}

export function cannotWrite(name: string, error: unknown): BagError {
  return new BagError("file", `Cannot write ${name}: ${reasonOf(error)}`, { cause: error });
}

/** Fails now if writing would fail at the end of a long run. */
export function checkWritable(path: string, name: string): void {
  const stats = statOf(path);
  if (stats?.isDirectory()) throw cannotWrite(name, { code: "EISDIR" });
  let folder = dirname(path);
  while (!statOf(folder) && dirname(folder) !== folder) folder = dirname(folder);
  if (!statOf(folder)?.isDirectory()) throw cannotWrite(name, { code: "ENOTDIR" });
  try {
    if (stats) accessSync(path, constants.W_OK);
    if (!stats || stats.isFile()) accessSync(folder, constants.W_OK);
  } catch (error) {
    throw cannotWrite(name, error);
  }
}

export interface StagedFile {
  commit(): void;
  abandon(): void;
}

/** Writes beside `path`, which changes only at `commit`, in one step. A device or a pipe is written to then. */
export function stageFile(path: string, chunks: Iterable<Uint8Array>, name: string): StagedFile {
  const earlier = statOf(path);
  const temporary = join(dirname(path), temporaryName());
  const abandon = (): void => rmSync(temporary, { force: true });
  const attempt = (step: () => void): void => {
    try {
      step();
    } catch (error) {
      if (statOf(temporary)) abandon();
      throw cannotWrite(name, error);
    }
  };
  if (earlier && !earlier.isFile())
    return { commit: () => attempt(() => writeChunks(path, "w", chunks)), abandon() {} };
  attempt(() => {
    mkdirSync(dirname(path), { recursive: true });
    writeChunks(temporary, "wx", chunks, earlier?.mode);
  });
  return { commit: () => attempt(() => renameSync(temporary, path)), abandon };
}

export function replaceFile(path: string, chunks: Iterable<Uint8Array>, name: string): void {
  stageFile(path, chunks, name).commit();
}

function writeChunks(path: string, flags: string, chunks: Iterable<Uint8Array>, mode?: number): void {
  const descriptor = openSync(path, flags);
  try {
    if (mode !== undefined) fchmodSync(descriptor, mode & 0o777);
    for (const chunk of chunks) writeFileSync(descriptor, chunk);
  } finally {
    closeSync(descriptor);
  }
}
