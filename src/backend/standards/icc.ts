// What the standards need to know of an ICC profile (ICC.1, 7.2 and 7.3).
import type { ProcessColor } from "../paint/color.ts";

export interface IccHeader {
  /** The major version. */
  readonly version: number;
  /** "prtr" for a printer, "mntr" for a display, "scnr" for a camera, and so on. */
  readonly deviceClass: string;
  readonly space: ProcessColor["space"] | "lab" | undefined;
}

const SPACES: Readonly<Record<string, IccHeader["space"]>> = {
  GRAY: "gray",
  "RGB ": "rgb",
  CMYK: "cmyk",
  "Lab ": "lab",
};
export const COMPONENT_COUNTS = { gray: 1, rgb: 3, lab: 3, cmyk: 4 } as const;
const TAG_TABLE = 132;

/** Gives nothing for bytes that are no profile, or only the start of one. */
export function readIccHeader(bytes: Buffer): IccHeader | undefined {
  if (bytes.length < TAG_TABLE || bytes.toString("latin1", 36, 40) !== "acsp") return undefined;
  if (bytes.readUInt32BE(0) > bytes.length || TAG_TABLE + 12 * bytes.readUInt32BE(128) > bytes.length) return undefined;
  const space = SPACES[bytes.toString("latin1", 16, 20)];
  return { version: bytes[8], deviceClass: bytes.toString("latin1", 12, 16), space };
}

/** The name that a profile gives itself, or "". Its header must be sound. */
export function iccDescription(bytes: Buffer): string {
  for (let at = TAG_TABLE; at < TAG_TABLE + 12 * bytes.readUInt32BE(128); at += 12) {
    if (bytes.toString("latin1", at, at + 4) !== "desc") continue;
    const start = bytes.readUInt32BE(at + 4);
    return textOf(bytes.subarray(start, start + bytes.readUInt32BE(at + 8))).split("\0")[0];
  }
  return "";
}

/** Version 2 has ASCII here, and version 4 a list of translations in UTF-16. */
function textOf(tag: Buffer): string {
  if (tag.length < 28) return "";
  if (tag.toString("latin1", 0, 4) !== "mluc") return tag.toString("latin1", 12, 12 + tag.readUInt32BE(8));
  const start = tag.readUInt32BE(24);
  const text = tag.subarray(start, start + tag.readUInt32BE(20));
  return text.length % 2 === 0 ? Buffer.from(text).swap16().toString("utf16le") : "";
}
