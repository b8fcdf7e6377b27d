// A thread that does what the engine cannot wait for: the work of libraries that return promises.
// The engine sleeps while it waits, and may start work on several threads before it does.
import type { MessagePort, Worker } from "node:worker_threads";
import type { Budget } from "./environment.ts";
import { messageOf } from "./errors.ts";
import { startWorker } from "./worker.ts";

interface Message<Request> {
  readonly request: Request;
  readonly port: MessagePort;
  /** Set to 1 once the reply is on `port`. */
  readonly done: Int32Array;
}

type Reply<Result> = { readonly result: Result } | { readonly fault: string };

/** The task has thrown, most likely over damaged input. */
export class HelperFault extends Error {}

const MS_PER_CHECK = 25;
/** WebAssembly never gives memory back, so a thread does not outlive its use by long. */
const IDLE_MS = 3000;

/** Runs one task at a time in `NAME.worker.ts`, which calls `serveTasks`. The thread starts on first use. */
export class HelperThread<Request, Result> {
  private worker: Worker | undefined;
  private pending: { port: MessagePort; done: Int32Array } | undefined;
  private idleTimer: NodeJS.Timeout | undefined;

  constructor(private readonly name: string) {}

  /** `transfer` lists buffers that the request gives away. A task whose result nobody took is dropped. */
  start(request: Request, transfer: ArrayBuffer[] = []): void {
    if (this.pending) this.stop();
    clearTimeout(this.idleTimer);
    if (!this.worker) {
      // What libraries print of damaged input is no message of ours.
      this.worker = startWorker(this.name, undefined, { stdout: true, stderr: true });
      this.worker.on("error", () => {}).unref();
    }
    const { port1, port2 } = new (process.getBuiltinModule("node:worker_threads").MessageChannel)();
    const done = new Int32Array(new SharedArrayBuffer(4));
    this.pending = { port: port1, done };
    this.worker.postMessage({ request, port: port2, done } satisfies Message<Request>, [port2, ...transfer]);
  }

  /** Waits for the task's result. Past the job's time, the thread is ended. */
  finish(budget: Budget): Result {
    if (!this.pending) throw new Error(`The thread "${this.name}" has no task`);
    const { port, done } = this.pending;
    try {
      while (Atomics.wait(done, 0, 0, MS_PER_CHECK) === "timed-out") budget.check();
      const reply: Reply<Result> = process.getBuiltinModule("node:worker_threads").receiveMessageOnPort(port)?.message;
      if ("fault" in reply) throw new HelperFault(reply.fault);
      port.close();
      this.pending = undefined;
      this.idleTimer = setTimeout(() => this.stop(), IDLE_MS).unref();
      return reply.result;
    } catch (error) {
      // After a fault, a library's memory may be unsound.
      this.stop();
      throw error;
    }
  }

  run(request: Request, budget: Budget, transfer?: ArrayBuffer[]): Result {
    this.start(request, transfer);
    return this.finish(budget);
  }

  stop(): void {
    this.pending?.port.close();
    void this.worker?.terminate();
    [this.worker, this.pending] = [undefined, undefined];
  }
}

/** The thread's side. `buffersOf` lists what a result gives away, which saves copying it. */
export function serveTasks<Request, Result>(
  perform: (request: Request) => Promise<Result>,
  buffersOf: (result: Result) => ArrayBuffer[] = () => [],
): void {
  const { parentPort } = process.getBuiltinModule("node:worker_threads");
  parentPort?.on("message", async ({ request, port, done }: Message<Request>) => {
    try {
      const result = await perform(request);
      port.postMessage({ result } satisfies Reply<Result>, buffersOf(result));
    } catch (error) {
      port.postMessage({ fault: messageOf(error) } satisfies Reply<Result>);
    }
    Atomics.store(done, 0, 1);
    Atomics.notify(done, 0);
  });
}
