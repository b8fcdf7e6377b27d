// Merges 1,000 invoices that share a logo, with bag and with qpdf: npm run build && npx tsx test/bench/merge.ts
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { encode } from "fast-png";

const [COUNT, RUNS] = [1000, 5];
const INVOICE = `const doc = frontend.new("invoice.pdf");
const page = doc.new_page().output_at(50, 800, doc.create_image_node("logo.png", { width: 100 }));
for (let line = 0; line < 20; line++) {
  page.output_at(50, 700 - 20 * line, doc.format_paragraph(\`Invoice \${bag.data.number}, item \${line}: \${bag.data.number * line}.00\`, 400));
}
page.add_link(50, 800, 100, 50, "https://example.com/").add_destination("top");`;

const cwd = mkdtempSync(join(tmpdir(), "bag-bench-"));
const bag = [process.execPath, resolve("dist/bag.cjs")];
const numbers = Array.from({ length: COUNT }, (_, index) => index + 1);
const files = numbers.map((number) => `in/${number}.pdf`);

/** Seconds on the clock and of the processor, by GNU time. */
function timed(command) {
  const { status, stderr } = spawnSync("/usr/bin/time", ["-f", "%e %U %S", ...command], { cwd, encoding: "utf8" });
  if (status !== 0) throw new Error(stderr);
  const [clock, user, system] = stderr.trim().split(/\s/).slice(-3).map(Number);
  return [clock, user + system];
}

try {
  const data = Uint8Array.from({ length: 3 * 120 * 60 }, (_, at) => (at * at) % 251);
  writeFileSync(join(cwd, "logo.png"), encode({ width: 120, height: 60, channels: 3, data }));
  writeFileSync(join(cwd, "invoice.js"), INVOICE);
  writeFileSync(join(cwd, "rows.csv"), ["number", ...numbers].join("\n"));
  timed([...bag, "batch", "invoice.js", "--data", "rows.csv", "-o", "in/{number}.pdf"]);
  const commands = {
    bag: [...bag, "pdf", "merge", ...files, "-o", "out.pdf"],
    qpdf: ["qpdf", "--empty", "--pages", ...files, "--", "out.pdf"],
  };
  for (const [name, command] of Object.entries(commands)) {
    const runs = Array.from({ length: RUNS }, () => timed(command));
    const [clock, processor] = [0, 1].map((kind) =>
      runs
        .map((run) => run[kind])
        .sort((a, b) => a - b)
        [RUNS >> 1].toFixed(2),
    );
    console.log(
      `${name}: ${clock} s, ${processor} s of processor time, ${(statSync(join(cwd, "out.pdf")).size / 1e6).toFixed(1)} MB`,
    );
  }
} finally {
  rmSync(cwd, { recursive: true });
}
