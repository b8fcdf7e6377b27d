// npm runs this to pack or install bag from its source. It is plain JavaScript, since a fresh clone has no tsx yet.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";

// A global install and a dry run hand their settings down, and the build's own tools must be local and real.
const INHERITED = /^npm_config_(global|location|prefix|dry_run|omit)$/i;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name)));

function npm(command) {
  // `npm pack --silent` must print nothing but the name of the file, so all output goes to standard error.
  const { status } = spawnSync(`npm ${command}`, { env, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * For a global install from git, npm prepares a temporary clone with a second `npm install`, which inherits --global and
 * so links the clone into the global folder. The package would be unpacked through that link, and be deleted with the
 * clone. This script runs once more when that install is over, and then puts an empty folder in the link's place.
 */
function dropLinkToClone() {
  const { npm_config_global_prefix: prefix, npm_package_name: name, _PACOTE_NO_PREPARE_: isInner } = process.env;
  const clone = realpathSync(".");
  if (!prefix || !name || isInner || !basename(clone).startsWith("git-clone")) return;
  const installed = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", name);
  if (!existsSync(installed) || realpathSync(installed) !== clone) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

dropLinkToClone();
if (!existsSync("node_modules/tsx")) npm("install --include=dev --ignore-scripts --no-audit --no-fund");
npm("run --silent build");
