import type { FileGate } from "../../core/environment.ts";
import type { Place } from "../../core/errors.ts";
import { openFace } from "../../font/font-file.ts";
import type { Face } from "../../font/types.ts";

export interface FileSource {
  /** A path or URL. */
  readonly location: string;
  /** The file that names it. */
  readonly from?: string;
  /** Which face of a collection. */
  readonly index?: number;
  readonly place?: Place;
}

/** Reads a face at once, or throws a `BagError` that names the file and the cause. One file gives one face. */
export type FaceLoader = (source: FileSource) => Face;

export function faceLoader(files: FileGate): FaceLoader {
  const byName = new Map<string, Face>();
  const byPath = new Map<string, Face>();
  return ({ location, from, index = 0, place }) => {
    const name = `${index}\0${from}\0${location}`;
    const known = byName.get(name);
    if (known) return known;
    const file = files.read(location, { from, place, what: "font" });
    const path = `${index} ${file.path}`;
    const face = byPath.get(path) ?? openFace(file, index, place);
    byName.set(name, face);
    byPath.set(path, face);
    return face;
  };
}
