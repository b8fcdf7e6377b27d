// The code of ES modules that stand for something else.
import type { Place } from "../../core/errors.ts";

const IS_NAME = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;

export function valueFacade(value: unknown): string {
  return value === undefined ? "export {};" : `export default ${JSON.stringify(value)};`;
}

/** Runs the unit when its turn comes, and exports these names of it. `place` is that of the import. */
export function unitFacade(unit: string, wanted: readonly string[], specifier: string, place?: Place): string {
  const names = [...new Set(wanted)].filter((name) => IS_NAME.test(name) && name !== "__esModule");
  const missing = { kind: "script", message: `"${specifier}" does not export`, place };
  const variables = names.map((_, index) => `m${index}`);
  const exports = names.map((name, index) => `m${index} as ${name}`);
  return `const [${variables}] = __bag.importFrom(...${JSON.stringify([unit, names, missing])}); export { ${exports} };`;
}
