import { BagError } from "../../core/errors.ts";
import { coreCount } from "../../job/pool.ts";
import { describeQueue } from "../../server/redis/connection.ts";
import { defineCommand } from "../command.ts";
import { Reporter } from "../reporter.ts";
import { grantsOf, queueUrlOf, serve, WORKER_OPTIONS } from "../service/service-options.ts";
import { workersOption } from "../workers-option.ts";

export default defineCommand({
  usage: "worker",
  describe: 'Run the jobs of "bag server --queue"',
  options: WORKER_OPTIONS,
  run(_operands, values, terminal) {
    const url = queueUrlOf(values, terminal);
    if (url === undefined) throw new BagError("usage", "bag worker needs --queue redis://HOST:PORT, or BAG_QUEUE");
    const reporter = new Reporter(terminal, values);
    const workers = workersOption(values.workers) ?? coreCount();
    const grants = grantsOf(values, terminal);
    return serve(values, terminal, reporter, async () => {
      const { startQueueWorker } = await import("../../server/redis/redis-worker.ts");
      const worker = await startQueueWorker({ url, workers, grants, log: (entry) => reporter.log(entry) });
      reporter.log({ level: "info", message: `Taking jobs from ${describeQueue(url)}`, fields: { workers } });
      return worker;
    });
  },
});
