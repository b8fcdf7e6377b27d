import { join, resolve } from "node:path";
import { BagError } from "../../core/errors.ts";
import { coreCount } from "../../job/pool.ts";
import { describeQueue } from "../../server/redis/connection.ts";
import type { ServerSettings } from "../../server/server.ts";
import { defineCommand } from "../command.ts";
import { numberOption } from "../job-options.ts";
import type { Options, Values } from "../options.ts";
import { Reporter } from "../reporter.ts";
import { readServerConfig } from "../service/server-config.ts";
import { GRANT_OPTIONS, grantsOf, queueUrlOf, serve, WORKER_OPTIONS } from "../service/service-options.ts";
import type { Terminal } from "../terminal.ts";
import { workersOption } from "../workers-option.ts";

export const DEFAULTS = {
  address: "127.0.0.1",
  port: 5266,
  timeout: 60,
  maxMemory: 512,
  maxBody: 64,
  maxQueue: 10_000,
  keep: 3600,
};
const MAX_PORT = 65_535;
/** In MB. The body must fit into one of V8's strings, and a job into one of Redis's. */
export const MAX_BODY = 500;
/** Ten years. */
const MAX_KEEP = 315_360_000;

const OPTIONS = {
  address: { value: "HOST", describe: `Where to listen (default: ${DEFAULTS.address})` },
  port: { value: "N", describe: `The port; 0 picks a free one (default: ${DEFAULTS.port})` },
  token: { value: "TOKEN", repeatable: true, describe: "A bearer token; needed off loopback (default: $BAG_TOKEN)" },
  config: { value: "FILE", describe: "Options in a section [server] (default: publisher.cfg)" },
  "jobs-dir": { value: "DIR", describe: "Where accepted jobs are kept (default: ~/.local/state/bag/jobs-PORT)" },
  keep: { value: "SECONDS", describe: `How long a finished job is kept (default: ${DEFAULTS.keep})` },
  "max-body": { value: "MB", describe: `The largest request (default: ${DEFAULTS.maxBody})` },
  "max-queue": { value: "N", describe: `The most unfinished jobs (default: ${DEFAULTS.maxQueue})` },
  ...WORKER_OPTIONS,
  workers: { value: "N", describe: "How many jobs run at once here (default: the number of cores; with --queue, 0)" },
  timeout: { value: "SECONDS", describe: `Time limit of a job; 0 is none (default: ${DEFAULTS.timeout})` },
  "max-memory": { value: "MB", describe: `Memory limit of a job (default: ${DEFAULTS.maxMemory})` },
} as const satisfies Options;

type ServerValues = Values<typeof OPTIONS>;

export default defineCommand({
  usage: "server",
  describe: "Make PDFs for HTTP requests",
  options: OPTIONS,
  run(_operands, given, terminal) {
    const values = { ...readServerConfig(terminal.cwd, given.config, OPTIONS), ...given };
    const reporter = new Reporter(terminal, values);
    const settings = settingsOf(values, terminal);
    return serve(values, terminal, reporter, async () => {
      const { startServer } = await import("../../server/server.ts");
      const server = await startServer({ ...settings, log: (entry) => reporter.log(entry) });
      const { store, workers } = settings;
      const place = "url" in store ? { queue: describeQueue(store.url) } : { jobs: store.folder };
      reporter.log({ level: "info", message: `Listening on ${server.url}`, fields: { workers, ...place } });
      return server;
    });
  },
});

function settingsOf(values: ServerValues, terminal: Terminal): Omit<ServerSettings, "log"> {
  const number = (
    name: "port" | "keep" | "max-body" | "max-queue",
    least: number,
    most: number,
  ): number | undefined => {
    const value = numberOption(name, values[name], { least, whole: Number.isInteger(least) });
    if (value !== undefined && value > most) throw new BagError("usage", `--${name} is at most ${most}`);
    return value;
  };
  const url = queueUrlOf(values, terminal);
  const port = number("port", 0, MAX_PORT) ?? DEFAULTS.port;
  const workers = workersOption(values.workers, url ? 0 : 1) ?? (url ? 0 : coreCount());
  const grants = grantsOf(values, terminal);
  checkApplies(values, { hasQueue: url !== undefined, workers });
  return {
    address: values.address?.replace(/^\[(.*)\]$/, "$1") || DEFAULTS.address,
    port,
    tokens: tokensOf(values, terminal),
    store: url ? { url } : { folder: resolve(terminal.cwd, values["jobs-dir"] || defaultJobFolder(port, terminal)) },
    workers,
    grants,
    limits: { timeout: grants.timeout ?? DEFAULTS.timeout, maxMemory: grants.maxMemory ?? DEFAULTS.maxMemory },
    maxBody: number("max-body", 0.001, MAX_BODY) ?? DEFAULTS.maxBody,
    maxQueue: number("max-queue", 1, Number.MAX_SAFE_INTEGER) ?? DEFAULTS.maxQueue,
    keep: number("keep", 1, MAX_KEEP) ?? DEFAULTS.keep,
  };
}

function checkApplies(values: ServerValues, { hasQueue, workers }: { hasQueue: boolean; workers: number }): void {
  if (hasQueue && values["jobs-dir"] !== undefined)
    throw new BagError("usage", "--jobs-dir and --queue exclude each other");
  const idle = workers === 0 ? Object.keys(GRANT_OPTIONS).find((name) => name in values) : undefined;
  if (idle === undefined) return;
  const hint = 'Give it to each "bag worker".';
  throw new BagError("usage", `--${idle} has no effect, since this server runs no jobs itself`, { hint });
}

function tokensOf(values: ServerValues, { env }: Terminal): string[] {
  const tokens = values.token ?? (env.BAG_TOKEN ?? "").split(/\s+/).filter(Boolean);
  if (tokens.every((token) => /^[!-~]+$/.test(token))) return tokens;
  throw new BagError("usage", "A token must be ASCII without spaces, and not empty", {
    hint: "Make one with: openssl rand -hex 32",
  });
}

function defaultJobFolder(port: number, { env }: Terminal): string {
  const home = (): string => env.HOME || process.getBuiltinModule("node:os").homedir();
  return join(env.XDG_STATE_HOME || env.LOCALAPPDATA || join(home(), ".local", "state"), "bag", `jobs-${port}`);
}
