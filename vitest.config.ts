import { defineConfig } from "vitest/config";

export default defineConfig({
  // Test files share a process, so that fonts and WebAssembly load once.
  test: { include: ["test/**/*.test.ts"], isolate: false, testTimeout: 60_000, hookTimeout: 60_000 },
});
