// The files of accepted jobs: ID.job, then ID.starts with a byte for each attempt, and at last ID.result.
import { appendFileSync, promises as fs, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { BagError, messageOf } from "../../core/errors.ts";
import { checkWritable, realPath, reasonOf } from "../../job/files/disk.ts";
import { headOf, isJobId, type JobState } from "../jobs/job.ts";
import type { ServerLog } from "../jobs/queue.ts";
import { decodeJob, decodeResult } from "../jobs/stored-job.ts";
import { lockFolder } from "./folder-lock.ts";

const PARTS = ["job", "starts", "result"] as const;
type Part = (typeof PARTS)[number];

export class JobFolder {
  private constructor(
    private readonly path: string,
    readonly release: () => void,
  ) {}

  static async open(given: string): Promise<JobFolder> {
    const hint = "Name another folder with --jobs-dir.";
    let release: (() => void) | undefined;
    try {
      mkdirSync(given, { recursive: true, mode: 0o700 });
      checkWritable(join(given, "job"), "there");
      release = await lockFolder(realPath(given));
    } catch (error) {
      throw new BagError("file", `Cannot keep jobs in ${given}: ${reasonOf(error)}`, { hint });
    }
    if (release) return new JobFolder(given, release);
    throw new BagError("file", `Another server is using the job folder ${given}`, {
      hint: "Stop it, or give this one its own --port or --jobs-dir.",
    });
  }

  /** The jobs that an earlier server left, oldest first. Files that are not ours stay as they are. */
  recover(log: ServerLog): JobState[] {
    const names = new Set(readdirSync(this.path));
    const states: JobState[] = [];
    for (const name of names) {
      const [, id = "", part, temporary] = /^(\w+)\.(job|starts|result)(\.tmp)?$/.exec(name) ?? [];
      if (!isJobId(id)) continue;
      if (temporary || !names.has(`${id}.job`)) rmSync(join(this.path, name), { force: true });
      else if (part === "job") states.push(...this.recoverJob(id, log));
    }
    return states.sort((a, b) => a.accepted - b.accepted);
  }

  /** The file appears whole or not at all, and is on the disk itself when this resolves. */
  async write(id: string, part: Part, bytes: Uint8Array): Promise<void> {
    const path = this.pathOf(id, part);
    try {
      await fs.writeFile(`${path}.tmp`, bytes, { mode: 0o600, flush: true });
      await fs.rename(`${path}.tmp`, path);
    } catch (error) {
      await fs.rm(`${path}.tmp`, { force: true });
      throw error;
    }
    // A result that a power cut takes away is made again.
    if (part === "job") await this.flushNames();
  }

  async read(id: string, part: Part): Promise<Buffer | undefined> {
    try {
      return await fs.readFile(this.pathOf(id, part));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
      throw error;
    }
  }

  /** Notes an attempt, and returns the job with their number. A thread is waiting, so this does not queue behind writes. */
  start(id: string): { bytes: Buffer; starts: number } {
    const path = this.pathOf(id, "starts");
    appendFileSync(path, ".", { mode: 0o600 });
    return { bytes: readFileSync(this.pathOf(id, "job")), starts: statSync(path).size };
  }

  async remove(id: string, parts: readonly Part[] = PARTS): Promise<void> {
    for (const part of parts) await fs.rm(this.pathOf(id, part), { force: true });
  }

  private recoverJob(id: string, log: ServerLog): JobState[] {
    const path = this.pathOf(id, "job");
    try {
      return [{ ...headOf(decodeJob(readFileSync(path))), id, outcome: this.outcomeOf(id) }];
    } catch (error) {
      log({ level: "warn", message: `${path} is left alone: ${messageOf(error)}` });
      return [];
    }
  }

  /** Without a readable result, the job runs again. */
  private outcomeOf(id: string): JobState["outcome"] {
    try {
      return decodeResult(readFileSync(this.pathOf(id, "result"))).outcome;
    } catch {
      return undefined;
    }
  }

  /** Windows and some network disks cannot flush a folder. */
  private async flushNames(): Promise<void> {
    const folder = await fs.open(this.path, "r").catch(() => undefined);
    await folder?.sync().catch(() => undefined);
    await folder?.close();
  }

  private pathOf(id: string, part: Part): string {
    return join(this.path, `${id}.${part}`);
  }
}
