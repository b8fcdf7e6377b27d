// The families that documents can name, for `bag fonts`.
import { assetPath } from "../../core/assets.ts";
import { type IndexedFace, indexFonts, systemFontFolders, systemIndexFile } from "./font-index.ts";

export interface ListedFamily {
  readonly name: string;
  readonly origin: "folder" | "bundled" | "installed";
  readonly faces: { style: string; weight: number; italic: boolean; file: string; index: number }[];
}

/** In the order in which names are looked up: from the folders, bundled, installed. */
export function listFamilies(folders: readonly string[]): ListedFamily[] {
  const budget = { check: (): void => {} };
  return [
    ...familiesOf(indexFonts(folders, budget), "folder"),
    ...familiesOf(indexFonts([assetPath("fonts")], budget), "bundled"),
    ...familiesOf(indexFonts(systemFontFolders(), budget, systemIndexFile()), "installed"),
  ];
}

function familiesOf(faces: readonly IndexedFace[], origin: ListedFamily["origin"]): ListedFamily[] {
  const families = new Map<string, ListedFamily>();
  for (const { description, path, index } of faces.toSorted((a, b) => styleOrder(a) - styleOrder(b))) {
    const { families: names, postscriptName, styleName, axes, weight, slant } = description;
    const name = names[0] ?? postscriptName;
    const ranges = axes.map(({ tag, min, max }) => `${tag} ${min}–${max}`).join(" ");
    const style = ranges ? `${styleName} (${ranges})` : styleName;
    const family = families.get(name) ?? { name, origin, faces: [] };
    family.faces.push({ style, weight, italic: slant !== "normal", file: path, index });
    families.set(name, family);
  }
  return [...families.values()].sort((a, b) => (a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1));
}

function styleOrder({ description }: IndexedFace): number {
  return 2 * description.weight + Number(description.slant !== "normal");
}
