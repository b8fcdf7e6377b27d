import type { Terminal } from "./terminal.ts";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** Runs `task` with a signal that Ctrl-C or SIGTERM aborts. A second one ends the process at once. */
export async function untilStopped<Result>(
  terminal: Terminal,
  task: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  const stop = (): void => {
    for (const name of SIGNALS) process.off(name, stop);
    terminal.signal?.removeEventListener("abort", stop);
    controller.abort();
  };
  process.getBuiltinModule("node:events").setMaxListeners(0, controller.signal);
  for (const name of SIGNALS) process.on(name, stop);
  terminal.signal?.addEventListener("abort", stop);
  try {
    return await task(controller.signal);
  } finally {
    stop();
  }
}
