import { readdirSync, readFileSync } from "node:fs";
import { getPriority } from "node:os";
import { expect, test } from "vitest";
import { spawnBag } from "../support/run.ts";

test.runIf(process.platform === "linux")(
  "a single run keeps its priority and lowers that of V8's helpers",
  async () => {
    const niceness = new Map();
    let main: number;
    await spawnBag(["main.js"], {
      files: { "main.js": 'print("running"); for (;;);' },
      onSpawn: (child) =>
        child.stdout.once("data", () => {
          main = child.pid;
          for (const id of readdirSync(`/proc/${main}/task`)) {
            // The 19th field, as in proc_pid_stat(5).
            niceness.set(
              Number(id),
              Number(readFileSync(`/proc/${main}/task/${id}/stat`, "utf8").split(") ")[1].split(" ")[16]),
            );
          }
          child.kill();
        }),
    });
    expect(niceness.get(main)).toBe(getPriority());
    expect(
      [...niceness.values()].filter((value) => value === Math.min(19, getPriority() + 7)).length,
    ).toBeGreaterThanOrEqual(4);
  },
);
