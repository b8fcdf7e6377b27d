// Addresses within chapters: pictures keep their own folder, and links to other chapters stay in the PDF.
import { posix } from "node:path";
import type { Token } from "markdown-it";
import type { Chapter } from "../context.ts";

const IS_ABSOLUTE = /^(?:[a-z][a-z\d+.-]*:|[/\\#]|$)/i;
const ADDRESS_IN_HTML =
  /(<(?:img|source|video|object|embed|link|a)\b[^<>]*?\s(src|poster|data|href)\s*=\s*["']?|\burl\(\s*["']?)([^\s"'<>)][^"'<>)]*?)(?=["')]|\s*\/?>|\s+[\w-]+=)/gi;

function decoded(text: string): string {
  try {
    return decodeURIComponent(text).normalize();
  } catch {
    return text;
  }
}

export function resolveAddresses(chapters: readonly Chapter[]): void {
  const byName = new Map(chapters.map((chapter) => [chapter.context.source.name?.normalize(), chapter]));
  const allIds = new Set(chapters.flatMap(({ context }) => [...context.ids.values()]));
  for (const chapter of chapters) {
    const folder = posix.dirname(chapter.context.source.name ?? "");

    const ofFile = (address: string): string => {
      if (folder === "." || IS_ABSOLUTE.test(address)) return address;
      const moved = posix.join(folder.replace(/[#?]/g, encodeURIComponent), address);
      // A name that only the book's own folder has stays as it is.
      const { exists } = chapter.context.book.options;
      return exists?.(moved) === false && exists(address) ? address : moved;
    };

    const ofLink = (address: string): string => {
      const [, file, fragment = ""] = /^([^#?]*)[^#]*(?:#(.*))?$/s.exec(address) ?? [];
      const name = IS_ABSOLUTE.test(file) ? undefined : posix.join(folder, decoded(file));
      const target = address.startsWith("#")
        ? chapter
        : name && (byName.get(name) ?? byName.get(name.replace(/(\.html?)?$/i, ".md")));
      if (!target) return address;
      if (fragment === "") return file === "" ? address : `#${startOf(target)}`;
      // On GitHub, a link finds its heading in any letter case.
      const written = decoded(fragment);
      const { ids } = target.context;
      const id = ids.get(written) ?? (allIds.has(written) ? undefined : ids.get(written.toLowerCase()));
      return `#${id === undefined || id === written ? fragment : encodeURI(id)}`;
    };

    const visit = (token: Token): void => {
      if (token.type === "image") token.attrSet("src", ofFile(String(token.attrGet("src"))));
      else if (token.type === "link_open") token.attrSet("href", ofLink(String(token.attrGet("href"))));
      else if (chapters.length > 1 && token.type.startsWith("html_"))
        token.content = token.content.replace(
          ADDRESS_IN_HTML,
          (_, start, _name, address) => start + (/^<a\b/i.test(start) ? ofLink : ofFile)(address),
        );
      else token.children?.forEach(visit);
    };
    chapter.tokens.forEach(visit);
    for (const note of chapter.context.notes.values()) note.tokens.forEach(visit);
  }
}

/** The id of the first heading, or else of an anchor that the chapter then gets. */
function startOf(chapter: Chapter): string {
  const first = chapter.tokens.find(({ type }) => type !== "matter");
  if (first?.type === "heading_open") return encodeURI(String(first.attrGet("id")));
  chapter.anchor = `file:${chapter.context.source.name}`;
  return encodeURI(chapter.anchor);
}
