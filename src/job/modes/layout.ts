import { finishDocument } from "../../bindings/frontend/documents.ts";
import { runLayout } from "../../layouts/layout.ts";
import { Memory } from "../../layouts/memory.ts";
import type { LayoutOptions } from "../../layouts/options.ts";
import type { Sandbox } from "../../sandbox/sandbox.ts";
import { configureLayout } from "../layout-config.ts";
import type { InputMode, Pass } from "../mode.ts";
import { startDocument } from "../typeset-html.ts";

/** What the companion's `prepare_data` makes of the data, if it has that function. */
function preparedData({ input, settings }: Pass, sandbox: Sandbox | undefined): LayoutOptions["data"] {
  const code = 'typeof prepare_data === "function" ? prepare_data(bag.data) : undefined';
  const value = sandbox?.evaluate({ kind: "expression", code, file: input, line: 1, column: 1 });
  return value === undefined || value === null ? settings.data : { value };
}

export default {
  configure: configureLayout,

  run(pass) {
    const { input, settings, environment } = pass;
    const { runs = Infinity } = pass.layout ?? {};
    const { stored, count = 1 } = (pass.carried ?? {}) as { stored?: Memory["stored"]; count?: number };
    if (count < runs) pass.holdLog();
    const sandbox = pass.startScripts();
    const { vars: variables, modes, stylesheets, seed } = settings;
    const options = { ...pass.layout, data: preparedData(pass, sandbox), variables, modes, stylesheets, seed };
    const document = startDocument(pass, sandbox?.session, () => {});
    const memory = new Memory(stored);
    runLayout(document, input, options, memory);

    const changed = memory.unsettled();
    if (changed !== undefined && count < runs) pass.repeat({ stored: memory.stored, count: count + 1 }, changed);
    else if (changed !== undefined) {
      environment.log.warn(`After ${runs} run${runs > 1 ? "s" : ""}, ${changed} is not yet right`, {
        hint: "Raise the number of runs, or leave it out, and bag repeats the layout until it settles.",
      });
    }
    if (sandbox) finishDocument(sandbox.session, document);
    else document.finish();
  },
} satisfies InputMode;
