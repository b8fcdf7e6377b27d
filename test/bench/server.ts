// Measures the built pool, batch runs and server, on loopback: npx tsx test/bench/server.ts [PART…] [disk|redis]
import { cpus } from "node:os";
import { hasTool } from "../support/tools.ts";
import { hostile, kills, memory } from "./server/endurance.ts";
import { api, batch, http, stored } from "./server/throughput.ts";

const MOST_MINUTES = 30;
const PARTS = { api, batch, http, stored, memory, hostile, kills };

/** Those of `names` that the command line asks for, or else all. */
function chosen(names) {
  const named = names.filter((name) => process.argv.includes(name));
  return named.length > 0 ? named : names;
}

setTimeout(() => {
  throw new Error(`Not done after ${MOST_MINUTES} minutes`);
}, MOST_MINUTES * 60_000).unref();

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
const hasRedis = hasTool("redis-server");
if (!hasRedis) console.log("redis-server is not installed, so the runs with Redis are skipped.");
for (const name of chosen(Object.keys(PARTS))) {
  const stores = PARTS[name].length === 0 ? [undefined] : chosen(hasRedis ? ["disk", "redis"] : ["disk"]);
  for (const store of stores) await PARTS[name](store);
}
