import { execFileSync } from "node:child_process";
import { encodeFiles, until } from "../../support/services.ts";
import { WORKLOADS } from "./invoices.ts";
import { isInvoice, repeat, report, startStack } from "./measure.ts";

const [MEMORY_JOBS, MEMORY_STEP, SAMPLE_STEP] = [10_000, 2000, 100];
const MOST_GROWTH = 1.1;
const GOOD_JOBS = 1000;
const [KILLED_JOBS, KILLS] = [600, 3];

const residentMb = ({ pid }) => Number(execFileSync("ps", ["-o", "rss=", "-p", `${pid}`])) / 1024;
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** By turns in one request, and stored and then fetched. */
async function runJob(server, files, index) {
  return index % 2 ? server.post("/v0/pdf", files) : server.get(`/v0/pdf/${await server.publish(files)}`);
}

/** The collector makes memory swing, so each figure is the median of many. */
export async function memory(store) {
  const { server, workers, stop } = await startStack(store, 2);
  const samples = [];
  for (let done = 0; done < MEMORY_JOBS; done += SAMPLE_STEP) {
    await repeat(done, done + SAMPLE_STEP, 6, async (index) => {
      const { status } = await runJob(
        server,
        WORKLOADS[index % 4 < 3 ? "script" : "html"](index),
        index + (index >> 2),
      );
      if (status !== 200) throw new Error(`Job ${index} got ${status}`);
    });
    samples.push([server, ...workers].reduce((sum, process) => sum + residentMb(process), 0));
  }
  await stop();
  const each = MEMORY_STEP / SAMPLE_STEP;
  const sizes = Array.from({ length: samples.length / each }, (_, at) =>
    median(samples.slice(at * each, (at + 1) * each)),
  );
  const text = `${sizes.map((size) => size.toFixed(0)).join(", ")} MB, by ${MEMORY_STEP} jobs`;
  report(`memory, ${store}`, text, sizes.at(-1) <= MOST_GROWTH * sizes[1]);
}

const script = (source) => encodeFiles({ "main.js": source });
/** A slow bomb on a busy machine runs out of time first. */
const EITHER_LIMIT = /memory|ran for more than/;
const BAD_JOBS = [
  [script("for (;;);"), 406, /ran for more than/],
  [script('/(a+)+$/.test("a".repeat(60) + "!");'), 406, /ran for more than/],
  [script("for (const all = []; ; ) all.push(new Uint8Array(1 << 22));"), 406, /memory/],
  [script('for (let text = "x", all = []; ; ) all.push(text.repeat(1 << 22) + all.length);'), 406, EITHER_LIMIT],
  [script('const text = "x".repeat(1 << 20); for (;;) print(text);'), 406, /ran for more than/],
  [script("const deeper = () => deeper() + 1; deeper();"), 406, /too deep|stack/i],
  [script('require("bag:fs").read_text("../secret.txt");'), 406, /Cannot read/],
  [script("let let"), 406, /main\.js:1/],
  ['{"main.js": "', 400, /must be JSON/],
  ['{"main.js": "<>"}', 400, /illegal base64/],
  [encodeFiles({ "main.js": "", "../main.js": "" }), 400, /not allowed/],
  [encodeFiles({ "main.js": " ".repeat(1 << 20) }), 413, /over 1 MB/],
];

export async function hostile(store) {
  const { server, stop } = await startStack(store, 2, "--timeout 2 --max-memory 96 --max-body 1".split(" "));
  const counts = { good: 0, bad: 0, refused: 0 };
  await repeat(0, GOOD_JOBS, 8, async (index) => {
    const answer = await runJob(server, WORKLOADS.script(index), index);
    if (isInvoice(answer, index)) counts.good++;
    else console.log(`A good job got ${answer.status} ${answer.text().slice(-300)}`);
    if (index % 10 !== 0) return;
    const [body, status, message] = BAD_JOBS[counts.bad++ % BAD_JOBS.length];
    const response = await server.send("POST", "/v0/pdf", body);
    if (response.status === status && message.test(response.text())) counts.refused++;
    else console.log(`Expected ${status} ${message}, got ${response.status} ${response.text().slice(-300)}`);
  });
  await stop();
  const { good, bad, refused } = counts;
  const text = `${good} of ${GOOD_JOBS} good jobs right, ${refused} of ${bad} bad ones with their error`;
  report(`bad jobs among good, ${store}`, text, good === GOOD_JOBS && refused === bad);
}

/** Each round sends a share of the jobs, and then kills the server and a worker while jobs run. */
export async function kills(store) {
  const stack = await startStack(store, 2);
  const ids = [];
  for (let round = 0; round < KILLS; round++) {
    await repeat(ids.length, ids.length + KILLED_JOBS / KILLS, 16, async (index) => {
      const files = WORKLOADS.script(index);
      const pause = "for (const end = Date.now() + 30; Date.now() < end; );";
      ids[index] = await stack.server.publish({ ...files, "main.js": `${files["main.js"]} ${pause}` });
    });
    await until(async () => (await stack.server.metric("bag_jobs_running")) >= 2);
    await Promise.all([stack.server.kill(), stack.workers.shift()?.kill()]);
    stack.server = await stack.startServer();
    if (store === "redis") stack.workers.push(await stack.startWorker());
  }
  let right = 0;
  await repeat(0, ids.length, 4, async (index) => {
    const signal = AbortSignal.timeout(60_000);
    if (isInvoice(await stack.server.get(`/v0/pdf/${ids[index]}`, { signal }), index)) right++;
  });
  await stack.stop();
  report(`${KILLS} kills in mid-job, ${store}`, `${right} of ${ids.length} accepted jobs right`, right === ids.length);
}
