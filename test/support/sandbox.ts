import { readFileSync } from "node:fs";
import { instantiate, restore } from "../../src/sandbox/engine.ts";
import { Sandbox } from "../../src/sandbox/sandbox.ts";
import { parseSnapshot } from "../../src/sandbox/snapshot.ts";
import { testEnvironment } from "./environment.ts";

/** A sandbox with the bindings of `registry` in the place of bag's own. */
export async function sandboxWith(registry) {
  const bare = parseSnapshot(readFileSync(new URL("../../dist/.stamps/quickjs-bare.bin", import.meta.url)));
  const options = { environment: testEnvironment(), settings: {}, print() {}, onSource() {} };
  return new Sandbox(restore(await instantiate(2 ** 26), bare), registry, options);
}
