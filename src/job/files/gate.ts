import { readdirSync, readFileSync, type Stats } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { FileGate, InputFile, OutputFile, ReadOptions } from "../../core/environment.ts";
import { BagError, messageOf } from "../../core/errors.ts";
import { shorten } from "../../core/shorten.ts";
import { statOf } from "../../core/stat.ts";
import { nearestName } from "../../core/suggest.ts";
import type { JobBudget } from "../budget.ts";
import { typeOfFile } from "../input.ts";
import type { InputType, JobRequest } from "../request.ts";
import { percentDecode, readDataUrl } from "./data-url.ts";
import { reasonOf, stepsBelow, storedForm } from "./disk.ts";
import { Network } from "./network.ts";
import { Outputs } from "./outputs.ts";
import { isPackageOf, packageCandidates } from "./packages.ts";
import { Policy } from "./policy.ts";

const IS_REMOTE = /^https?:/i;
const IS_DATA = /^data:/i;

/** The one way from a job to files and URLs. */
export class Gate implements FileGate {
  readonly outputs: Outputs;
  /** The paths on disk that were read or looked for, which `--watch` follows. */
  readonly touched = new Set<string>();
  private readonly policy: Policy;
  private readonly network: Network;
  private readonly memory = new Map<string, Uint8Array>();
  private readonly pathsByName = new Map<string, string>();
  /** What the search of the `read` that is under way has learnt. */
  private found: { readonly path: string; readonly stats: Stats } | undefined;

  constructor(
    private readonly request: JobRequest,
    private readonly budget: JobBudget,
    onPage: (pages: number) => void,
  ) {
    this.policy = new Policy(request);
    this.network = new Network(
      request.allowNet ?? [],
      budget,
      request.urlCache && resolve(request.cwd, request.urlCache),
    );
    this.outputs = new Outputs(this.policy, budget, request.inMemory ?? false, onPage, request.sink);
    for (const [name, content] of Object.entries(request.files ?? {})) {
      this.memory.set(resolve(this.policy.cwd, name), bytesOf(content));
    }
  }

  /** The main input. Its path keeps an ending that tells a script's language. */
  readInput(type: InputType): InputFile {
    const { input } = this.request;
    if ("file" in input) {
      const file = this.read(input.file, { what: "input" });
      const isUntold = ["ts", "jsx", "tsx"].includes(type) && typeOfFile(file.path) !== type;
      return isUntold ? { ...file, path: `${file.path}.${type}` } : file;
    }
    const file = {
      path: join(this.policy.cwd, `${input.name}.${type}`),
      name: input.name,
      bytes: bytesOf(input.source),
      encoding: this.request.encoding,
    };
    this.memory.set(file.path, file.bytes);
    this.pathsByName.set(file.name, file.path);
    return file;
  }

  resolve(name: string, options: ReadOptions = {}): string {
    return withPlace(options, () => {
      if (IS_DATA.test(name)) return name;
      const url = remoteUrl(name, options);
      return url === undefined ? this.find(name, options) : this.network.check(url);
    });
  }

  read(name: string, options: ReadOptions = {}): InputFile {
    this.found = undefined;
    const path = this.resolve(name, options);
    const { encoding } = this.request;
    return withPlace(options, () => {
      if (IS_DATA.test(path)) return readDataUrl(path);
      if (IS_REMOTE.test(path)) return { ...this.network.read(path), encoding };
      const file = {
        path,
        name: this.policy.nameOf(path),
        bytes: this.bytesAt(path, labelOf(name, options)),
        encoding,
      };
      this.pathsByName.set(file.name, path);
      return file;
    });
  }

  /** A name that is refused waits for `read` to say so. */
  expect(names: Iterable<string>, options: ReadOptions): void {
    for (const name of this.request.allowNet?.length ? names : []) {
      try {
        const url = IS_DATA.test(name) ? undefined : remoteUrl(name, options);
        if (url !== undefined) this.network.expect(this.network.check(url));
      } catch (error) {
        if (!(error instanceof BagError)) throw error;
      }
    }
  }

  /** What the job may not read does not exist, as far as it can tell. */
  exists(name: string, options: ReadOptions = {}): boolean {
    try {
      if (IS_DATA.test(name) || remoteUrl(name, options)) return this.read(name, options) !== undefined;
      return typeof this.searchSpellings(name, options, true) === "string";
    } catch (error) {
      if (error instanceof BagError && error.kind === "file") return false;
      throw error;
    }
  }

  list(name: string, options: ReadOptions = {}): string[] {
    return withPlace(options, () => {
      const path = this.find(name, { what: "folder", ...options });
      const names = new Set(this.virtualNamesIn(path));
      try {
        const isOnDisk = this.policy.mayRead(path) && (names.size === 0 || statOf(path));
        const showsAll = this.policy.mayList(path);
        for (const entry of isOnDisk ? readdirSync(path) : []) {
          if ((showsAll && !entry.startsWith(".")) || this.policy.mayRead(join(path, entry))) names.add(entry);
        }
      } catch (error) {
        throw new BagError("file", `Cannot list ${name}: ${reasonOf(error)}`);
      }
      return [...names].sort();
    });
  }

  findPackage(name: string, from: string): string | undefined {
    const { policy, request } = this;
    const shared = (request.searchFolders ?? []).map((folder) => join(folder, "node_modules", name));
    for (const candidate of [...packageCandidates(name, from), ...shared]) {
      if (this.virtualNamesIn(candidate).length > 0) return candidate;
      // An isolated job gets only those that it was allowed, and what they depend on.
      const isAllowed = (): boolean => policy.isInPackage(from) || policy.mayRead(policy.locate(dirname(candidate)));
      if (request.isolated && !policy.mayRead(candidate) && !isAllowed()) continue;
      const folder = policy.locate(candidate);
      if (isPackageOf(folder, from)) policy.packages.add(folder);
      if (!statOf(folder)?.isDirectory()) continue;
      if (policy.mayRead(folder)) return folder;
      throw new BagError("file", `Cannot read the package ${name}: it is a link out of the project`, {
        hint: "Allow the folder that it leads to with --allow-read.",
      });
    }
    return undefined;
  }

  create(name: string, what: "pdf" | "dump" | "other"): OutputFile {
    return this.outputs.create(name, what);
  }

  /** A file that was read, by its name in messages. */
  bytesNamed(name: string): Uint8Array | undefined {
    const path = this.pathsByName.get(name);
    try {
      return path === undefined
        ? undefined
        : (this.memory.get(path) ?? (statOf(path)?.isFile() ? readFileSync(path) : undefined));
    } catch {
      return undefined;
    }
  }

  private find(name: string, options: ReadOptions): string {
    const found = this.searchSpellings(name, options);
    if (typeof found === "string") return found;
    const label = labelOf(name, options);
    if (found.denied !== undefined) throw this.policy.refuseRead(found.denied, name, label);
    throw new BagError("file", `Cannot read ${label}: it does not exist`, { hint: this.nearestFile(found.first) });
  }

  /** Names in HTML, CSS and SVG are URLs: "my%20logo.png", "font.woff2?v=4#iefix", "/img/a.png" on a site. */
  private searchSpellings(name: string, options: ReadOptions, isDoubtful = false): ReturnType<Gate["search"]> {
    const literal = this.search(name, options, isDoubtful);
    if (typeof literal === "string" || options.from === undefined || /^file:/i.test(name)) return literal;
    const plain = percentDecode(name.replace(/[?#].*/s, ""))
      .toString()
      .replaceAll("\\", "/");
    const isWebFile = !/\.m?[jt]s$/i.test(options.from);
    for (const spelling of isWebFile ? [plain, plain.replace(/^\/+/, "")] : []) {
      const found = spelling !== name && spelling !== "" && this.search(spelling, options, true);
      if (typeof found === "string") return found;
    }
    return literal;
  }

  /** Permission is checked before existence, so that a refusal tells nothing of the disk. */
  private search(
    name: string,
    { from }: ReadOptions,
    isDoubtful: boolean,
  ): string | { first: string; denied: string | undefined } {
    const given = /^file:/i.test(name) ? pathOfUrl(name) : name;
    const bases = from !== undefined && isAbsolute(from) ? [dirname(from), this.policy.cwd] : [this.policy.cwd];
    let denied: string | undefined;
    for (const base of new Set([...bases, ...(this.request.searchFolders ?? [])])) {
      const plain = resolve(base, given);
      if (this.memory.has(plain)) return plain;
      const path = this.policy.locate(plain, isDoubtful);
      if (this.outputs.written(path)) return path;
      const mayRead = this.policy.mayRead(path);
      if (mayRead) this.touched.add(path);
      const stats = mayRead ? statOf(path) : undefined;
      this.found = stats && { path, stats };
      if (stats) return path;
      if (this.virtualNamesIn(plain).length > 0) return plain;
      const other = this.otherForm(plain);
      if (other !== undefined) return other;
      // In an isolated job, a name below the working directory means one of its own files.
      if (!mayRead && base === bases[0] && !(this.request.isolated && stepsBelow(this.policy.cwd, plain)))
        denied = plain;
    }
    return { first: resolve(bases[0], given), denied };
  }

  /** A Mac stores "é" in names as "e" and an accent, and keyboards type it as one character. */
  private otherForm(plain: string): string | undefined {
    const composed = plain.normalize("NFC");
    if (composed === plain.normalize("NFD")) return undefined;
    const own = [...this.memory.keys(), ...this.outputs.paths()].find((path) => path.normalize("NFC") === composed);
    if (own !== undefined) return own;
    const path = this.policy.locate(storedForm(plain));
    if (!this.policy.mayRead(path) || !statOf(path)) return undefined;
    this.touched.add(path);
    return path;
  }

  private virtualNamesIn(folder: string): string[] {
    const paths = [...this.memory.keys(), ...this.outputs.paths()];
    if (paths.length === 0 || !stepsBelow(this.policy.cwd, folder)) return [];
    return paths.flatMap((path) => stepsBelow(folder, path)?.[0] ?? []);
  }

  private nearestFile(path: string): string | undefined {
    const folder = dirname(path);
    const mayList = this.policy.mayList(this.policy.locate(folder)) && statOf(folder)?.isDirectory();
    try {
      const names = [...this.virtualNamesIn(folder), ...(mayList ? readdirSync(folder) : [])];
      const nearest = nearestName(
        path.slice(folder.length + 1),
        names.filter((name) => !name.startsWith(".")),
      );
      return nearest && `Did you mean "${nearest}"?`;
    } catch {
      return undefined;
    }
  }

  private bytesAt(path: string, label: string): Uint8Array {
    const own = this.outputs.written(path)?.bytes() ?? this.memory.get(path);
    if (own) return own;
    const stats = this.found?.path === path ? this.found.stats : this.policy.mayRead(path) ? statOf(path) : undefined;
    if (!stats || stats.isDirectory()) throw new BagError("file", `Cannot read ${label}: it is a folder`);
    // A pipe or a device may never end. The user may name one all the same, as in `--data <(command)`.
    if (!stats.isFile() && !this.policy.isNamed(path)) {
      throw new BagError("file", `Cannot read ${label}: it is not a regular file`);
    }
    this.budget.check(stats.size);
    this.policy.read.add(path);
    try {
      return readFileSync(path);
    } catch (error) {
      throw new BagError("file", `Cannot read ${label}: ${reasonOf(error)}`, { cause: error });
    }
  }
}

function bytesOf(content: string | Uint8Array): Uint8Array {
  // The mark makes a text immune to an encoding that it declares.
  if (typeof content !== "string") return content;
  return Buffer.from(
    /<\?xml[^>]*encoding|charset/i.test(content.slice(0, 1024)) ? `\uFEFF${content.replace(/^\uFEFF/, "")}` : content,
  );
}

function labelOf(name: string, { what }: ReadOptions): string {
  const short = shorten(name, 300) || '""';
  return what === undefined ? short : `the ${what} ${short}`;
}

/** The URL that a name stands for, if it is one or stands in a file that came from one. */
function remoteUrl(name: string, { from }: ReadOptions): string | undefined {
  const base = from !== undefined && IS_REMOTE.test(from) ? from : undefined;
  if (base === undefined && /^\/\/[\w-]+\.[\w.-]+(:\d+)?\//.test(name)) return remoteUrl(`https:${name}`, {});
  if (!IS_REMOTE.test(name) && base === undefined) return undefined;
  if (!URL.canParse(name, base)) throw new BagError("file", `${name} is not a valid URL`);
  return new URL(name, base).href;
}

function pathOfUrl(url: string): string {
  try {
    return fileURLToPath(url);
  } catch (error) {
    throw new BagError("file", `Cannot read ${url}: ${messageOf(error)}`);
  }
}

function withPlace<Result>({ place }: ReadOptions, task: () => Result): Result {
  try {
    return task();
  } catch (error) {
    if (error instanceof BagError) error.place ??= place;
    throw error;
  }
}
