// npm runs this to pack or install bag from its source. It is plain JavaScript, since a fresh clone has no tsx yet.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

// A global install and a dry run hand their settings down, and the build's own tools must be local and real.
const INHERITED = /^npm_config_(global|location|prefix|dry_run|omit)$/i;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name)));

function npm(command) {
  // `npm pack --silent` must print nothing but the name of the file, so all output goes to standard error.
  const { status } = spawnSync(`npm ${command}`, { env, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

if (!existsSync("node_modules/tsx")) npm("install --include=dev --ignore-scripts --no-audit --no-fund");
npm("run --silent build");
