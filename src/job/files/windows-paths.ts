// On Windows, a mere look at a path can send the user's credentials to another machine, or open a device.
import type { PlatformPath } from "node:path";

const DEVICE = /^(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]|conin\$|conout\$) *([.:]|$)/i;

/**
 * Why `name` must not reach the file system, if `paths` are Windows's. `trusted` are the absolute folders and files that
 * the user named, which may well lie on a share.
 */
export function objectionToPath(
  name: string,
  cwd: string,
  trusted: readonly string[],
  paths: PlatformPath,
): string | undefined {
  if (paths.sep !== "\\") return undefined;
  const path = paths.resolve(cwd, name);
  const ways = trusted.map((root) => paths.relative(root, path));
  if (ways.includes("")) return undefined;
  const isBelowTrusted = ways.some((way) => way.split("\\")[0] !== ".." && !paths.isAbsolute(way));
  // Windows takes "\??\" as it takes "\\?\", but Node resolves it to a folder on the current drive.
  const isDevicePath = /^([a-z]:)?\\\?\?\\/i.test(path) || (/^\\\\[?.](\\|$)/.test(path) && !isBelowTrusted);
  if (isDevicePath || path.split("\\").some((step) => DEVICE.test(step))) return "it names a device";
  return path.startsWith("\\\\") && !isBelowTrusted ? "it is a network path" : undefined;
}
