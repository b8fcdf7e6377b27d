import { chmodSync, chownSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { readCodeCache, writeCodeCache } from "../../src/startup/code-cache.ts";
import { makeFolder } from "../support/run.ts";

const CACHE = { stamp: 7, runs: [1], code: Buffer.from("byte\ncode") };

describe("the code cache", () => {
  beforeEach(() => void vi.stubEnv("XDG_CACHE_HOME", makeFolder()));
  afterEach(() => void vi.unstubAllEnvs());

  it("is ignored when it is stale or damaged", () => {
    const folder = makeFolder();
    writeCodeCache(folder, "main.cjs", () => CACHE);
    expect(readCodeCache(folder, "main.cjs", 7)).toMatchObject(CACHE);
    expect(readCodeCache(folder, "main.cjs", 8)).toBeUndefined();
    const path = join(folder, "cache", readdirSync(join(folder, "cache"))[0]);
    writeFileSync(path, readFileSync(path, "latin1").replace("code", "coda"));
    expect(readCodeCache(folder, "main.cjs", 7)).toBeUndefined();
  });

  it.each([
    ["its group may write to it", (path) => chmodSync(path, 0o664)],
    ["anyone may write to it", (path) => chmodSync(path, 0o646)],
    ["others may write to its folder", (path) => chmodSync(dirname(path), 0o777)],
    ...(process.getuid?.() === 0
      ? [
          ["another user owns it", (path) => chownSync(path, 1234, 1234)],
          ["another user owns its folder", (path) => chownSync(dirname(path), 1234, 1234)],
        ]
      : []),
  ])("is not loaded if %s, and a private one takes its place", (_, expose) => {
    const folder = makeFolder();
    writeCodeCache(folder, "main.cjs", () => CACHE);
    expose(readCodeCache(folder, "main.cjs", 7).path);
    expect(readCodeCache(folder, "main.cjs", 7)).toBeUndefined();
    writeCodeCache(folder, "main.cjs", () => CACHE);
    expect(statSync(readCodeCache(folder, "main.cjs", 7).path)).toMatchObject({ uid: process.getuid() });
  });

  it("is written so that it can be loaded, whatever the umask", () => {
    const folder = makeFolder();
    const before = process.umask(0);
    writeCodeCache(folder, "main.cjs", () => CACHE);
    process.umask(before);
    expect(readCodeCache(folder, "main.cjs", 7)).toMatchObject(CACHE);
  });

  it("moves to the user's folder when the installation cannot take it", () => {
    const folder = makeFolder({ cache: "a file, not a folder" });
    writeCodeCache(folder, "main.cjs", () => CACHE);
    expect(readCodeCache(folder, "main.cjs", 7)).toMatchObject(CACHE);
  });

  it("is not written where the one that was read would hide it", () => {
    const folder = makeFolder({ cache: "a file, not a folder" });
    expect(writeCodeCache(folder, "main.cjs", () => CACHE, join(folder, "cache/main.bin"))).toBe(false);
    expect(readCodeCache(folder, "main.cjs", 7)).toBeUndefined();
  });
});
