// npm run bench -- [--engines script,html,…] [--runs 5] [--scale 1] [--warm 200] [invoice] [book] [ledger] [cards]
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { readPdf } from "../../support/pdf.ts";
import { type Content, WORKLOADS } from "./content.ts";
import { ENGINES } from "./engines.ts";

const HOME = resolve(".bench");
const FONTS = { "regular.ttf": "400Regular/CrimsonPro_400Regular.ttf", "bold.ttf": "700Bold/CrimsonPro_700Bold.ttf" };
/** Loaded before each engine, so that the measure of memory needs no outside tool. */
const PROBE = `process.on("exit", () => require("node:fs").writeFileSync("peak.txt", String(process.resourceUsage().maxRSS)));`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    engines: { type: "string", default: Object.keys(ENGINES).join() },
    runs: { type: "string", default: "5" },
    warm: { type: "string", default: "0" },
    scale: { type: "string", default: "1" },
  },
});
const chosen = values.engines.split(",");
const warmCount = Number(values.warm);

/** Makes one PDF. If it is to be warm, it then makes as many again as it measures, and prints the median's seconds. */
const runnerOf = (start: string): string => `const fs = require("node:fs");
(async () => {
  const make = await (async () => { ${start} })();
  fs.writeFileSync("out.pdf", await make(false));
  const times = [];
  for (let count = 0; count < ${2 * warmCount}; count++) {
    const before = performance.now();
    await make(true);
    times.push((performance.now() - before) / 1000);
  }
  if (times.length > 0) console.log(times.slice(${warmCount}).sort((a, b) => a - b)[${warmCount >> 1}]);
})();`;

function setUp(): void {
  mkdirSync(HOME, { recursive: true });
  writeFileSync(join(HOME, "package.json"), "{}");
  writeFileSync(join(HOME, "probe.cjs"), PROBE);
  const peers = chosen.flatMap((name) => ENGINES[name].package ?? []);
  if (peers.length > 0)
    execFileSync("npm", ["install", "--silent", "--no-save", ...peers], { cwd: HOME, stdio: "inherit" });
}

function writeInputs(folder: string, engine: string, content: Content): void {
  mkdirSync(folder, { recursive: true });
  const files = {
    "content.json": JSON.stringify(content),
    "run.cjs": runnerOf(ENGINES[engine].start),
    ...ENGINES[engine].files(content),
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  for (const [name, path] of Object.entries(FONTS)) {
    copyFileSync(createRequire(import.meta.url).resolve(`@expo-google-fonts/crimson-pro/${path}`), join(folder, name));
  }
}

function measure(folder: string, engine: string): { seconds: number; megabytes: number } {
  const start = performance.now();
  // Extra certificates cost every Node process the same 40 ms, and no engine needs them.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const args = (warmCount === 0 && ENGINES[engine].command) || ["run.cjs"];
  const printed = execFileSync(process.execPath, ["--require", join(HOME, "probe.cjs"), ...args], { cwd: folder, env });
  return {
    seconds: warmCount > 0 ? Number(printed) : (performance.now() - start) / 1000,
    megabytes: Number(readFileSync(join(folder, "peak.txt"), "utf8")) / 1024,
  };
}

const median = (numbers: number[]): number => numbers.sort((a, b) => a - b)[Math.floor(numbers.length / 2)];
const countLetters = (text: string): number => text.normalize("NFKC").match(/[a-z\d]/gi)?.length ?? 0;

/** `text` is the share of the input's letters in the PDF. Repeated heads put it a little above 1. */
function inspect(folder: string, content: Content) {
  const { document, pages, bytes } = readPdf(readFileSync(join(folder, "out.pdf")));
  let letters = 0;
  for (let page = 0; page < pages; page++) {
    const text = document.loadPage(page).toStructuredText();
    letters += countLetters(text.asText());
    text.destroy();
  }
  const wanted = countLetters([content.paragraphs, content.rows, content.cards ?? []].flat(2).join());
  return { pages, KB: Math.round(bytes.length / 1024), text: Number((letters / wanted).toFixed(3)) };
}

setUp();
for (const workload of positionals.length > 0 ? positionals : Object.keys(WORKLOADS)) {
  const content = WORKLOADS[workload](Number(values.scale));
  const engines = chosen.filter((name) => !content.cards || ENGINES[name].setsCards);
  const folderOf = (engine: string): string => join(HOME, workload, engine);
  for (const engine of engines) writeInputs(folderOf(engine), engine, content);
  // The engines take turns, so that a busy moment of the machine slows them all.
  const rounds = Array.from({ length: Number(values.runs) }, () =>
    engines.map((engine) => measure(folderOf(engine), engine)),
  );
  const results = engines.map((engine, index) => {
    const seconds = Number(median(rounds.map((round) => round[index].seconds)).toPrecision(3));
    const MB = Math.round(median(rounds.map((round) => round[index].megabytes)));
    return [engine, { seconds, MB, ...inspect(folderOf(engine), content) }];
  });
  console.log(workload);
  console.table(Object.fromEntries(results));
}
