import { closeSync, openSync, readSync } from "node:fs";
import { BagError } from "../../core/errors.ts";
import { statOf } from "../../core/stat.ts";
import { replaceFile, stepsBelow } from "../../job/files/disk.ts";
import { Policy } from "../../job/files/policy.ts";
import type { JobOutput, JobRequest } from "../../job/request.ts";
import { NameClaims } from "./name-claims.ts";

const PDF_END = "%%EOF";
const TAIL_BYTES = 16;

/** The files of a batch. Jobs run in memory and their files are written here, where clashes can be seen. */
export class OutputFiles {
  private readonly policy: Policy;
  private readonly claims = new NameClaims();
  private readonly folder: string;

  /** `request` is what all jobs share, with the data file among its inputs. */
  constructor(request: JobRequest, folder: string) {
    this.policy = new Policy(request);
    this.folder = this.policy.locate(folder);
  }

  /** Reserves the name of a record's PDF, and returns its path. */
  reserve(name: string, line: number): string {
    const path = this.policy.locate(name);
    if (!stepsBelow(this.folder, path)) {
      throw new BagError("file", `Cannot write ${name}: a symbolic link leads out of the output folder`);
    }
    this.claim(path, name, line, "Add a field that differs to -o, or {#}.");
    return path;
  }

  /** The PDF at `path` comes last, since `--resume` takes it as the sign that all is there. */
  write(path: string, [main, ...others]: readonly JobOutput[], line: number): void {
    if ([path, others[0]?.name ?? ""].every((name) => /\.png$/i.test(name))) {
      const hint = "Choose one of its pages, as with --pages 1.";
      throw new BagError("usage", "A batch makes one picture for each record, and this one has more pages", { hint });
    }
    const files = others.map((output) => {
      const own = this.policy.locate(output.name);
      this.policy.checkWrite(own, output.name, output.pages === undefined ? "other" : "pdf");
      this.claim(own, output.name, line, "Let the template name its further files after the record.");
      return { ...output, path: own };
    });
    for (const file of [...files, { ...main, path }]) replaceFile(file.path, file.bytes ? [file.bytes] : [], file.name);
  }

  private claim(path: string, name: string, line: number, hint: string): void {
    if (this.policy.isNamed(path)) throw new BagError("file", `The output ${name} would overwrite an input`);
    const owner = this.claims.claim(path, line);
    if (owner !== undefined) throw new BagError("file", `${name} is taken by the record on line ${owner}`, { hint });
  }
}

/** Files appear in one step, but a power cut or another program can still leave one short. */
export function isWholePdf(path: string): boolean {
  const stats = statOf(path);
  if (!stats?.isFile() || stats.size < TAIL_BYTES) return false;
  const tail = Buffer.alloc(TAIL_BYTES);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    readSync(descriptor, tail, 0, TAIL_BYTES, stats.size - TAIL_BYTES);
    return tail.includes(PDF_END);
  } catch {
    return false;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
