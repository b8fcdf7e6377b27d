import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { readPdf } from "../support/pdf.ts";
import { makeFolder } from "../support/run.ts";

/** A script whose PDF shows the value of an expression. */
export const showing = (expression) => `const doc = frontend.new("a.pdf");
doc.new_page().output_at(50, 700, doc.format_paragraph(String(${expression}), 500));`;

export const saying = (text) => ({ "main.js": showing(JSON.stringify(text)) });

/** Jobs that run until the test lets them go, on a server or worker that has `args`. */
export function heldJobs() {
  const folder = makeFolder();
  const wait = (text) => `while (!require("bag:fs").exists(${JSON.stringify(join(folder, text))}));`;
  return {
    args: ["--allow-read", folder],
    saying: (text) => ({ "main.js": `${wait(text)} ${showing(JSON.stringify(text))}` }),
    release: (text) => writeFileSync(join(folder, text), ""),
  };
}

export const ENDLESS = { "main.js": "for (;;);" };

export function textOf(response) {
  if (response.status !== 200) throw new Error(`${response.status} ${response.text()}`);
  return readPdf(response.bytes).text();
}

/** A service that is killed when the test ends. */
export function own(starting) {
  onTestFinished(() => starting.then((service) => service.kill()).catch(() => {}));
  return starting;
}
