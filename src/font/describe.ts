// A face's names, axes, features and embedding rights, as fontkit reads them.
import type { Font } from "fontkit";
import { lazyLibrary } from "../core/library.ts";
import { once } from "../core/once.ts";
import { buildSfnt, type Tables, tableOf } from "./sfnt.ts";
import { type FaceStyle, readStyle, type Slant } from "./style.ts";

export type { Slant };

export interface Axis {
  readonly tag: string;
  readonly min: number;
  readonly default: number;
  readonly max: number;
}

export interface FaceDescription extends FaceStyle {
  /** The typographic family first, then its older and translated names. */
  readonly families: readonly string[];
  /** Such as "Bold Italic". */
  readonly styleName: string;
  readonly fullName: string;
  readonly postscriptName: string;
  readonly axes: readonly Axis[];
}

/** What the font's maker allows a document to hold of it: any part, only all of it, or no outlines. */
export type Embedding = "subset" | "whole" | "restricted";

/** The tables that fontkit decodes but has no types for. One that it cannot decode is missing. */
interface DecodedFont extends Omit<Font, "OS/2"> {
  readonly "OS/2"?: Font["OS/2"];
  readonly name?: { readonly records: Record<string, Record<string, unknown> | undefined> };
  readonly fvar?: { readonly axis: readonly DecodedAxis[] };
  readonly GSUB?: LayoutTable;
  readonly GPOS?: LayoutTable;
}

interface DecodedAxis {
  readonly axisTag: string;
  readonly minValue: number;
  readonly defaultValue: number;
  readonly maxValue: number;
}

interface LayoutTable {
  readonly featureList?: readonly { readonly tag: string }[];
}

export const COLOR_TABLES = ["COLR", "CBDT", "sbix"];
export const DESCRIBING_TABLES = ["name", "OS/2", "head", "fvar"];
export const FEATURE_TABLES = ["GSUB", "GPOS"];

const MAX_NAME_LENGTH = 128;

const fontkit = lazyLibrary<typeof import("fontkit")>("fontkit");

/** fontkit gets only the tables that it is asked about, so a large font is not copied. */
function decode(tables: Tables, tags: readonly string[]): DecodedFont {
  return fontkit().create(buildSfnt(new Map([...tables].filter(([tag]) => tags.includes(tag))))) as DecodedFont;
}

export function describeFace(tables: Tables): FaceDescription {
  const font = decode(tables, DESCRIBING_TABLES);
  const names = (key: string): string[] => {
    const { en, ...translations } = font.name?.records[key] ?? {};
    return [en, ...Object.values(translations)].flatMap((name) => (typeof name === "string" && tidyName(name)) || []);
  };
  const families = [...new Set([...names("preferredFamily"), ...names("fontFamily")])];
  const styleName = names("preferredSubfamily")[0] ?? names("fontSubfamily")[0] ?? "Regular";
  const fullName = names("fullName")[0] ?? `${families[0] ?? "Unnamed"} ${styleName}`;
  const postscriptName = tidyPostscriptName(names("postscriptName")[0] ?? fullName) || "Unnamed";
  const axes = (font.fvar?.axis ?? []).map((axis) => ({
    tag: axis.axisTag,
    min: axis.minValue,
    default: axis.defaultValue,
    max: axis.maxValue,
  }));
  return { families, styleName, fullName, postscriptName, ...readStyle(tables), axes };
}

/** The same, but fontkit loads only when a name is read, or the axes of a variable font. */
export function describeLazily(tables: Tables): FaceDescription {
  const whole = once(() => describeFace(tables));
  return {
    ...readStyle(tables),
    get families() {
      return whole().families;
    },
    get styleName() {
      return whole().styleName;
    },
    get fullName() {
      return whole().fullName;
    },
    get postscriptName() {
      return whole().postscriptName;
    },
    get axes() {
      return tables.has("fvar") ? whole().axes : [];
    },
  };
}

export function tidyName(name: string): string {
  return name
    .slice(0, MAX_NAME_LENGTH)
    .replace(/[^ -~\xa0-\uffff]/g, "")
    .trim();
}

export function tidyPostscriptName(name: string): string {
  return name.replace(/[^\w.-]/g, "").slice(0, 63);
}

/** The OpenType features of all scripts, sorted. */
export function listFeatures(tables: Tables): string[] {
  const { GSUB, GPOS } = decode(tables, FEATURE_TABLES);
  return [...new Set([GSUB, GPOS].flatMap((table) => table?.featureList ?? []).map(({ tag }) => tag))].sort();
}

/** From `fsType`. Of rights that contradict each other the widest holds, as the OpenType specification says. */
export function embeddingOf(tables: Tables): Embedding {
  // Nearly all fonts set none of the three bits that forbid something, and need no fontkit.
  const bits = tableOf(tables, "OS/2", 10)?.readUInt16BE(8) ?? 0;
  const rights = bits & 0x302 ? decode(tables, ["OS/2"])["OS/2"]?.fsType : undefined;
  if (!rights) return "subset";
  if (rights.bitmapOnly || (rights.noEmbedding && !rights.viewOnly && !rights.editable)) return "restricted";
  return rights.noSubsetting ? "whole" : "subset";
}
