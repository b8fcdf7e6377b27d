import discoveredCommands from "discovered:commands";
import { basename } from "node:path";
import { BagError } from "../../core/errors.ts";
import { suggestName } from "../../core/suggest.ts";
import { type Command, defineCommand, nameOf } from "../command.ts";
import { type Options, TYPESET_OPTIONS } from "../options.ts";

/** The scripts hold all the names, so that a press of the tab key does not start Node. */
const SCRIPTS: Readonly<Record<string, (commands: readonly Command[]) => string>> = {
  bash: bashScript,
  zsh: (commands) => `autoload -U +X bashcompinit && bashcompinit\n${bashScript(commands)}`,
  fish: fishScript,
};

export default defineCommand({
  usage: "completion [shell]",
  describe: "Print a completion script for bash, zsh or fish",
  options: {},
  run([given], _values, { env, stdout }) {
    const own = basename(env.SHELL ?? "");
    const shell = given ?? (Object.hasOwn(SCRIPTS, own) ? own : "bash");
    if (!Object.hasOwn(SCRIPTS, shell)) {
      throw new BagError("usage", `Unknown shell "${shell}"`, { hint: suggestName(shell, Object.keys(SCRIPTS)) });
    }
    stdout.write(SCRIPTS[shell](Object.values(discoveredCommands<Command>()).map((load) => load())));
    return 0;
  },
});

function bashScript(commands: readonly Command[]): string {
  const flags = (options: Options): string => [...Object.keys(options), "help"].map((name) => `--${name}`).join(" ");
  const everyOption: Options = Object.assign({}, ...commands.map((command) => command.options), TYPESET_OPTIONS);
  const choices = Object.entries(everyOption).flatMap(([name, option]) =>
    option.choices ? `    --${name}) words="${option.choices.join(" ")}" ;;` : [],
  );
  return `_bag() {
  local current="\${COMP_WORDS[COMP_CWORD]}" words="" files=""
  case "\${COMP_WORDS[COMP_CWORD-1]}" in
${choices.join("\n")}
    *) case "\${COMP_WORDS[1]} $current" in
${commands.map((command) => `      "${nameOf(command)} -"*) words="${flags(command.options)}" ;;`).join("\n")}
      *" -"*) words="${flags(TYPESET_OPTIONS)}" ;;
      *) [ "$COMP_CWORD" = 1 ] && [ -n "$current" ] && files="$(compgen -f -- "$current")"
         [ "$COMP_CWORD" = 1 ] && [ -n "$current" ] && [ -z "$files" ] && words="help ${commands.map(nameOf).join(" ")}" ;;
    esac ;;
  esac
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _bag bag
`;
}

function fishScript(commands: readonly Command[]): string {
  const quote = (text: string): string => `'${text.replace(/['\\]/g, "\\$&")}'`;
  const lines = (options: Options, condition: string): string[] =>
    Object.entries(options).map(([name, { describe, value, short, choices }]) => {
      const takes = choices ? ` -x -a ${quote(choices.join(" "))}` : value ? " -r" : "";
      return `complete -c bag -n ${quote(condition)} -l ${name}${short ? ` -s ${short}` : ""}${takes} -d ${quote(describe)}`;
    });
  const script = [
    ...lines(TYPESET_OPTIONS, `not __fish_seen_subcommand_from ${commands.map(nameOf).join(" ")}`),
    ...commands.flatMap((command) => [
      `complete -c bag -n __fish_use_subcommand -a ${nameOf(command)} -d ${quote(command.describe)}`,
      ...lines(command.options, `__fish_seen_subcommand_from ${nameOf(command)}`),
    ]),
  ];
  return `${script.join("\n")}\n`;
}
