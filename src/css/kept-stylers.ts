// A warm thread keeps a styler, with all that it has computed, for the next job that has the same sheets. What it
// holds depends only on those sheets and on attributes that the job has too. One that has said or measured anything is
// not kept, so each job gets its own warnings and the units of its own fonts.
import { share } from "../core/bounded-cache.ts";
import { atEndOfJob, keepsByContent } from "../core/content-cache.ts";
import type { InputFile, Log, ReadOptions } from "../core/environment.ts";
import { BagError, type Place } from "../core/errors.ts";
import { BYTES_PER_CHARACTER, MAX_SHEET_BYTES } from "./sheets/parsed-sheet.ts";
import type { FontUnits, SheetSource, Styler, StylerOptions } from "./styler-types.ts";

const MAX_KEPT_STYLERS = 16;
/** Of a style or a rule, roughly. */
const BYTES_PER_STEP = 2000;
const MAX_STYLER_BYTES = MAX_SHEET_BYTES / 2;

/** A bare `@scope` belongs to the element around its sheet. Its name may hold an escape. */
export const MAY_NEED_OWNER = /@(?:scope|[a-z]*\\)/i;

interface Reading {
  readonly name: string;
  readonly options: ReadOptions | undefined;
  readonly file: InputFile;
}

/** From the one that was used longest ago. Those that a job is using are not here. */
const kept = share(new Map<string, KeptStyler>());
let lent = 0;

/** `key` tells all that `build` gives to the styler, but for the files that this reads. */
export function keptStyler(options: StylerOptions, key: unknown, build: (options: StylerOptions) => Styler): Styler {
  if (!keepsByContent() || lent >= MAX_KEPT_STYLERS) return build(options);
  const name = JSON.stringify([options.document.name, options.document.path, options.quirks, key]);
  const known = kept.get(name);
  kept.delete(name);
  const entry = known?.lendTo(options) ? known : new KeptStyler(options, name.length, build);
  lent++;
  atEndOfJob((succeeded) => {
    lent--;
    if (entry.takeBack() && succeeded) keep(name, entry);
  });
  return entry.styler;
}

function keep(name: string, entry: KeptStyler): void {
  kept.set(name, entry);
  let size = 0;
  for (const [index, [key, { bytes }]] of [...kept].reverse().entries()) {
    size += bytes;
    if (index >= MAX_KEPT_STYLERS || size > MAX_SHEET_BYTES) kept.delete(key);
  }
}

/** Stands between a styler and the job that is using it. */
class KeptStyler {
  readonly styler: Styler;
  bytes: number;
  private job: StylerOptions | undefined;
  private isSpoilt = false;
  private readonly readings: Reading[] = [];
  private readonly blocks = new Map<string, unknown>();

  constructor(job: StylerOptions, length: number, build: (options: StylerOptions) => Styler) {
    this.job = job;
    this.bytes = BYTES_PER_CHARACTER * length;
    this.styler = build(this.standIn(job.document.name, job.document.path, job.quirks));
  }

  /** The job must be able to read each file that the styler has, and find it unchanged. */
  lendTo(job: StylerOptions): boolean {
    this.job = job;
    try {
      return this.readings.every(({ name, options, file }) =>
        isSameFile(file, job.environment.files.read(name, options)),
      );
    } catch (error) {
      if (error instanceof BagError && error.kind === "file") return false;
      throw error;
    }
  }

  /** Tells whether it can serve again. */
  takeBack(): boolean {
    this.job = undefined;
    this.styler.forgetDocument();
    return !this.isSpoilt && this.bytes <= MAX_STYLER_BYTES;
  }

  private standIn(name: string, path: string | undefined, quirks: boolean | undefined): StylerOptions {
    const spoil = (): StylerOptions => {
      this.isSpoilt = true;
      return this.user();
    };
    const log: Log = {
      debug: (...entry) => spoil().environment.log.debug(...entry),
      info: (...entry) => spoil().environment.log.info(...entry),
      warn: (...entry) => spoil().environment.log.warn(...entry),
      error: (...entry) => spoil().environment.log.error(...entry),
      currentPlace: () => spoil().environment.log.currentPlace(),
    };
    const onStyle = (): void => {
      this.bytes += BYTES_PER_STEP;
    };
    const check = (bytes?: number): void => {
      onStyle();
      this.user().environment.budget.check(bytes);
    };
    return {
      environment: { log, budget: { check }, files: { read: (file, options) => this.read(file, options) } },
      document: { name, path, placeAt: (line) => this.placeAt(line) },
      measureFont: (style) => spoil().measureFont?.(style) as FontUnits,
      quirks,
      onStyle,
      attributeBlock: (text, line, kind, make) => this.attributeBlock(text, line, kind, make),
    };
  }

  private placeAt(line: number): Place {
    const { name, placeAt } = this.user().document;
    return placeAt?.(line) ?? { file: name, line };
  }

  private read(name: string, options: ReadOptions | undefined): InputFile {
    const wasSpoilt = this.isSpoilt;
    // It stays so if the file cannot be read.
    this.isSpoilt = true;
    const file = this.user().environment.files.read(name, options);
    this.isSpoilt = wasSpoilt;
    this.readings.push({ name, options: options && { from: options.from, what: options.what }, file });
    this.bytes += BYTES_PER_CHARACTER * file.bytes.length;
    return file;
  }

  /** Values remember where they stand, so a block serves again only at the same place. */
  private attributeBlock<Block>(text: string, line: number, kind: number, make: (source: SheetSource) => Block): Block {
    const { name, path } = this.user().document;
    const places = text.split(/\r\n?|[\n\f]/).map((_, below) => this.placeAt(line + below));
    const key = JSON.stringify([kind, line > 0, places, text]);
    if (!this.blocks.has(key)) {
      this.bytes += BYTES_PER_STEP + BYTES_PER_CHARACTER * text.length;
      this.blocks.set(key, make({ name, path, line, placeAt: (at) => places[at - line] }));
    }
    return this.blocks.get(key) as Block;
  }

  private user(): StylerOptions {
    if (!this.job) throw new Error("The styler's job has ended");
    return this.job;
  }
}

function isSameFile(a: InputFile, b: InputFile): boolean {
  const isAlike = a.path === b.path && a.name === b.name && a.mediaType === b.mediaType && a.encoding === b.encoding;
  return isAlike && Buffer.compare(a.bytes, b.bytes) === 0;
}
