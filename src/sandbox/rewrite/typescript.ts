import type { Options, Transform, TransformResult } from "sucrase";
import type { InputFile } from "../../core/environment.ts";
import { BagError, messageOf, type Place } from "../../core/errors.ts";
import { lazyLibrary } from "../../core/library.ts";
import { checkClosingTags } from "./jsx-tags.ts";

const sucrase = lazyLibrary<typeof import("sucrase")>("sucrase");
const traceMapping = lazyLibrary<typeof import("@jridgewell/trace-mapping")>("@jridgewell/trace-mapping");

export interface StrippedScript {
  readonly code: string;
  placeOf(line: number, column: number): Place;
}

type Source = Pick<InputFile, "name" | "path">;

/** The comment by which a file asks for the elements of another library, such as React. */
const JSX_PRAGMA = /^\s*(?:\/\/|\/?\*+)\s*@jsxImportSource\s+([^\s*]+)/m;

export const NEEDS_COMPILING = /\.([cm]?ts|[jt]sx)$/i;

/** Turns TypeScript and JSX into JavaScript. Types are not checked. */
export function stripTypes(text: string, source: Source): StrippedScript {
  const file = source.name;
  const { code, sourceMap } = transform(text, source, { sourceMapOptions: { compiledFilename: "script.js" } });
  let trace: InstanceType<ReturnType<typeof traceMapping>["TraceMap"]> | undefined;
  return {
    code,
    placeOf(line, column) {
      trace ??= new (traceMapping().TraceMap)(JSON.stringify(sourceMap));
      const original = traceMapping().originalPositionFor(trace, { line, column: column - 1 });
      // Within an element, the map knows only the start of the line.
      if (/x$/i.test(source.path) && !original.column) return { file, line };
      return { file, line, column: original.column === null ? column : original.column + 1 };
    },
  };
}

/** The same, with `require` and `exports` in place of `import` and `export`. Lines stay where they are. */
export function toCommonJs(text: string, source: Source): string {
  return transform(text, source, {}, ["imports"]).code;
}

/** Gives `jsxDEV` an element's line and file as one string, which costs less than an object. Columns stay where they are. */
function withBareSources(code: string): string {
  return code.replace(/\{fileName: (_jsxFileName\d*), lineNumber: (\d+)\}, this(?=\))/g, (source, file, line) =>
    `"${line} " + ${file}`.padEnd(source.length),
  );
}

function transform(
  text: string,
  { name, path }: Source,
  options: Partial<Options>,
  more: Transform[] = [],
): TransformResult {
  const isTyped = /\.[cm]?tsx?$/i.test(path);
  const hasJsx = /x$/i.test(path);
  const pragma = hasJsx ? JSX_PRAGMA.exec(text)?.[1] : undefined;
  const isOurs = pragma === undefined || pragma === "bag-typeset" || pragma === "bag:jsx";
  try {
    const result = sucrase().transform(text, {
      transforms: [...(isTyped ? ["typescript" as const] : []), ...(hasJsx ? ["jsx" as const] : []), ...more],
      disableESTransforms: true,
      filePath: name,
      jsxRuntime: "automatic",
      jsxImportSource: isOurs ? "bag:jsx" : pragma,
      // Only the form for development gives each element its file and line.
      production: !isOurs,
      ...options,
    });
    if (hasJsx) checkClosingTags(text, name, isTyped);
    return hasJsx && isOurs ? { ...result, code: withBareSources(result.code) } : result;
  } catch (error) {
    if (error instanceof BagError) throw error;
    if (error instanceof RangeError)
      throw new BagError("limit", "The code nests too deeply", { place: { file: name } });
    const reason = messageOf(error).replace(`Error transforming ${name}: `, "");
    const [, message = reason, line, column] = /^(.*) \((\d+):(\d+)\)$/s.exec(reason) ?? [];
    const place = line ? { file: name, line: Number(line), column: Number(column) } : { file: name };
    throw new BagError("script", `SyntaxError: ${message}`, { place });
  }
}
