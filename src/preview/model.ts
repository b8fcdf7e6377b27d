// The last run of a preview, and the last one that gave a PDF.

import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { TextSource } from "../core/environment.ts";
import { BagError, type Place } from "../core/errors.ts";
import { shorten } from "../core/shorten.ts";
import { statOf } from "../core/stat.ts";
import { decodeText } from "../data/decode.ts";
import { describeFailure } from "../job/failure.ts";
import { realPath } from "../job/files/disk.ts";
import type { Diagnostic } from "../job/request.ts";
import type { JobReport } from "../job/thread.ts";
import type { Note, PreviewState } from "./protocol.ts";

const MAX_WARNINGS = 200;
const MAX_LINE_LENGTH = 400;
/** How far from text, in points, a click still means it. */
const REACH = 6;

export class PreviewModel {
  state: PreviewState;
  pdf: Uint8Array | undefined;
  private sources: readonly TextSource[] = [];
  private inputs = new Set<string>();

  constructor(
    private readonly cwd: string,
    name: string,
  ) {
    this.state = { name, seconds: 0, warnings: [] };
  }

  update(report: JobReport, seconds: number): void {
    const pdf = report.outputs.find(({ pages }) => pages !== undefined)?.bytes;
    const failure =
      report.failure ?? (pdf ? undefined : describeFailure(new BagError("script", "The run made no PDF")));
    if (pdf) [this.pdf, this.sources, this.inputs] = [pdf, report.sources ?? [], new Set(report.inputs)];
    const logged = report.diagnostics.filter(({ level, count }) => !count && (level === "warn" || level === "error"));
    this.state = {
      name: this.state.name,
      version: pdf ? randomUUID() : this.state.version,
      seconds,
      warnings: logged.slice(0, MAX_WARNINGS).map(noteOf),
      failure: failure && { ...noteOf(failure), sourceLine: failure.sourceLine, column: failure.place?.column },
    };
  }

  /** What made the text nearest to a point, in the coordinates of the PDF's page. */
  sourceAt(page: number, x: number, y: number): Note | undefined {
    let [nearest, least]: [TextSource | undefined, number] = [undefined, REACH];
    for (const source of this.sources) {
      if (source.page !== page) continue;
      const [left, bottom, right, top] = source.area;
      const distance = Math.hypot(Math.max(0, left - x, x - right), Math.max(0, bottom - y, y - top));
      if (distance <= least) [nearest, least] = [source, distance];
    }
    const place = nearest?.place;
    return place && { level: "info", message: "", place: placeText(place), sourceLine: this.lineAt(place) };
  }

  /** A script can make up a place, so only files that the job has read are opened. */
  private lineAt({ file, line }: Place): string | undefined {
    const path = realPath(resolve(this.cwd, file));
    if (!line || !this.inputs.has(path) || !statOf(path)?.isFile()) return undefined;
    const text = decodeText(readFileSync(path)).split(/\r\n?|\n/, line)[line - 1];
    return text && shorten(text.trim(), MAX_LINE_LENGTH);
  }
}

function noteOf({ level, message, place, hint }: Diagnostic): Note {
  return { level, message, place: place && placeText(place), hint };
}

function placeText({ file, line }: Place): string {
  return line === undefined ? file : `${file}:${line}`;
}
