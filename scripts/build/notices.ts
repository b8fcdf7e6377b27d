import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { manifestOf, ROOT, readProjectFile, writeDistFile } from "./project.ts";

const LICENCE_FILE = /^(licen[cs]e|copying|notice|ofl|unlicense)/i;

/** Lists every package that has code or data in `dist/`, with its licence texts. */
export function writeNotices(packageFolders: readonly string[]): void {
  const sections = [...new Set([...new Set(packageFolders)].map(noticeOf))].sort();
  const head = "# Third-party notices\n\nbag contains code, fonts and data from these packages.";
  writeDistFile("THIRD-PARTY-NOTICES.md", `${[head, ...sections].join("\n\n")}\n`);
}

function noticeOf(folder: string): string {
  const { name, version, license, author, homepage } = manifestOf(folder);
  const facts = { Licence: license, Author: typeof author === "object" ? author.name : author, Home: homepage };
  const texts = readdirSync(join(ROOT, folder), { withFileTypes: true })
    .filter((entry) => entry.isFile() && LICENCE_FILE.test(entry.name))
    .map((entry) => `~~~~text\n${readProjectFile(`${folder}/${entry.name}`).trim()}\n~~~~`);
  const list = Object.entries(facts).flatMap(([label, value]) => (value ? `- ${label}: ${value}` : []));
  return [`## ${name} ${version}`, list.join("\n"), ...texts, ...supplementOf(name)].join("\n\n");
}

/** The terms of what a package holds but does not state itself. */
function supplementOf(name: string): string[] {
  const path = `scripts/notices/${name}.md`;
  return existsSync(join(ROOT, path)) ? [readProjectFile(path).trim()] : [];
}
