import { fstatSync, writeSync } from "node:fs";
import type { SingleRun } from "../startup/v8-tuning.ts";
import { runCli } from "./cli.ts";
import type { Stream } from "./terminal.ts";

export async function runCommandLine(singleRun: SingleRun): Promise<void> {
  process.exitCode = await runCli(process.argv.slice(2), {
    cwd: process.cwd(),
    env: process.env,
    stdout: streamOf(1),
    stderr: streamOf(2),
    singleRun,
    readInput: () => process.getBuiltinModule("node:stream/consumers").buffer(process.stdin),
  });
}

/** `process.stdout` would queue what a pipe cannot take at once until the job ends, and is slow to set up. */
function streamOf(descriptor: 1 | 2): Stream {
  const isTerminal = isDevice(descriptor) && process.getBuiltinModule("node:tty").isatty(descriptor);
  return {
    isTerminal,
    write(content) {
      // Only Node's own stream converts text for the Windows console.
      if (isTerminal) (descriptor === 1 ? process.stdout : process.stderr).write(content);
      else writeAll(descriptor, typeof content === "string" ? Buffer.from(content) : content);
    },
  };
}

function isDevice(descriptor: number): boolean {
  try {
    return fstatSync(descriptor).isCharacterDevice();
  } catch {
    return false;
  }
}

function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // The reader has gone, as `head` does: the job still has its files to write.
      if (code === "EPIPE") return;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}
