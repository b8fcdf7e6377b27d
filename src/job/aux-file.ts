import { readFileSync, rmSync } from "node:fs";
import { basename } from "node:path";
import type { Log } from "../core/environment.ts";
import { messageOf } from "../core/errors.ts";
import { statOf } from "../core/stat.ts";
import { decodeText } from "../data/decode.ts";
import { isPlainObject } from "../sandbox/values.ts";
import { cannotWrite, isLink, replaceFile } from "./files/disk.ts";

const VERSION = 1;

/** What one pass hands to the next, as JSON. */
export interface References {
  readonly aux: string;
  readonly toc: string;
}

export const NO_REFERENCES: References = { aux: "{}", toc: "[]" };

export function readAuxFile(path: string, log: Log): References {
  if (isLink(path) || !statOf(path)?.isFile()) return NO_REFERENCES;
  try {
    const stored: unknown = JSON.parse(decodeText(readFileSync(path)));
    if (!isPlainObject(stored) || stored.version !== VERSION) throw new Error(`it is not of version ${VERSION}`);
    const { aux, toc } = stored;
    if (!isPlainObject(aux) || !Array.isArray(toc) || !toc.every(isTocEntry)) throw new Error("parts are missing");
    return { aux: JSON.stringify(aux), toc: JSON.stringify(toc) };
  } catch (error) {
    log.warn(`${basename(path)} is damaged and was ignored: ${messageOf(error)}`, { hint: "--clean removes it." });
    return NO_REFERENCES;
  }
}

function isTocEntry(entry: unknown): boolean {
  return isPlainObject(entry) && ["level", "text", "id", "page"].every((key) => key in entry);
}

/** The file only spares a later run a pass, so a run does not fail for want of it. */
export function writeAuxFile(path: string, { aux, toc }: References, log: Log): void {
  const text = JSON.stringify({ version: VERSION, aux: JSON.parse(aux), toc: JSON.parse(toc) }, undefined, 2);
  try {
    if (isLink(path)) removeAuxFile(path);
    replaceFile(path, [Buffer.from(`${text}\n`)], basename(path));
  } catch (error) {
    log.info(messageOf(error));
  }
}

export function removeAuxFile(path: string): void {
  try {
    rmSync(path, { force: true });
  } catch (error) {
    throw cannotWrite(basename(path), error);
  }
}
