import { spawnSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { encodeFiles } from "../../support/services.ts";
import { orderOf, SCRIPT, WORKLOADS } from "./invoices.ts";
import { isInvoice, newFolder, postInvoice, repeat, report, startStack } from "./measure.ts";

const DIST = fileURLToPath(new URL("../../../dist", import.meta.url));
/** Jobs for each worker. V8 takes about a thousand to compile what is hot. */
const [WARM_UP, MEASURED] = [1500, 800];
/** Open requests for each worker, so that none waits for its next job. */
const LANES = 4;
const BATCH_RECORDS = 5000;
const [LEAST_RATE, LEAST_GAIN] = [50, 1.6];

async function warmRate(workers, task) {
  await repeat(0, workers * WARM_UP, LANES * workers, task);
  return repeat(workers * WARM_UP, workers * (WARM_UP + MEASURED), LANES * workers, task);
}

async function compare(name, rateWith) {
  const [one, two] = [await rateWith(1), await rateWith(2)];
  const text = `${one.toFixed(0)}/s with one worker, ${two.toFixed(0)}/s with two: ${(two / one).toFixed(2)} times`;
  report(name, text, one >= LEAST_RATE && two >= LEAST_GAIN * one);
}

export function api() {
  const { createRenderer } = createRequire(import.meta.url)(join(DIST, "index.cjs"));
  return compare("createRenderer, script", async (workers) => {
    const renderer = createRenderer({ workers });
    const rate = await warmRate(workers, (index) =>
      renderer.render({ source: SCRIPT, type: "js", data: orderOf(index) }),
    );
    await renderer.close();
    return rate;
  });
}

export async function http(store) {
  for (const [name, filesOf] of Object.entries(WORKLOADS).slice(0, store === "disk" ? undefined : 1)) {
    await compare(`POST /v0/pdf, ${store === "disk" ? name : "Redis"}`, async (workers) => {
      const { server, stop } = await startStack(store, workers);
      // The client shares the cores with the server, so it does what it can beforehand.
      const bodies = Array.from({ length: workers * (WARM_UP + MEASURED) }, (_, index) =>
        Buffer.from(encodeFiles(filesOf(index))),
      );
      const rate = await warmRate(workers, async (index) => {
        const { status } = await server.send("POST", "/v0/pdf", bodies[index]);
        if (status !== 200) throw new Error(`Job ${index} got ${status}`);
      });
      if (!isInvoice(await postInvoice(server, filesOf(7)), 7)) throw new Error("The PDF lacks its number");
      await stop();
      return rate;
    });
  }
}

/** Each job is flushed to disk or sent to Redis before it is accepted. */
export function stored(store) {
  return compare(`publish, then fetch, ${store}`, async (workers) => {
    const { server, stop } = await startStack(store, workers);
    const rate = await warmRate(workers, async (index) => {
      const { status } = await server.get(`/v0/pdf/${await server.publish(WORKLOADS.script(index))}`);
      if (status !== 200) throw new Error(`Job ${index} got ${status}`);
    });
    await stop();
    return rate;
  });
}

/** The whole process, from its start. */
export function batch() {
  return compare(`bag batch, ${BATCH_RECORDS} records`, (workers) => {
    const cwd = newFolder();
    writeFileSync(join(cwd, "invoice.js"), SCRIPT);
    const records = Array.from({ length: BATCH_RECORDS }, (_, index) => JSON.stringify(orderOf(index)));
    writeFileSync(join(cwd, "orders.jsonl"), records.join("\n"));
    const args = `batch invoice.js --data orders.jsonl -o out/{number}.pdf -q --workers ${workers}`.split(" ");
    const started = performance.now();
    spawnSync(process.execPath, [join(DIST, "bag.cjs"), ...args], { cwd, stdio: "inherit", timeout: 300_000 });
    return (1000 * readdirSync(join(cwd, "out")).length) / (performance.now() - started);
  });
}
