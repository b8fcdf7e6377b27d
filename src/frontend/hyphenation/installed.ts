// The patterns that Hunspell and LibreOffice keep on the machine, in files such as hyph_cs_CZ.dic.
import { readdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import type { InputFile } from "../../core/environment.ts";

function folders(): string[] {
  const shared = ["/usr/share", "/usr/local/share", "/opt/homebrew/share", join(homedir(), ".local/share")];
  return [
    ...(process.env.DICPATH?.split(delimiter) ?? []),
    ...shared.flatMap((folder) => ["hyphen", "hunspell", "myspell"].map((name) => join(folder, name))),
    join(homedir(), "Library/Spelling"),
  ];
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

/** Those of the language's own region come first. The tag only chooses among the names that are there. */
export function installedPatterns(language: string): InputFile | undefined {
  const subtags = language.toLowerCase().split(/[-_]/);
  const files = folders().flatMap((folder) => namesIn(folder).map((name) => ({ name, path: join(folder, name) })));
  const named = (tags: readonly string[]) =>
    files.find(
      ({ name }) =>
        name.endsWith(".dic") &&
        name
          .toLowerCase()
          .replace(/[.-]/g, "_")
          .startsWith(`hyph_${tags.join("_")}_`),
    );
  const found = named(subtags) ?? named(subtags.slice(0, 1));
  try {
    return found && { ...found, bytes: readFileSync(found.path) };
  } catch {
    return undefined;
  }
}
