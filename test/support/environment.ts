import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { BagError } from "../../src/core/errors.ts";

/** An Environment for tests of the engine alone: real files in, memory out, no limits. */
export function testEnvironment(overrides = {}) {
  const logged = [];
  const outputs = new Map();
  const at = (level) => (message, details) => logged.push({ level, message, ...details });
  const locate = (name, options) => resolve(options?.from ? dirname(options.from) : ".", name);
  const files = {
    resolve(name, options) {
      if (!files.exists(name, options)) throw new BagError("file", `${name} does not exist`);
      return locate(name, options);
    },
    read(name, options) {
      const path = files.resolve(name, options);
      return { path, name, bytes: readFileSync(path) };
    },
    exists: (name, options) => existsSync(locate(name, options)),
    list: (name, options) => readdirSync(locate(name, options)).sort(),
    create(name) {
      let chunks = [];
      return {
        name,
        write: (bytes) => chunks.push(Buffer.from(bytes)),
        overwrite(position, bytes) {
          chunks = [Buffer.concat(chunks)];
          chunks[0].set(bytes, position);
        },
        commit: () => outputs.set(name, Buffer.concat(chunks)),
      };
    },
  };
  return {
    log: { debug: at("debug"), info: at("info"), warn: at("warn"), error: at("error"), currentPlace: () => undefined },
    files,
    budget: { check() {} },
    fixedDate: undefined,
    fontFolders: [],
    logged,
    outputs,
    ...overrides,
  };
}
