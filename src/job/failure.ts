import { BagError, messageOf } from "../core/errors.ts";
import { decodeText } from "../data/decode.ts";
import { ScriptError } from "../sandbox/script-error.ts";
import type { Failure } from "./request.ts";

const TOO_LARGE =
  /Invalid (string|array|typed array|array buffer) length|allocation failed|maximum size exceeded|longer than/i;

export const STACK_OVERFLOW = "The job's calls nest too deeply";

/** Describes whatever was thrown. `bytesOf` gives a file by the name that messages use, to quote its line. */
export function describeFailure(thrown: unknown, bytesOf?: (name: string) => Uint8Array | undefined): Failure {
  const error = asBagError(thrown);
  const { kind, message, place, hint } = error;
  const bytes = place?.line === undefined ? undefined : bytesOf?.(place.file);
  return {
    level: "error",
    kind,
    message,
    place,
    hint,
    sourceLine: bytes && place?.line ? decodeText(bytes).split(/\r?\n/, place.line)[place.line - 1] : undefined,
    stack: error instanceof ScriptError ? error.frames : undefined,
    fields: kind === "internal" && thrown instanceof Error ? { trace: thrown.stack } : undefined,
  };
}

function asBagError(error: unknown): BagError {
  if (error instanceof BagError) return error;
  const message = messageOf(error);
  if (message.includes("Maximum call stack size")) {
    const hint = "Look for a function that calls itself without end, or for content that is nested very deeply.";
    return new BagError("limit", STACK_OVERFLOW, { hint });
  }
  if (TOO_LARGE.test(message)) return new BagError("limit", `The job made a value that is too large (${message})`);
  const hint = "This is a fault in bag. Please report it, with the trace that --loglevel debug shows.";
  return new BagError("internal", `Internal error: ${message}`, { hint });
}
