import { BagError, EXIT_CODES } from "../core/errors.ts";
import { now } from "../job/budget.ts";
import { STANDARD_OUTPUT } from "../job/files/outputs.ts";
import type { JobRequest, JobResult } from "../job/request.ts";
import { defineCommand } from "./command.ts";
import { runWithEnoughStack } from "./deep-stack.ts";
import { jobOptionsOf } from "./job-options.ts";
import { checkManifestPath, writeManifest } from "./manifest.ts";
import { TYPESET_OPTIONS, type Values } from "./options.ts";
import { Reporter } from "./reporter.ts";
import type { Terminal } from "./terminal.ts";

type TypesetValues = Values<typeof TYPESET_OPTIONS>;

export const typesetCommand = defineCommand({
  usage: "$0 [file] [args..]",
  describe: "Typeset a script (.js, .ts), TSX, HTML, Markdown or an XML layout",
  options: TYPESET_OPTIONS,
  async run(operands, values, terminal) {
    const request = await requestOf(operands, values, terminal);
    if (values.manifest !== undefined) checkManifestPath(values.manifest, request);
    if (!values.watch) return exitCodeOf(await typeset(request, values, terminal));
    const { watch } = await import("./watch.ts");
    const watching = { reporter: new Reporter(terminal, values), signal: terminal.signal };
    return watch(request, watching, (next) => typeset(next, values, terminal));
  },
});

function exitCodeOf({ failure }: JobResult): number {
  return failure ? EXIT_CODES[failure.kind] : 0;
}

async function typeset(request: JobRequest, values: TypesetValues, terminal: Terminal): Promise<JobResult> {
  const started = now();
  const reporter = new Reporter(terminal, values);
  const printed = request.output === STANDARD_OUTPUT && !request.intermediate ? terminal.stderr : terminal.stdout;
  const singleRun = request.oneShot ? terminal.singleRun : undefined;
  singleRun?.begin();
  const result = await runWithEnoughStack(request, {
    log: (diagnostic) => reporter.log(diagnostic),
    print: (text) => reporter.print(text, printed),
    writeOutput: (bytes) => terminal.stdout.write(bytes),
    progress(pages, pass) {
      singleRun?.countPage(pages);
      reporter.progress(`Page ${pages}${pass > 1 ? `, pass ${pass}` : ""}`);
    },
  });
  const seconds = (now() - started) / 1000;
  if (result.failure) reporter.log(result.failure);
  else reporter.summarize(result.outputs, seconds, { always: values.watch === true });
  if (values.manifest !== undefined) writeManifest(values.manifest, request, result, seconds);
  return result;
}

async function requestOf(operands: readonly string[], values: TypesetValues, terminal: Terminal): Promise<JobRequest> {
  const [file, ...args] = operands;
  const type = values["input-format"] === "markdown" ? "md" : values["input-format"];
  const isPiped = file === "-";
  const intermediate = values.html ? "html" : values.markdown ? "markdown" : undefined;
  const output = values.output ?? (isPiped && type !== "js" && type !== "ts" ? STANDARD_OUTPUT : undefined);
  const objections: [applies: boolean | undefined, message: string, hint?: string][] = [
    [file === undefined, "No input file was given", 'See "bag help".'],
    [isPiped && !type, "Standard input needs --input-format", "Give js, ts, tsx, html, md or xml."],
    [values.html && values.markdown, "--html and --markdown exclude each other"],
    [intermediate && values.output !== undefined, `--${intermediate} prints to standard output, so -o does not apply`],
    [values.sheet !== undefined && values.data === undefined, "--sheet needs a workbook as --data"],
    [output === "", "-o needs a file name"],
    [values.watch && (isPiped || output === STANDARD_OUTPUT), "--watch needs files, not standard input or output"],
    [
      output === STANDARD_OUTPUT && !intermediate && terminal.stdout.isTerminal,
      "A PDF is not written to a terminal",
      "Give -o FILE, or redirect standard output.",
    ],
  ];
  const objection = objections.find(([applies]) => applies);
  if (objection) throw new BagError("usage", objection[1], { hint: objection[2] });
  return {
    ...jobOptionsOf(values, terminal),
    input: isPiped ? { source: await terminal.readInput(), name: "<stdin>" } : { file },
    type,
    output,
    args,
    data: values.data === undefined ? undefined : { file: values.data, sheet: values.sheet },
    clean: values.clean,
    skipsCompanion: values["no-companion"],
    oneShot: !values.watch,
    intermediate,
  };
}
