// A face's names and style, from its name, OS/2, head and fvar tables.
import { type Tables, tableOf, tagAt } from "./sfnt.ts";

export type Slant = "normal" | "italic" | "oblique";

export interface Axis {
  readonly tag: string;
  readonly min: number;
  readonly default: number;
  readonly max: number;
}

export interface FaceDescription {
  /** The typographic family first, then its older and translated names. */
  readonly families: readonly string[];
  /** Such as "Bold Italic". */
  readonly styleName: string;
  readonly fullName: string;
  readonly postscriptName: string;
  readonly weight: number;
  /** In per cent of the normal width. */
  readonly stretch: number;
  readonly slant: Slant;
  readonly axes: readonly Axis[];
}

export const COLOR_TABLES = ["COLR", "CBDT", "sbix"];
export const DESCRIBING_TABLES = ["name", "OS/2", "head", "fvar"];

const NAME_IDS = { family: 1, style: 2, full: 4, postscript: 6, typographicFamily: 16, typographicStyle: 17 };
const STRETCH_BY_WIDTH_CLASS = [100, 50, 62.5, 75, 87.5, 100, 112.5, 125, 150, 200];
const MAX_NAME_BYTES = 256;
const MACINTOSH = 1;
const AMERICAN_ENGLISH = 0x409;

export function describeFace(tables: Tables): FaceDescription {
  const names = (id: number): string[] => readNames(tables.get("name"), id);
  const families = [...new Set([...names(NAME_IDS.typographicFamily), ...names(NAME_IDS.family)])];
  const styleName = names(NAME_IDS.typographicStyle)[0] ?? names(NAME_IDS.style)[0] ?? "Regular";
  const fullName = names(NAME_IDS.full)[0] ?? `${families[0] ?? "Unnamed"} ${styleName}`;
  const postscriptName = (names(NAME_IDS.postscript)[0] ?? fullName).replace(/[^\w.-]/g, "").slice(0, 63) || "Unnamed";
  return { families, styleName, fullName, postscriptName, ...readStyle(tables), axes: readAxes(tables) };
}

/** The name in each language that has it, English first. */
function readNames(table: Buffer | undefined, id: number): string[] {
  if (!table || table.length < 6) return [];
  const names: string[] = [];
  const end = Math.min(table.length, 6 + 12 * table.readUInt16BE(2));
  for (let at = 6; at + 12 <= end; at += 12) {
    if (table.readUInt16BE(at + 6) !== id) continue;
    const start = table.readUInt16BE(4) + table.readUInt16BE(at + 10);
    const bytes = table.subarray(start, start + Math.min(MAX_NAME_BYTES, table.readUInt16BE(at + 8)));
    const name = decodeName(bytes, table.readUInt16BE(at))
      .replace(/[^ -~\xa0-\uffff]/g, "")
      .trim();
    if (name) names.splice(table.readUInt16BE(at + 4) === AMERICAN_ENGLISH ? 0 : names.length, 0, name);
  }
  return names;
}

function decodeName(bytes: Buffer, platform: number): string {
  if (platform === MACINTOSH) return bytes.every((byte) => byte < 0x80) ? bytes.toString("latin1") : "";
  return bytes.length % 2 === 0 ? Buffer.from(bytes).swap16().toString("utf16le") : "";
}

function readStyle(tables: Tables): Pick<FaceDescription, "weight" | "stretch" | "slant"> {
  const os2 = tableOf(tables, "OS/2", 64);
  const macStyle = tableOf(tables, "head", 54)?.readUInt16BE(44) ?? 0;
  const selection = os2?.readUInt16BE(62) ?? 0;
  const weightClass = os2?.readUInt16BE(4) || (macStyle & 1 ? 700 : 400);
  return {
    // Some old fonts count their weight from 1 to 9.
    weight: Math.min(1000, weightClass < 10 ? 100 * weightClass : weightClass),
    stretch: STRETCH_BY_WIDTH_CLASS[os2?.readUInt16BE(6) ?? 0] ?? 100,
    slant: selection & 0x200 ? "oblique" : selection & 1 || macStyle & 2 ? "italic" : "normal",
  };
}

function readAxes(tables: Tables): Axis[] {
  const fvar = tableOf(tables, "fvar", 16);
  if (!fvar) return [];
  const axes: Axis[] = [];
  const fixed = (offset: number): number => fvar.readInt32BE(offset) / 65536;
  for (let at = fvar.readUInt16BE(4); axes.length < fvar.readUInt16BE(8) && at + 20 <= fvar.length; at += 20) {
    axes.push({ tag: tagAt(fvar, at), min: fixed(at + 4), default: fixed(at + 8), max: fixed(at + 12) });
  }
  return axes;
}
