import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Test files share a process, so that fonts and WebAssembly load once.
    isolate: false,
    // The default leaves one core free, which on two cores is half of them.
    maxWorkers: Math.min(4, availableParallelism()),
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // MuPDF comments on each of the files that the tests damage on purpose.
    silent: "passed-only",
  },
});
