// Files that a script imports although they are no code: style sheets, and pictures and fonts for their names.
import type { InputFile } from "../core/environment.ts";
import { type Session, stateSlot } from "./session.ts";

const IS_SHEET = /\.css$/i;
const IS_NAMED = /\.(png|jpe?g|gif|svgz?|webp|avif|tiff?|bmp|pdf|ttf|otf|ttc|woff2?)$/i;

/** By path, in the order of their imports. All HTML that the script sets gets them. */
export const importedSheets = stateSlot(() => new Map<string, InputFile>());

export function isAsset(path: string): boolean {
  return IS_SHEET.test(path) || IS_NAMED.test(path);
}

/** The default export: nothing for a style sheet, else a name by which the file is found from any of `modules`. */
export function importAsset(file: InputFile, modules: readonly string[], session: Session): string | undefined {
  if (IS_SHEET.test(file.path)) {
    if (!importedSheets(session).has(file.path)) importedSheets(session).set(file.path, file);
    return undefined;
  }
  const { files } = session.environment;
  const finds = (from: string): boolean =>
    files.exists(file.name, { from }) && files.resolve(file.name, { from }) === file.path;
  return modules.every(finds) ? file.name : file.path;
}
