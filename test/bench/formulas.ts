// npm run build && npx tsx test/bench/formulas.ts [FORMULAS] [RUNS]: whole processes of bag and Typst, in turns.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { readPdf } from "../support/pdf.ts";
import { paperFiles } from "./formula-paper.ts";

const [count = 5000, runs = 5] = process.argv.slice(2).map(Number);
const HOME = resolve(".bench/formulas");
const TYPST = "@myriaddreamin/typst-ts-node-compiler";
const FONTS = ["CrimsonPro-400.ttf", "STIXTwoMath-400.ttf"].map((name) => resolve("dist/assets/fonts", name));

const PROBE = `process.on("exit", () => require("node:fs").writeFileSync("usage.json", JSON.stringify(process.resourceUsage())));`;
const RUN_TYPST = `const fs = require("node:fs");
const fontBlobs = ${JSON.stringify(FONTS)}.map((path) => fs.readFileSync(path));
const typst = require("${TYPST}").NodeCompiler.create({ workspace: process.cwd(), fontArgs: [{ fontBlobs }] });
fs.writeFileSync("out.pdf", typst.pdf({ mainFileContent: fs.readFileSync("paper.typ", "utf8") }, { pdfTags: false }));`;

const COMMANDS = {
  "bag, Markdown": [resolve("dist/bag.cjs"), "paper.md", "-o", "out.pdf", "--strict"],
  "bag, MathML": [resolve("dist/bag.cjs"), "paper.html", "-o", "out.pdf", "--strict"],
  Typst: ["typst.cjs"],
};

function measure(args: string[]): number[] {
  const start = performance.now();
  execFileSync(process.execPath, ["-r", "./probe.cjs", ...args], { cwd: HOME, stdio: "inherit" });
  const seconds = (performance.now() - start) / 1000;
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(readFileSync(join(HOME, "usage.json"), "utf8"));
  const { pages } = readPdf(readFileSync(join(HOME, "out.pdf")));
  return [seconds, (userCPUTime + systemCPUTime) / 1e6, maxRSS / 1024, pages];
}

mkdirSync(HOME, { recursive: true });
const files = { ...paperFiles(count), "package.json": "{}", "probe.cjs": PROBE, "typst.cjs": RUN_TYPST };
for (const [name, text] of Object.entries(files)) writeFileSync(join(HOME, name), text);
if (!existsSync(join(HOME, "node_modules", TYPST)))
  execFileSync("npm", ["install", "--silent", "--no-save", `${TYPST}@0.7.0`], { cwd: HOME, stdio: "inherit" });

const rounds = Array.from({ length: runs }, () => Object.values(COMMANDS).map(measure));
for (const [engine, name] of Object.keys(COMMANDS).entries()) {
  const [clock, processor, megabytes, pages] = [0, 1, 2, 3].map(
    (kind) => rounds.map((round) => round[engine][kind]).sort((a, b) => a - b)[runs >> 1],
  );
  console.log(
    `${name}: ${clock.toFixed(2)} s, ${processor.toFixed(2)} s of processor time, ${Math.round(megabytes)} MB, ${pages} pages`,
  );
}
