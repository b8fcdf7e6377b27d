import { finishDocument } from "../../bindings/frontend/documents.ts";
import { runLayout } from "../../layouts/layout.ts";
import { Memory } from "../../layouts/memory.ts";
import type { LayoutOptions } from "../../layouts/options.ts";
import type { Sandbox } from "../../sandbox/sandbox.ts";
import { configureLayout } from "../layout-config.ts";
import type { InputMode, Pass } from "../mode.ts";
import { DEFAULT_LIMITS } from "../request.ts";
import { startDocument } from "../typeset-html.ts";

/** What the companion's `prepare_data` makes of the data, if it has that function. */
function preparedData({ input, settings }: Pass, sandbox: Sandbox | undefined): LayoutOptions["data"] {
  const code = 'typeof prepare_data === "function" ? prepare_data(bag.data) : undefined';
  const value = sandbox?.evaluate({ kind: "expression", code, file: input, line: 1, column: 1 });
  return value === undefined || value === null ? settings.data : { value };
}

interface Carried {
  readonly count: number;
  /** What the run before has left. */
  readonly stored?: Memory["stored"];
  /** How the last of the planned runs began. */
  readonly planned?: Carried;
  readonly isLast?: boolean;
}

/**
 * speedata's programs keep their files from one call to the next, so users get the settled result even where a
 * configuration plans too few runs. Its number therefore counts only for a layout that does not settle.
 */
function nextRun(run: Carried, stored: Memory["stored"], plannedRuns = Infinity): Carried {
  const planned = run.count === plannedRuns ? run : run.planned;
  const givesUp = planned && run.count >= DEFAULT_LIMITS.maxPasses - 1;
  return givesUp ? { ...planned, isLast: true } : { count: run.count + 1, stored, planned };
}

export default {
  configure: configureLayout,

  run(pass) {
    const { input, settings, environment } = pass;
    const { runs = Infinity, plannedRuns } = pass.layout ?? {};
    const carried = (pass.carried ?? { count: 1 }) as Carried;
    const isLast = carried.isLast || carried.count >= runs;
    if (!isLast) pass.holdLog();
    const sandbox = pass.startScripts();
    const { vars: variables, modes, stylesheets, seed } = settings;
    const options = { ...pass.layout, data: preparedData(pass, sandbox), variables, modes, stylesheets, seed };
    const document = startDocument(pass, sandbox?.session, () => {});
    const memory = new Memory(carried.stored);
    runLayout(document, input, options, memory);

    const changed = memory.unsettled();
    if (changed !== undefined && !isLast) pass.repeat(nextRun(carried, memory.stored, plannedRuns), changed);
    else if (changed !== undefined) {
      environment.log.warn(`After ${carried.count} run${carried.count > 1 ? "s" : ""}, ${changed} is not yet right`, {
        hint: "Raise the number of runs, or leave it out, and bag repeats the layout until it settles.",
      });
    }
    if (sandbox) finishDocument(sandbox.session, document);
    else document.finish();
  },
} satisfies InputMode;
