// Runs one command of `bag pdf`, or of the Node API's `pdf`.

import { readOptions } from "../../bindings/edit/options.ts";
import type { Environment } from "../../core/environment.ts";
import { openDraft } from "../../edit/draft.ts";
import { saveDraft } from "../../edit/save.ts";
import { explainFaults } from "../../pdf/open.ts";
import type { JobBudget } from "../budget.ts";
import type { Outputs } from "../files/outputs.ts";
import type { JobListener, JobRequest, JobResult } from "../request.ts";
import { COMMANDS, type Workbench } from "./commands.ts";
import type { EditRequest } from "./request.ts";
import { writeWhole } from "./seal.ts";
import { readSource } from "./sources.ts";
import { typesetFirst } from "./stamp-source.ts";

export interface EditJob {
  readonly request: JobRequest;
  readonly environment: Environment & { readonly budget: JobBudget };
  readonly outputs: Outputs;
  readonly listener: JobListener;
  runJob(request: JobRequest, listener: JobListener): Promise<JobResult>;
}

export async function runEdit(given: EditRequest, job: EditJob): Promise<void> {
  const { request, environment, outputs } = job;
  const { output = "output.pdf", cwd } = request;
  // Its warnings count as this job's, for --strict.
  const log: JobListener["log"] = ({ level, message, count, ...details }) =>
    void (count ?? environment.log[level](message, details));
  const typeset = (stamp: JobRequest): Promise<JobResult> =>
    job.runJob(stamp, { log, print: (text) => job.listener.print(text) });
  const { command, sources, options } = given.command === "stamp" ? await typesetFirst(given, request, typeset) : given;
  const bench: Workbench = {
    request,
    environment,
    sources,
    output,
    print: (text) => job.listener.print(text),
    read: (source) => readSource(source, cwd, environment.budget),
    open: (source = sources[0]) => openDraft(bench.read(source), environment, source.password),
    save(draft, name = output) {
      const sealing = { name: draft.name, password: draft.lock?.password };
      saveDraft(draft, Object.assign(outputs.createChosen(name, "pdf"), { sealing }));
    },
    pass({ file, name, lock, pages }, protection) {
      writeWhole(outputs, output, file?.bytes ?? new Uint8Array(), pages.length, {
        name,
        password: lock?.password,
        protection,
      });
    },
    write: (name, bytes) => writeWhole(outputs, name, bytes, undefined),
  };
  const { shape, run } = COMMANDS[command];
  environment.budget.enforce(() => explainFaults(sources[0].name, () => run(bench, readOptions(shape, options))));
}
