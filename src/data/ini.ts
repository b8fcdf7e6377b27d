import { decodeText } from "./decode.ts";

export const CONFIG_FILE = "publisher.cfg";

export interface ConfigEntry {
  /** In lower case, as is the key. It is empty above the first heading. */
  readonly section: string;
  /** Empty for a line that is neither a heading nor `key = value`. */
  readonly key: string;
  readonly value: string;
  readonly line: number;
}

/** The entries of an INI file such as publisher.cfg. */
export function parseConfig(bytes: Uint8Array): ConfigEntry[] {
  const entries: ConfigEntry[] = [];
  let section = "";
  for (const [index, raw] of decodeText(bytes)
    .split(/\r\n?|\n/)
    .entries()) {
    const text = raw.trim();
    const at = text.indexOf("=");
    if (text.startsWith("[") && text.endsWith("]")) section = text.slice(1, -1).trim().toLowerCase();
    else if (text !== "" && !/^[#;]/.test(text)) {
      const key = text.slice(0, Math.max(0, at)).trim().toLowerCase();
      const value = text.slice(at + 1).trim();
      entries.push({ section, key, value: value.replace(/^"(.*)"$/, "$1"), line: index + 1 });
    }
  }
  return entries;
}
