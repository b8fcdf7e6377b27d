import { resolve } from "node:path";
import { BagError } from "../../core/errors.ts";
import { statOf } from "../../core/stat.ts";
import { checkWritable, storedForm } from "../../job/files/disk.ts";
import { inputTypeOf } from "../../job/input.ts";
import { coreCount } from "../../job/pool.ts";
import type { JobRequest } from "../../job/request.ts";
import { BatchReport } from "../batch/batch-report.ts";
import { DataSource } from "../batch/data-source.ts";
import { parseNamePattern } from "../batch/name-pattern.ts";
import { OutputFiles } from "../batch/output-files.ts";
import { runBatch } from "../batch/run-batch.ts";
import { defineCommand } from "../command.ts";
import { jobOptionsOf } from "../job-options.ts";
import { DOCUMENT_OPTIONS, LOG_OPTIONS, SANDBOX_OPTIONS, TYPESET_OPTIONS } from "../options.ts";
import { fillOf } from "../pdf/batch-fill.ts";
import { Reporter } from "../reporter.ts";
import { untilStopped } from "../stop-signal.ts";
import { WORKERS_OPTION, workersOption } from "../workers-option.ts";

/** As a shell reports Ctrl-C. */
const EXIT_STOPPED = 130;

export default defineCommand({
  usage: "batch [template] [args..]",
  describe: "Make a PDF for each record of a CSV, JSON or JSON Lines file, or of a workbook",
  options: {
    data: { value: "FILE", describe: "The records, each of which becomes bag.data; - is standard input" },
    output: { value: "PATTERN", short: "o", describe: "The PDFs, as in 'out/{number}.pdf'; {#} counts the records" },
    resume: { describe: "Skip the records whose PDF is there" },
    flatten: { describe: "Make the fields of a PDF form part of its pages" },
    workers: WORKERS_OPTION,
    sheet: TYPESET_OPTIONS.sheet,
    delimiter: { value: "CHARACTER", describe: "The separator of a CSV file (default: the one that it uses)" },
    ...DOCUMENT_OPTIONS,
    "no-companion": TYPESET_OPTIONS["no-companion"],
    ...SANDBOX_OPTIONS,
    ...LOG_OPTIONS,
  },
  run([file, ...args], values, terminal) {
    if (file === undefined || !values.data || !values.output) {
      const hint = "Write it as in: bag batch invoice.js --data rows.csv -o 'out/{number}.pdf'";
      throw new BagError("usage", "bag batch needs a template, --data and -o", { hint });
    }
    const reporter = new Reporter(terminal, values);
    const pattern = parseNamePattern(values.output);
    const request = {
      ...jobOptionsOf(values, terminal),
      input: { file },
      args,
      skipsCompanion: values["no-companion"],
      edit: fillOf(file, values.flatten, pattern.fields),
    };
    checkFiles(request, file, pattern.folder);
    const source: DataSource = new DataSource(terminal.cwd, values.data, {
      encoding: request.encoding,
      sheet: values.sheet,
      log: {
        info: (message) => reporter.log({ level: "info", message }),
        warn(message, details) {
          if (values.strict) throw new BagError("typesetting", message, details);
          reporter.log({ level: "warn", message, ...details });
        },
      },
      delimiter: values.delimiter?.replace(/^(\\t|tab)$/i, "\t") || undefined,
      columns: pattern.fields,
      onSkip(lines) {
        const message = `The header of ${source.name} is on line ${lines + 1}; what is above it is left out`;
        reporter.log({ level: "info", message });
      },
    });
    const batch = {
      request,
      source,
      pattern,
      files: new OutputFiles({ ...request, data: source.path ? { file: source.path } : undefined }, pattern.folder),
      report: new BatchReport(reporter, source.name),
      workers: workersOption(values.workers) ?? coreCount(),
      resumes: values.resume ?? false,
      print: (text: string) => reporter.print(text, terminal.stdout),
    };
    return untilStopped(terminal, async (signal) => {
      await runBatch({ ...batch, signal });
      return signal.aborted ? EXIT_STOPPED : batch.report.exitCode;
    });
  },
});

/** What would fail every record fails once, before the first. */
function checkFiles(request: JobRequest, template: string, folder: string): void {
  const missing = [template, ...(request.css ?? [])].find(
    (name) => !statOf(storedForm(resolve(request.cwd, name)))?.isFile(),
  );
  if (missing !== undefined) throw new BagError("file", `Cannot read ${missing}: there is no such file`);
  if (!request.edit) inputTypeOf(request);
  checkWritable(resolve(request.cwd, folder, "{}"), `in ${folder || "."}`);
}
