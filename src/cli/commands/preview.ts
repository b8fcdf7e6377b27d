import { BagError } from "../../core/errors.ts";
import { now } from "../../job/budget.ts";
import { inputTypeOf } from "../../job/input.ts";
import { JobThread } from "../../job/thread.ts";
import { PreviewModel } from "../../preview/model.ts";
import { DEFAULT_PORT, servePreview } from "../../preview/server.ts";
import { defineCommand } from "../command.ts";
import { jobOptionsOf, numberOption } from "../job-options.ts";
import { DOCUMENT_OPTIONS, LOG_OPTIONS, SANDBOX_OPTIONS, TYPESET_OPTIONS } from "../options.ts";
import { Reporter } from "../reporter.ts";
import { untilStopped } from "../stop-signal.ts";
import { watch } from "../watch.ts";

const { data, sheet, "no-companion": noCompanion } = TYPESET_OPTIONS;
/** Someone is looking, so files are checked more often than by --watch. */
const POLL_MS = 20;

export default defineCommand({
  usage: "preview [file] [args..]",
  describe: "Show a document in the browser, and again after each save",
  options: {
    port: { value: "N", describe: `The port on loopback (default: ${DEFAULT_PORT}, or a free one)` },
    data,
    sheet,
    ...DOCUMENT_OPTIONS,
    "no-companion": noCompanion,
    ...SANDBOX_OPTIONS,
    ...LOG_OPTIONS,
  },
  async run([file, ...args], values, terminal) {
    if (file === undefined)
      throw new BagError("usage", "bag preview needs a file", { hint: 'See "bag help preview".' });
    const request = {
      ...jobOptionsOf(values, terminal),
      input: { file },
      args,
      data: values.data === undefined ? undefined : { file: values.data, sheet: values.sheet },
      skipsCompanion: values["no-companion"],
      inMemory: true,
      locatesText: true,
    };
    inputTypeOf(request);
    const reporter = new Reporter(terminal, values);
    const model = new PreviewModel(terminal.cwd, file);
    const server = await servePreview(model, numberOption("port", values.port, { least: 0 }));
    const thread = new JobThread();
    terminal.stdout.write(`The preview is at ${server.url}\n`);
    return untilStopped(terminal, async (signal) => {
      try {
        return await watch(request, { reporter, signal, pollMs: POLL_MS }, async (next) => {
          const started = now();
          const report = await thread.run(next, signal);
          model.update(report, (now() - started) / 1000);
          server.announce();
          reporter.print(report.printed, terminal.stdout);
          for (const entry of [...report.diagnostics, report.failure ?? []].flat()) reporter.log(entry);
          return report;
        });
      } catch (error) {
        if (signal.aborted) return 0;
        throw error;
      } finally {
        server.close();
        await thread.stop();
      }
    });
  },
});
