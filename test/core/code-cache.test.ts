import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { readCodeCache, writeCodeCache } from "../../src/core/code-cache.ts";
import { makeFolder } from "../support/run.ts";

const CACHE = { stamp: 7, trainedOn: [1], code: Buffer.from("byte\ncode") };

describe("the code cache", () => {
  beforeEach(() => void vi.stubEnv("XDG_CACHE_HOME", makeFolder()));
  afterEach(() => void vi.unstubAllEnvs());

  it("is ignored when it is stale or damaged", () => {
    const folder = makeFolder();
    writeCodeCache(folder, "main.cjs", () => CACHE);
    expect(readCodeCache(folder, "main.cjs", 7)).toEqual(CACHE);
    expect(readCodeCache(folder, "main.cjs", 8)).toBeUndefined();
    const path = join(folder, "cache", readdirSync(join(folder, "cache"))[0]);
    writeFileSync(path, readFileSync(path, "latin1").replace("code", "coda"));
    expect(readCodeCache(folder, "main.cjs", 7)).toBeUndefined();
  });

  it("moves to the user's folder when the installation cannot take it", () => {
    const folder = makeFolder({ cache: "a file, not a folder" });
    writeCodeCache(folder, "main.cjs", () => CACHE);
    expect(readCodeCache(folder, "main.cjs", 7)).toEqual(CACHE);
  });
});
