// The families that documents can name, for `bag fonts`.
import { assetPath } from "../../core/assets.ts";
import { type Axis, type Embedding, embeddingOf, FEATURE_TABLES, listFeatures } from "../../font/describe.ts";
import { type IndexedFace, indexFonts, readSomeTables, systemFontFolders, systemIndexFile } from "./font-index.ts";

export interface ListedFace {
  readonly style: string;
  readonly weight: number;
  readonly italic: boolean;
  readonly file: string;
  readonly index: number;
  readonly axes: readonly Axis[];
  readonly features: readonly string[];
  readonly embedding: Embedding;
}

export interface ListedFamily {
  readonly name: string;
  readonly origin: "folder" | "bundled" | "installed";
  readonly faces: ListedFace[];
}

/** Those whose names hold `part`, in the order in which names are looked up: from the folders, bundled, installed. */
export function listFamilies(folders: readonly string[], part: string): ListedFamily[] {
  const budget = { check: (): void => {} };
  return [
    ...familiesOf(indexFonts(folders, budget), "folder", part),
    ...familiesOf(indexFonts([assetPath("fonts")], budget), "bundled", part),
    ...familiesOf(indexFonts(systemFontFolders(), budget, systemIndexFile()), "installed", part),
  ];
}

function familiesOf(faces: readonly IndexedFace[], origin: ListedFamily["origin"], part: string): ListedFamily[] {
  const families = new Map<string, ListedFamily>();
  for (const { description, path, index } of faces.toSorted((a, b) => styleOrder(a) - styleOrder(b))) {
    const { families: names, postscriptName, styleName, axes, weight, slant } = description;
    const name = names[0] ?? postscriptName;
    if (!name.toLowerCase().includes(part.toLowerCase())) continue;
    const tables = readSomeTables(path, ["OS/2", ...FEATURE_TABLES])[index];
    const details = { axes, features: listFeatures(tables), embedding: embeddingOf(tables) };
    const ranges = axes.map(({ tag, min, max }) => `${tag} ${min}–${max}`).join(" ");
    const style = ranges ? `${styleName} (${ranges})` : styleName;
    const family = families.get(name) ?? { name, origin, faces: [] };
    family.faces.push({ style, weight, italic: slant !== "normal", file: path, index, ...details });
    families.set(name, family);
  }
  return [...families.values()].sort((a, b) => (a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1));
}

function styleOrder({ description }: IndexedFace): number {
  return 2 * description.weight + Number(description.slant !== "normal");
}
