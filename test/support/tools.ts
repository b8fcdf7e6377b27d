// Debian tools that some tests use as second readers. `.ci/run` installs them.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const hasTool = (name) => spawnSync(name, ["--help"]).error === undefined;

/** Runs a tool on a PDF and returns its output. "{}" among the arguments stands for the file. */
export function onPdf(bytes, tool, ...args) {
  const folder = mkdtempSync(join(tmpdir(), "bag-test-"));
  const file = join(folder, "test.pdf");
  try {
    writeFileSync(file, bytes);
    return execFileSync(
      tool,
      args.map((arg) => (arg === "{}" ? file : arg)),
      { encoding: "utf8" },
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
