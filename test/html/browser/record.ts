// Prints every case with Chromium and keeps the positions in expected.json: npx tsx test/html/browser/record.ts
// Words on the command line choose the cases whose names hold one of them.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { CASES } from "./cases/all.ts";
import EXPECTED from "./expected.json" with { type: "json" };
import { FONT, measure, pageOf } from "./page.ts";

const words = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), "bag-cases-"));
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
  args: ["--font-render-hinting=none"],
});
try {
  writeFileSync(join(folder, "mono.ttf"), FONT);
  const page = await browser.newPage({ offline: true });
  const lines = [];
  for (const [name, markup] of Object.entries(CASES)) {
    if (words.length > 0 && name in EXPECTED && !words.some((word) => name.includes(word))) {
      lines.push(`${JSON.stringify(name)}: ${JSON.stringify(EXPECTED[name])}`);
      continue;
    }
    writeFileSync(join(folder, "case.html"), pageOf(markup));
    await page.goto(pathToFileURL(join(folder, "case.html")).href);
    const pdf = await page.pdf({ preferCSSPageSize: true, printBackground: true });
    lines.push(`${JSON.stringify(name)}: ${JSON.stringify(measure(pdf))}`);
  }
  writeFileSync(new URL("expected.json", import.meta.url), `{\n${lines.join(",\n")}\n}\n`);
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
