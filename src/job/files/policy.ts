import { dirname, isAbsolute, join, posix, relative, resolve, win32 } from "node:path";
import { assetPath } from "../../core/assets.ts";
import { BagError } from "../../core/errors.ts";
import { once } from "../../core/once.ts";
import { statOf } from "../../core/stat.ts";
import type { JobRequest } from "../request.ts";
import { isLink, isSystemPath, realPath, stepsBelow, storedForm } from "./disk.ts";
import { objectionToPath } from "./windows-paths.ts";

const FONT_FILE = /\.(ttf|otf|ttc|otc|woff2?)$/i;
const ownFolder = once(() => realPath(resolve(assetPath(""))));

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
  /** A server's folders of shared files. Like the homes, they hide their dot-files. */
  private readonly shared: readonly string[];
  private readonly fontFolders: readonly string[];
  private systemFonts: readonly string[] | undefined;
  /** All that the user named, both as given and resolved. */
  private readonly trusted: string[];
  private readonly readable: readonly string[];
  private readonly writable: readonly string[];
  private readonly named: ReadonlySet<string>;
  private readonly signingKey: string | undefined;
  /** What the job has read, which an XML dump must not replace. */
  readonly read = new Set<string>();
  /** The folders of the npm packages that scripts have imported. */
  readonly packages = new Set<string>();

  constructor(private readonly request: JobRequest) {
    const {
      input,
      data,
      css = [],
      fontFolders = [],
      allowRead = [],
      allowWrite = [],
      searchFolders = [],
      output,
    } = request;
    this.cwd = realPath(resolve(request.cwd));
    this.trusted = [this.cwd];
    const located = new Map([[this.cwd, this.cwd]]);
    const locate = (name: string): string => {
      this.trusted.push(resolve(this.cwd, name));
      const path = located.get(name) ?? this.locate(name, name === output);
      located.set(name, path);
      this.trusted.push(path);
      return path;
    };
    if (output !== undefined) locate(output);
    const inputs = "file" in input && !request.isolated ? [storedForm(resolve(this.cwd, input.file))] : [];
    const inputFolders = inputs.flatMap((name) => [locate(dirname(name)), dirname(locate(name))]);
    this.homes = request.isolated ? [] : [this.cwd, ...inputFolders];
    this.readable = [ownFolder(), ...allowRead.map(locate)];
    this.trusted.push(resolve(assetPath("")), ownFolder());
    this.shared = searchFolders.map(locate);
    this.fontFolders = fontFolders.map(locate);
    this.writable = allowWrite.map(locate);
    const key = request.pdf?.signing?.key;
    this.signingKey = key && !key.bytes ? locate(key.name) : undefined;
    // An isolated job's names may come from a stranger, so they grant nothing.
    this.named = new Set(
      request.isolated
        ? []
        : [
            ...inputs,
            ...css,
            ...[request.pictures?.colorProfile ?? []].flat(),
            ...(data && "file" in data ? [data.file] : []),
          ].map((name) => locate(storedForm(resolve(this.cwd, name)))),
    );
  }

  /** `isDoubtful` says that the file may well not exist, and changes only the speed. */
  locate(name: string, isDoubtful = true): string {
    if (name.includes("\0")) throw new BagError("file", `The file name ${JSON.stringify(name)} has a NUL character`);
    const objection = objectionToPath(name, this.cwd, this.trusted, process.platform === "win32" ? win32 : posix);
    if (objection)
      throw new BagError("file", `Cannot use ${name}: ${objection}`, {
        hint: "Use a local file, or allow its share with --allow-read.",
      });
    return realPath(resolve(this.cwd, name), { isDoubtful });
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
    if (isInSight(this.shared, path) || this.isInPackage(path)) return true;
    this.systemFonts ??= systemFontFolders().map((folder) => realPath(folder, { isDoubtful: true }));
    const folders = [...this.fontFolders, ...this.systemFonts];
    if (FONT_FILE.test(path)) return isWithin(folders, path);
    return isInSight(folders, path) && statOf(path)?.isDirectory() === true;
  }

  isInPackage(path: string): boolean {
    return isInSight([...this.packages], path);
  }

  /** Whether all that lies in a folder, but for dot-files, may be listed. */
  mayList(path: string): boolean {
    return this.isAtHome(path) || isWithin(this.readable, path) || isInSight([...this.shared, ...this.packages], path);
  }

  /** `asked` has its links unresolved, so that the refusal tells nothing of the disk. */
  refuseRead(asked: string, given: string, label: string): BagError {
    if (asked === this.signingKey) return new BagError("file", `Cannot read ${label}: it is the key that signs`);
    const isHidden = isWithin(this.homes, asked) && !this.isAtHome(asked) && !isSystemPath(asked);
    const reason = isHidden
      ? "it is a dot-file or lies in a dot-folder"
      : "it lies outside the folders that may be read";
    const name = isAbsolute(given) || this.request.isolated ? given : relative(this.cwd, asked);
    // Within a home, only a dot or a link is in the way.
    const hint = `Allow it with --allow-read ${isWithin(this.homes, asked) ? name : dirname(name)}`;
    return new BagError("file", `Cannot read ${label}: ${reason}`, { hint });
  }

  checkWrite(path: string, given: string, what: "pdf" | "dump" | "other"): void {
    const reason = isWithin(this.writable, path) ? undefined : this.objectionToWrite(path, what);
    if (reason === undefined) return;
    const hint = `Allow it with --allow-write ${!this.request.isolated && isLink(resolve(this.cwd, given)) ? given : dirname(given)}`;
    throw new BagError("file", `Cannot write ${given}: ${reason}`, { hint });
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
    return isInSight(this.homes, path);
  }
}

function isWithin(folders: readonly string[], path: string): boolean {
  return folders.some((folder) => stepsBelow(folder, path) !== undefined);
}

/** Within one of the folders, and behind no dot. */
function isInSight(folders: readonly string[], path: string): boolean {
  return folders.some((folder) => stepsBelow(folder, path)?.every((step) => !step.startsWith(".")));
}
