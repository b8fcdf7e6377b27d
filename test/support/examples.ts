import { cpSync, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { bag, makeFolder } from "./run.ts";

export const EXAMPLES = readdirSync("examples");

/** Runs a copy of an example, into out.pdf. */
export function runExample(name, args = []) {
  const folder = makeFolder();
  cpSync(join("examples", name), folder, { recursive: true });
  const entry = ["tsx", "md", "html", "js", "xml"]
    .map((ending) => `${name}.${ending}`)
    .find((file) => existsSync(join(folder, file)));
  return bag([entry, "-o", "out.pdf", "--log-format", "json", ...args], { folder });
}

/** Chinese and Japanese come from installed fonts, which a machine may lack. */
export const isAboutCjk = (message) => /U\+(30|[4-9][\dA-F]|FF)[\dA-F]{2}\b/.test(message);
