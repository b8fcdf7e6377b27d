import { dirname, join, resolve } from "node:path";
import { assetPath } from "../../core/assets.ts";
import { BagError } from "../../core/errors.ts";
import type { JobRequest } from "../request.ts";
import { isSystemPath, realPath, statOf, stepsBelow } from "./disk.ts";

const FONT_FILE = /\.(ttf|otf|ttc|otc|woff2?)$/i;

function systemFontFolders(): string[] {
  const { homedir } = process.getBuiltinModule("node:os");
  const { WINDIR = "C:\\Windows", LOCALAPPDATA = homedir() } = process.env;
  if (process.platform === "win32") return [join(WINDIR, "Fonts"), join(LOCALAPPDATA, "Microsoft/Windows/Fonts")];
  if (process.platform === "darwin")
    return ["/System/Library/Fonts", "/Library/Fonts", join(homedir(), "Library/Fonts")];
  return [
    "/usr/share/fonts",
    "/usr/local/share/fonts",
    join(homedir(), ".fonts"),
    join(homedir(), ".local/share/fonts"),
  ];
}

/** Which paths a job may read and write. All paths here have their symbolic links resolved. */
export class Policy {
  readonly cwd: string;
  /** The input's folder and the working directory. */
  private readonly homes: readonly string[];
  private readonly readable: readonly string[];
  private readonly writable: readonly string[];
  private readonly named: ReadonlySet<string>;
  private readonly signingKey: string | undefined;
  /** What the job has read, which an XML dump must not replace. */
  readonly read = new Set<string>();

  constructor(private readonly request: JobRequest) {
    const { input, data, css = [], fontFolders = [], allowRead = [], allowWrite = [] } = request;
    this.cwd = realPath(resolve(request.cwd));
    const locate = (name: string): string => this.locate(name);
    const inputs = "file" in input ? [input.file] : [];
    const inputFolders = inputs.flatMap((name) => [locate(dirname(name)), dirname(locate(name))]);
    this.homes = request.isolated ? [] : [this.cwd, ...inputFolders];
    this.readable = [assetPath(""), ...fontFolders, ...allowRead].map(locate);
    this.writable = allowWrite.map(locate);
    const key = request.pdf?.signing?.key;
    this.signingKey = key && !key.bytes ? locate(key.name) : undefined;
    // An isolated job's names may come from a stranger, so they grant nothing.
    this.named = new Set(
      request.isolated ? [] : [...inputs, ...css, ...(data && "file" in data ? [data.file] : [])].map(locate),
    );
  }

  locate(name: string): string {
    if (name.includes("\0")) throw new BagError("file", `The file name ${JSON.stringify(name)} has a NUL character`);
    return realPath(resolve(this.cwd, name));
  }

  nameOf(path: string): string {
    return stepsBelow(this.cwd, path)?.join("/") || path;
  }

  /** Whether the user named this file as an input. */
  isNamed(path: string): boolean {
    return this.named.has(path);
  }

  mayRead(path: string): boolean {
    if (path === this.signingKey) return false;
    if (this.named.has(path) || this.isAtHome(path) || isWithin(this.readable, path)) return true;
    const folders = systemFontFolders().map((folder) => realPath(folder));
    return isWithin(folders, path) && (FONT_FILE.test(path) || statOf(path)?.isDirectory() === true);
  }

  refuseRead(path: string, label: string): BagError {
    if (path === this.signingKey) return new BagError("file", `Cannot read ${label}: it is the key that signs`);
    const isHidden = isWithin(this.homes, path) && !isSystemPath(path);
    const reason = isHidden
      ? "it is a dot-file or lies in a dot-folder"
      : "it lies outside the folders that may be read";
    const folder = isHidden ? this.nameOf(path) : dirname(path);
    return new BagError("file", `Cannot read ${label}: ${reason}`, { hint: `Allow it with --allow-read ${folder}` });
  }

  checkWrite(path: string, given: string, what: "pdf" | "dump" | "other"): void {
    const reason = isWithin(this.writable, path) ? undefined : this.objectionToWrite(path, what);
    if (reason === undefined) return;
    const folder = dirname(path) === this.cwd ? "." : this.nameOf(dirname(path));
    throw new BagError("file", `Cannot write ${given}: ${reason}`, { hint: `Allow it with --allow-write ${folder}` });
  }

  private objectionToWrite(path: string, what: "pdf" | "dump" | "other"): string | undefined {
    if (this.request.inMemory && stepsBelow(this.cwd, path)?.length) return undefined;
    if (!this.isAtHome(path)) return "it lies outside the folders that may be written, or is hidden";
    if (/\.pdf$/i.test(path)) return undefined;
    if (what !== "dump" || !/\.xml$/i.test(path)) return "only .pdf files and the .xml dump may be written";
    return this.read.has(path) ? "this run has read it" : undefined;
  }

  private isAtHome(path: string): boolean {
    // In a container the working directory is often the root.
    if (isSystemPath(path)) return false;
    return this.homes.some((home) => stepsBelow(home, path)?.every((step) => !step.startsWith(".")));
  }
}

function isWithin(folders: readonly string[], path: string): boolean {
  return folders.some((folder) => stepsBelow(folder, path) !== undefined);
}
