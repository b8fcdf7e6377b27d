import discoveredCommands from "discovered:commands";
import type { ArgumentsCamelCase, Argv } from "yargs";
import { BagError } from "../core/errors.ts";
import { lazyLibrary } from "../core/library.ts";
import { nearestName } from "../core/suggest.ts";
import { VERSION } from "../core/version.ts";
import { type Command, type Invocation, nameOf } from "./command.ts";
import type { Options, Values } from "./options.ts";
import type { Terminal } from "./terminal.ts";
import { typesetCommand } from "./typeset.ts";

const yargs = lazyLibrary<{ default: () => Argv }>("yargs");

const HELP_HINT = 'See "bag help".';

/** Parses any command line. Returns undefined if it asked for help or the version, which is printed. */
export async function parseCommandLine(argv: readonly string[], terminal: Terminal): Promise<Invocation | undefined> {
  const commands = Object.values(discoveredCommands<Command>()).map((load) => load());
  const names = [...commands.map(nameOf), "help"];
  // yargs takes a lone dash for an operand or an option's value only in some places.
  const dash = "\0dash";
  const args = (argv[0] === "help" || argv.length === 0 ? [...argv.slice(1), "--help"] : argv).map((arg) =>
    arg === "-" ? dash : arg,
  );
  const textOf = (value: unknown): string => (value === dash ? "-" : String(value));
  const wantsHelp = args.includes("--help") || args.includes("-h");
  let invocation: Invocation | undefined;

  const parser = newParser();
  for (const command of [typesetCommand as Command, ...commands]) {
    const accept = (parsed: ArgumentsCamelCase): void => {
      invocation = {
        command,
        operands: operandsOf(command, parsed).map(textOf),
        values: valuesOf(command, parsed, textOf),
      };
    };
    const narrowed = wantsHelp && args[0] === nameOf(command) ? command.helpFor?.(args[1]) : undefined;
    const describeOptions = (builder: Argv): Argv =>
      narrowed
        ? addOptions(builder.usage(`${narrowed.usage}\n\n${narrowed.describe}`), narrowed.options)
        : addOptions(builder, command.options);
    parser.command(command.usage, command.describe, describeOptions, accept);
  }
  const [error, output] = await new Promise<[unknown, string]>((done) => {
    parser.parse(args, {}, (failure, _, text) => done([failure, text]));
  });
  if (error instanceof Error) throw usageError(error.message, argv, [typesetCommand, ...commands]);
  if (output) terminal.stdout.write(`${output}\n`);
  if (invocation?.command === typesetCommand) checkNotMisspelt(invocation, names);
  return invocation;
}

function newParser(): Argv {
  return yargs()
    .default()
    .scriptName("bag")
    .locale("en")
    .parserConfiguration({
      "camel-case-expansion": false,
      "dot-notation": false,
      "greedy-arrays": false,
      "parse-numbers": false,
      "parse-positional-numbers": false,
      "boolean-negation": false,
      "populate--": true,
    })
    .usage("Usage: bag [options] FILE [ARG…]")
    .version(VERSION)
    .alias("help", "h")
    .strict()
    .wrap(100);
}

function addOptions(parser: Argv, options: Options): Argv {
  for (const [name, { describe, value, short, repeatable, choices }] of Object.entries(options)) {
    const text = value && !choices ? `${value}: ${describe}` : describe;
    const type = value ? "string" : "boolean";
    parser.option(name, { describe: text, type, alias: short, array: repeatable, choices, requiresArg: !!value });
  }
  return parser;
}

function operandsOf(command: Command, parsed: ArgumentsCamelCase): unknown[] {
  const names = Array.from(command.usage.matchAll(/[<[]([\w-]+)/g), (match) => match[1]);
  return [...names, "--"].flatMap((name) => parsed[name] ?? []);
}

function valuesOf(command: Command, parsed: ArgumentsCamelCase, textOf: (value: unknown) => string): Values<Options> {
  const entries = Object.entries(command.options).flatMap(([name, option]): [string, unknown][] => {
    if (parsed[name] === undefined) return [];
    const given = [parsed[name]].flat();
    if (!option.value) return [[name, given.at(-1) === true]];
    return [[name, option.repeatable ? given.map(textOf) : textOf(given.at(-1))]];
  });
  return Object.fromEntries(entries) as Values<Options>;
}

function usageError(message: string, argv: readonly string[], commands: readonly Pick<Command, "options">[]): BagError {
  const unknown = /^Unknown arguments?: ([^,]+)/.exec(message)?.[1];
  const flag = argv.map((arg) => arg.split("=")[0]).find((arg) => arg === `--${unknown}` || arg === `-${unknown}`);
  if (unknown === undefined || flag === undefined) {
    return new BagError("usage", message.replace(/\s*\n\s*/g, " "), { hint: HELP_HINT });
  }
  const nearest = nearestName(
    unknown,
    commands.flatMap((command) => Object.keys(command.options)),
  );
  const hint =
    nearest && nearest !== unknown && unknown.length > 2
      ? `Did you mean --${nearest}?`
      : `Arguments for the script go after "--". ${HELP_HINT}`;
  return new BagError("usage", `Unknown option ${flag}`, { hint });
}

function checkNotMisspelt({ operands: [name], values }: Invocation, commands: readonly string[]): void {
  const nearest = name && !/[./-]/.test(name) && !("input-format" in values) && nearestName(name, commands);
  if (nearest) throw new BagError("usage", `Unknown command "${name}"`, { hint: `Did you mean "bag ${nearest}"?` });
}
