import { basename, dirname, join } from "node:path";
import { BagError, EXIT_CODES } from "../../core/errors.ts";
import { suggestName } from "../../core/suggest.ts";
import { now } from "../../job/budget.ts";
import { STANDARD_OUTPUT } from "../../job/files/outputs.ts";
import { runJob } from "../../job/job.ts";
import { PDF_COMMANDS, type PdfCommand, type Source, withProtectionAsInput } from "../../job/pdf/request.ts";
import type { JobRequest } from "../../job/request.ts";
import { defineCommand } from "../command.ts";
import { jobOptionsOf } from "../job-options.ts";
import { DOCUMENT_OPTIONS, LOG_OPTIONS, SANDBOX_OPTIONS, type Values } from "../options.ts";
import { COMMAND_LINES, EDIT_OPTIONS, isFolderName, pick } from "../pdf/commands.ts";
import { attachmentsReport, infoReport, textReport } from "../pdf/reports.ts";
import { isPicture, PASSWORD_OPTIONS, pdfRequestOf, SIGN_OPTIONS } from "../pdf/run-options.ts";
import { Reporter } from "../reporter.ts";
import type { Terminal } from "../terminal.ts";

const OPTIONS = {
  ...EDIT_OPTIONS,
  ...PASSWORD_OPTIONS,
  ...SIGN_OPTIONS,
  strict: DOCUMENT_OPTIONS.strict,
  ...SANDBOX_OPTIONS,
  ...LOG_OPTIONS,
};
const REPORTS = { info: infoReport, text: textReport, attachments: attachmentsReport };
const STANDARD_INPUT = "-";

type PdfValues = Values<typeof OPTIONS>;

export default defineCommand({
  usage: "pdf [command] [files..]",
  describe: `Work on existing PDFs: ${PDF_COMMANDS.join(", ")}`,
  options: OPTIONS,
  helpFor(name) {
    const command = PDF_COMMANDS.find((known) => known === name);
    if (!command) return undefined;
    const options = Object.fromEntries(Object.entries(OPTIONS).filter(([option]) => appliesTo(command, option)));
    return { usage: usageOf(command), describe: COMMAND_LINES[command].describe, options };
  },
  async run([name, ...operands], values, terminal) {
    if (name === undefined) {
      terminal.stdout.write(overview());
      return 0;
    }
    const command = PDF_COMMANDS.find((known) => known === name);
    if (!command)
      throw new BagError("usage", `Unknown command "bag pdf ${name}"`, { hint: suggestName(name, PDF_COMMANDS) });
    const request = await requestOf(command, operands, values, terminal);
    const [started, reporter] = [now(), new Reporter(terminal, values)];
    let printed = "";
    const { failure, outputs } = await runJob(request, {
      log: (diagnostic) => reporter.log(diagnostic),
      print(text) {
        if (command in REPORTS) printed += text;
        else reporter.print(text, terminal.stderr);
      },
      writeOutput: (bytes) => terminal.stdout.write(bytes),
    });
    if (failure) {
      reporter.log(failure);
      return EXIT_CODES[failure.kind];
    }
    if (!(command in REPORTS)) reporter.summarize(outputs, (now() - started) / 1000, { always: false });
    else if (outputs[0]?.name !== STANDARD_OUTPUT) {
      const result = JSON.parse(printed);
      terminal.stdout.write(
        values.json ? `${JSON.stringify(result, undefined, 2)}\n` : REPORTS[command as keyof typeof REPORTS](result),
      );
    }
    return 0;
  },
});

const usageOf = (command: PdfCommand): string => `bag pdf ${command} ${COMMAND_LINES[command].operands}`;

function overview(): string {
  const lines = PDF_COMMANDS.map((command) => `${usageOf(command).padEnd(34)}${COMMAND_LINES[command].describe}\n`);
  return `${lines.join("")}\n"bag pdf COMMAND --help" lists its options.\n`;
}

function appliesTo(command: PdfCommand, option: string): boolean {
  const { options, suffix } = COMMAND_LINES[command];
  if (options.some((own) => own === option)) return true;
  const isForWriting = ["output", "dpi", "permissions"].includes(option) || option in SIGN_OPTIONS;
  return isForWriting ? suffix !== undefined : !(option in EDIT_OPTIONS);
}

function checkUsage(command: PdfCommand, operands: readonly string[], values: PdfValues): void {
  const { count, options } = COMMAND_LINES[command];
  if (operands.length < count[0] || operands.length > count[1])
    throw new BagError("usage", `Write it as in: ${usageOf(command)}`);
  const stray = Object.keys(values).find((option) => !appliesTo(command, option));
  if (stray) {
    const hint = options.length > 0 ? `Its own options are --${options.join(", --")}.` : undefined;
    throw new BagError("usage", `--${stray} does not apply to bag pdf ${command}`, { hint });
  }
  if (command === "sign" && values.sign === undefined) throw new BagError("usage", "bag pdf sign needs --sign KEY");
  if (command === "decrypt" && values.permissions !== undefined)
    throw new BagError("usage", "--permissions does not apply to bag pdf decrypt");
}

async function requestOf(
  command: PdfCommand,
  operands: readonly string[],
  values: PdfValues,
  terminal: Terminal,
): Promise<JobRequest> {
  checkUsage(command, operands, values);
  const line = COMMAND_LINES[command];
  const plan = line.plan?.(operands, values, terminal.cwd) ?? { options: pick(values, line.options) };
  const named: readonly Source[] = plan.sources ?? operands.map((name) => ({ name }));
  const piped = named.some(({ name }) => name === STANDARD_INPUT)
    ? { name: "<stdin>", bytes: await terminal.readInput() }
    : undefined;
  const output = outputOf(command, named[0].name, values, terminal);
  const pdf = pdfRequestOf(
    { ...values, pages: command === "render" ? values.pages : undefined },
    terminal,
    command === "render" || (isPicture(output) && line.suffix !== undefined),
  );
  if (command === "encrypt" && !pdf.protection)
    throw new BagError("usage", "bag pdf encrypt needs --password, --owner-password or --permissions");
  if (command === "split" && pdf.pictures)
    throw new BagError("usage", "bag pdf split makes PDFs", { hint: '"bag pdf render" makes a picture of each page.' });
  const { dpi: _dpi, pages: _pages, output: _output, ...rest } = values;
  return {
    ...jobOptionsOf(rest, terminal),
    // A stamp may read what lies beside it.
    input: { file: named[command === "stamp" ? 1 : 0].name },
    output,
    data: values.data === undefined ? undefined : { file: values.data, sheet: values.sheet },
    pdf: command === "decrypt" ? withProtectionAsInput(pdf) : pdf,
    edit: {
      command,
      sources: named.map((source) => (source.name === STANDARD_INPUT ? { ...source, ...piped } : source)),
      options: plan.options ?? {},
    },
  };
}

/** Without -o, the result lies beside the input, under its name with a suffix. */
function outputOf(command: PdfCommand, input: string, { output }: PdfValues, { cwd, stdout }: Terminal): string {
  const { suffix } = COMMAND_LINES[command];
  if (output === "") throw new BagError("usage", "-o needs a file name");
  if (suffix === undefined) return output ?? STANDARD_OUTPUT;
  const ending = command === "render" ? ".png" : ".pdf";
  const own = `${input === STANDARD_INPUT ? "output" : basename(input).replace(/\.pdf$/i, "")}${suffix}${ending}`;
  const fallback = input === STANDARD_INPUT && command !== "split" ? STANDARD_OUTPUT : join(dirname(input), own);
  const name = output === undefined ? fallback : isFolderName(output, cwd) ? join(output, own) : output;
  if (name === STANDARD_OUTPUT && command === "split")
    throw new BagError("usage", "bag pdf split writes files, not standard output");
  if (name === STANDARD_OUTPUT && stdout.isTerminal) {
    throw new BagError("usage", "The result is not written to a terminal", {
      hint: "Give -o FILE, or redirect standard output.",
    });
  }
  if (command === "render" && name !== STANDARD_OUTPUT && !isPicture(name))
    throw new BagError("usage", `Pictures are PNG, so ${name} must end in .png`);
  return name;
}
