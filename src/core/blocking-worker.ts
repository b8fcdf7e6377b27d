// The engine cannot wait for a promise, so a library that returns them runs on another thread while this one sleeps.
import type { MessagePort, Worker } from "node:worker_threads";
import type { Budget } from "./environment.ts";
import { messageOf } from "./errors.ts";
import { startWorker } from "./worker.ts";

export type Outcome<Reply> = { readonly reply: Reply } | { readonly error: string };

interface Call<Request> {
  readonly request: Request;
  readonly port: MessagePort;
  /** Set to 1 once the outcome is on `port`. */
  readonly done: Int32Array;
}

const MS_BETWEEN_CHECKS = 20;
/** Announcing this much makes the budget look at the clock at once. */
const PROBE_BYTES = 2 ** 20;

/**
 * A function that asks the thread of `NAME.worker.ts`, which starts on first use. A thread that fails, or outlasts the
 * job's time, is ended, and the next call starts a new one.
 */
export function blockingWorker<Request, Reply>(name: string): (request: Request, budget: Budget) => Outcome<Reply> {
  let worker: Worker | undefined;
  return (request, budget) => {
    const { MessageChannel, receiveMessageOnPort } = process.getBuiltinModule("node:worker_threads");
    worker ??= startWorker(name, undefined).on("error", () => {});
    worker.unref();
    const { port1, port2 }: { port1: MessagePort; port2: MessagePort } = new MessageChannel();
    const done = new Int32Array(new SharedArrayBuffer(4));
    const asked = worker;
    let outcome: Outcome<Reply> | undefined;
    // A hard stop skips `finally`, and must not leave a busy thread for the next job.
    worker = undefined;
    try {
      asked.postMessage({ request, port: port2, done } satisfies Call<Request>, [port2]);
      while (Atomics.wait(done, 0, 0, MS_BETWEEN_CHECKS) === "timed-out") budget.check(PROBE_BYTES);
      outcome = receiveMessageOnPort(port1)?.message as Outcome<Reply>;
      return outcome;
    } finally {
      port1.close();
      if (outcome && "reply" in outcome) worker = asked;
      else void asked.terminate();
    }
  };
}

/** The other end, for the default export of a worker's file. */
export function serveCalls<Request, Reply>(answer: (request: Request) => Promise<Reply>): void {
  const { parentPort } = process.getBuiltinModule("node:worker_threads");
  parentPort?.on("message", async ({ request, port, done }: Call<Request>) => {
    try {
      port.postMessage({ reply: await answer(request) });
    } catch (error) {
      port.postMessage({ error: messageOf(error) });
    }
    Atomics.store(done, 0, 1);
    Atomics.notify(done, 0);
  });
}
