import { basename, dirname } from "node:path";
import type { Budget, OutputFile } from "../../core/environment.ts";
import { BagError } from "../../core/errors.ts";
import type { JobOutput } from "../request.ts";
import { cannotWrite, checkWritable, isLink, type StagedFile, stageFile } from "./disk.ts";
import type { Policy } from "./policy.ts";
import { Spool } from "./spool.ts";

export const STANDARD_OUTPUT = "-";

/** They keep a script without end from filling the disk before its time is up. */
export const MAX_FILES = 100_000;
export const MAX_BYTES = 16 * 1024 ** 3;

interface MainOptions {
  /** It takes the place of a script's first PDF. */
  readonly takesFirstPdf: boolean;
  /** It was named with -o, so it may always be written. */
  readonly isUsersChoice: boolean;
}

interface Entry {
  readonly path: string;
  readonly name: string;
  readonly spool: Spool;
  pages: number | undefined;
  complete: boolean;
  file?: OutputFile;
}

export interface WrittenPdf extends Pick<OutputFile, "name" | "sealing"> {
  readonly path: string;
  readonly pages: number;
  readonly isMain: boolean;
  bytes(): Uint8Array;
}

/** The files that a pass writes. None of them shows on disk before `publish`. */
export class Outputs {
  private readonly entries = new Map<string, Entry>();
  private main: { readonly given: string; readonly path: string; readonly takesFirstPdf: boolean } | undefined;
  private readonly withdrawn: Spool[] = [];
  private pages = 0;
  private size = 0;

  constructor(
    private readonly policy: Policy,
    private readonly budget: Budget,
    private readonly inMemory: boolean,
    private readonly onPage: (pages: number) => void,
    private readonly sink?: string,
  ) {}

  /** Names the job's main PDF. */
  setMain(given: string | undefined, { takesFirstPdf, isUsersChoice }: MainOptions): void {
    if (given === undefined) return;
    const path = given === STANDARD_OUTPUT ? given : this.policy.locate(given);
    if (this.policy.isNamed(path)) throw new BagError("usage", `The output ${given} would overwrite an input`);
    // A link beside a stranger's document could point anywhere.
    if (!isUsersChoice && isLink(given)) this.policy.checkWrite(path, basename(given), "pdf");
    this.main = { given, path, takesFirstPdf };
  }

  hasMain(): boolean {
    return this.main !== undefined && this.entries.get(this.main.path)?.complete === true;
  }

  create(given: string, what: "pdf" | "dump" | "other"): OutputFile {
    return this.createAt(this.pathFor(given, what), what);
  }

  /** For a name that the user has given, or one made from it. It may lie anywhere, and may replace an input. */
  createChosen(given: string, what: "pdf" | "other"): OutputFile {
    return this.createAt(given === STANDARD_OUTPUT ? given : this.policy.locate(given), what);
  }

  /** The PDFs that are complete. */
  pdfs(): WrittenPdf[] {
    return [...this.entries.values()].flatMap(({ path, name, spool, pages, complete, file }) =>
      complete && pages !== undefined
        ? {
            path,
            name,
            pages,
            isMain: path === (this.main?.path ?? path),
            sealing: file?.sealing,
            bytes: () => spool.bytes(),
          }
        : [],
    );
  }

  remove(path: string): void {
    this.entries.get(path)?.spool.close();
    this.entries.delete(path);
  }

  private createAt(path: string, what: "pdf" | "dump" | "other"): OutputFile {
    const name = path === STANDARD_OUTPUT ? path : this.policy.nameOf(path);
    const earlier = this.entries.get(path);
    if (earlier && !earlier.complete) {
      throw new BagError("file", `${name} is already being written`, { hint: "Give each document its own name." });
    }
    if (this.entries.size >= MAX_FILES) throw new BagError("limit", `The job writes over ${MAX_FILES} files`);
    if (!this.inMemory && path !== STANDARD_OUTPUT) checkWritable(path, name);
    earlier?.spool.close();
    const spool = new Spool(this.inMemory ? this.sink && dirname(this.sink) : dirname(path));
    const entry: Entry = { path, name, spool, pages: what === "pdf" ? 0 : undefined, complete: false };
    this.entries.set(path, entry);
    entry.file = this.fileOf(entry);
    return entry.file;
  }

  /** A file that this pass has written, so that it can be read back. */
  written(path: string): Spool | undefined {
    const entry = this.entries.get(path);
    return entry?.complete ? entry.spool : undefined;
  }

  paths(): string[] {
    return [...this.entries.keys()].filter((path) => this.written(path));
  }

  /** The paths of the PDFs that this pass has begun, and the number of other files. */
  started(): { pdfs: string[]; others: number } {
    const pdfs = [...this.entries.values()].flatMap(({ path, pages }) => (pages === undefined ? [] : [path]));
    return { pdfs, others: this.entries.size - pdfs.length };
  }

  /** Frees the name of the main PDF, and returns it if it was taken. What took it can go on writing, to no effect. */
  withdrawMain(): string | undefined {
    const entry = this.main && this.entries.get(this.main.path);
    if (!entry) return undefined;
    this.entries.delete(entry.path);
    this.withdrawn.push(entry.spool);
    return entry.name;
  }

  /** Puts every complete file in its place. If one cannot be written, none is replaced. */
  publish(writeOutput: ((bytes: Uint8Array) => void) | undefined): JobOutput[] {
    const rank = (entry: Entry): number => (entry.path === this.main?.path ? 0 : entry.pages === undefined ? 2 : 1);
    const entries = [...this.entries.values()].filter((entry) => entry.complete).sort((a, b) => rank(a) - rank(b));
    if (!this.inMemory) {
      const staged: StagedFile[] = [];
      try {
        for (const { path, name, spool } of entries) {
          if (path !== STANDARD_OUTPUT) staged.push(stageFile(path, spool.chunks(), name));
        }
        for (const file of staged) file.commit();
      } catch (error) {
        for (const file of staged) file.abandon();
        throw error;
      }
      for (const chunk of this.written(STANDARD_OUTPUT)?.chunks() ?? []) writeOutput?.(chunk);
    }
    const sunk = this.sink === undefined ? undefined : entries.at(0);
    if (this.sink && sunk) stageFile(this.sink, sunk.spool.chunks(), sunk.name).commit();
    return entries.map(({ name, pages, spool }) => ({
      name,
      pages,
      size: spool.size,
      bytes: this.inMemory && spool !== sunk?.spool ? spool.bytes() : undefined,
    }));
  }

  discard(): void {
    for (const entry of this.entries.values()) entry.spool.close();
    for (const spool of this.withdrawn.splice(0)) spool.close();
    this.entries.clear();
    this.pages = 0;
    this.size = 0;
  }

  private pathFor(given: string, what: "pdf" | "dump" | "other"): string {
    const { main } = this;
    if (main && what === "pdf" && (main.takesFirstPdf ? !this.entries.has(main.path) : given === main.given)) {
      return main.path;
    }
    const path = this.policy.locate(given);
    if (path !== main?.path) this.policy.checkWrite(path, given, what);
    return path;
  }

  private fileOf(entry: Entry): OutputFile {
    return {
      name: entry.name,
      write: (bytes) => {
        this.budget.check(bytes.length);
        this.size += bytes.length;
        if (this.size > MAX_BYTES) throw new BagError("limit", `The job writes over ${MAX_BYTES / 1024 ** 3} GB`);
        try {
          entry.spool.write(bytes);
        } catch (error) {
          throw error instanceof RangeError ? error : cannotWrite(entry.name, error);
        }
      },
      overwrite: (position, bytes) => entry.spool.overwrite(position, bytes),
      countPage: () => {
        entry.pages = (entry.pages ?? 0) + 1;
        this.onPage(++this.pages);
      },
      commit() {
        entry.complete = true;
      },
    };
  }
}
