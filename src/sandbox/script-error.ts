import { BagError, type ErrorKind, EXIT_CODES, type Place } from "../core/errors.ts";
import type { Failure } from "./protocol.ts";

export interface StackFrame extends Place {
  /** The function, if it has a name. */
  readonly name?: string;
}

/** An error that came out of the script, whether it began there or in a call to the host. */
export class ScriptError extends BagError {
  /** The script's own frames, innermost first. */
  readonly frames: readonly StackFrame[];
  readonly serial: number | undefined;

  constructor(failure: Failure, frames: readonly StackFrame[]) {
    const overflow = failure.kind === undefined && failure.message === "stack overflow";
    const [top] = frames;
    super(overflow ? "limit" : kindOf(failure), overflow ? "The script's calls nest too deeply" : textOf(failure), {
      place: failure.place ?? (top && { file: top.file, line: top.line, column: top.column }),
      hint: overflow ? "Look for a function that calls itself without end." : failure.hint,
    });
    this.frames = frames;
    this.serial = failure.serial;
  }
}

function kindOf({ kind }: Failure): ErrorKind {
  return kind !== undefined && Object.hasOwn(EXIT_CODES, kind) ? (kind as ErrorKind) : "script";
}

function textOf({ kind, name, message }: Failure): string {
  return kind === undefined && name !== undefined ? `${name}: ${message}` : message;
}

export function failureOf(error: BagError): Failure {
  const { message, kind, hint, place } = error;
  return { message, kind, hint, place, serial: error instanceof ScriptError ? error.serial : undefined };
}
