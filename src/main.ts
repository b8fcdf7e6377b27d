// The root of the bundle: what every run loads. The entry files in `dist/` call these.
import discoveredWorkers from "discovered:workers";

export { runCli } from "./cli/cli.ts";
export { runCommandLine } from "./cli/process.ts";
export { listDeferredBindings, startRuntime } from "./job/registry.ts";

export function runWorker({ name, data }: { name: string; data: unknown }): void {
  discoveredWorkers<(data: unknown) => void>()[name]()(data);
}
