import { BagError, type Place } from "../../core/errors.ts";
import { lazyLibrary } from "../../core/library.ts";

const sucrase = lazyLibrary<typeof import("sucrase")>("sucrase");
const traceMapping = lazyLibrary<typeof import("@jridgewell/trace-mapping")>("@jridgewell/trace-mapping");

export interface StrippedScript {
  readonly code: string;
  placeOf(line: number, column: number): Place;
}

/** Turns TypeScript into JavaScript. Types are not checked. */
export function stripTypes(text: string, file: string): StrippedScript {
  const { code, sourceMap } = transform(text, file);
  let trace: InstanceType<ReturnType<typeof traceMapping>["TraceMap"]> | undefined;
  return {
    code,
    placeOf(line, column) {
      trace ??= new (traceMapping().TraceMap)(JSON.stringify(sourceMap));
      const original = traceMapping().originalPositionFor(trace, { line, column: column - 1 });
      return { file, line, column: original.column === null ? column : original.column + 1 };
    },
  };
}

function transform(text: string, file: string): ReturnType<ReturnType<typeof sucrase>["transform"]> {
  try {
    return sucrase().transform(text, {
      transforms: ["typescript"],
      disableESTransforms: true,
      filePath: "script.ts",
      sourceMapOptions: { compiledFilename: "script.js" },
    });
  } catch (error) {
    const match =
      error instanceof SyntaxError && /^(?:Error transforming script\.ts: )?(.*) \((\d+):(\d+)\)$/.exec(error.message);
    if (!match) throw error;
    const place = { file, line: Number(match[2]), column: Number(match[3]) };
    throw new BagError("script", `SyntaxError: ${match[1]}`, { place });
  }
}
