import type { Options, Values } from "./options.ts";
import type { Terminal } from "./terminal.ts";

/** The default export of each file in `commands/`. */
export interface Command<O extends Options = Options> {
  /** As yargs takes it: "init [dir] [template]". */
  readonly usage: string;
  readonly describe: string;
  readonly options: O;
  /** What the help shows if the first operand names a command of its own. */
  helpFor?(operand: string): Pick<Command, "usage" | "describe" | "options"> | undefined;
  /** Returns the exit code. A `BagError` is logged and gives its own. */
  run(operands: readonly string[], values: Values<O>, terminal: Terminal): number | Promise<number>;
}

export function defineCommand<const O extends Options>(command: Command<O>): Command<O> {
  return command;
}

export function nameOf(command: Command): string {
  return command.usage.split(" ")[0];
}

/** A command with what was given for it. */
export interface Invocation {
  readonly command: Command;
  readonly operands: readonly string[];
  readonly values: Values<Options>;
}
