import discoveredCommands from "discovered:commands";
import type { parseArgs } from "node:util";
import { EXIT_CODES } from "../core/errors.ts";
import { describeFailure } from "../job/failure.ts";
import { typeOfFile } from "../job/input.ts";
import type { Command, Invocation } from "./command.ts";
import { LOG_OPTIONS, type Options, type Values } from "./options.ts";
import { Reporter } from "./reporter.ts";
import type { Terminal } from "./terminal.ts";
import { typesetCommand } from "./typeset.ts";

/** Runs a command line and returns its exit code. */
export async function runCli(argv: readonly string[], terminal: Terminal): Promise<number> {
  let invocation: Invocation | undefined;
  try {
    invocation = parseQuickly(argv) ?? (await (await import("./parser.ts")).parseCommandLine(argv, terminal));
    return invocation ? await invocation.command.run(invocation.operands, invocation.values, terminal) : 0;
  } catch (error) {
    const failure = describeFailure(error);
    const values = invocation?.values ?? parseWith(LOG_OPTIONS, argv, false).values;
    new Reporter(terminal, values as Values<typeof LOG_OPTIONS>).log(failure);
    return EXIT_CODES[failure.kind];
  }
}

/** Loading yargs takes as long as setting a page, so a well-formed `bag FILE …` or `bag pdf …` does without it. */
function parseQuickly(argv: readonly string[]): Invocation | undefined {
  const isPdf = argv[0] === "pdf";
  const command = isPdf ? discoveredCommands<Command>().pdf() : (typesetCommand as Command);
  const { options } = command;
  try {
    const { values, positionals } = parseWith(options, isPdf ? argv.slice(1) : argv, true);
    const isChosen = ([name, value]: [string, unknown]): boolean =>
      options[name].choices?.includes(String(value)) ?? true;
    const isInput = isPdf || positionals[0] === "-" || typeOfFile(positionals[0] ?? "") !== undefined;
    if (!isInput || !Object.entries(values).every(isChosen)) return undefined;
    return { command, operands: positionals, values: values as Values<Options> };
  } catch {
    // yargs words the error.
    return undefined;
  }
}

function parseWith(options: Options, argv: readonly string[], strict: boolean): ReturnType<typeof parseArgs> {
  // Node takes two milliseconds to load its parser.
  if (!argv.some((arg) => arg.startsWith("-"))) return { values: {}, positionals: [...argv] };
  const entries = Object.entries(options).map(([name, { value, short, repeatable = false }]) => [
    name,
    { type: value ? "string" : "boolean", multiple: repeatable, ...(short && { short }) },
  ]);
  const config = { args: [...argv], options: Object.fromEntries(entries), allowPositionals: true, strict };
  return process.getBuiltinModule("node:util").parseArgs(config);
}
