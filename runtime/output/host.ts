import { hostFunctions } from "../core/host.ts";

export type Level = "debug" | "info" | "warn" | "error";

interface OutputFunctions {
  print(text: string): void;
  /** `fields` is JSON. */
  log(level: Level, message: string, fields: string): void;
  now(): number;
}

export const output = hostFunctions<OutputFunctions>("output");
