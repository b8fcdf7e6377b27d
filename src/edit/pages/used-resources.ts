import { contentOf } from "../../pdf/reader/pages.ts";
import { Parser } from "../../pdf/reader/parser.ts";
import { changed, type Dictionary, dictionaryOf, get, type Value } from "../../pdf/reader/values.ts";

const KINDS = ["XObject", "Font", "Pattern", "Shading"];

/**
 * The page's resources without those that it does not name. Some producers give all pages one list, which would bring
 * the pictures of every page into a file with a few of them.
 */
export function usedResources(page: Dictionary): Value {
  const resources = page.get("Resources") ?? null;
  const content = contentOf(page);
  const names = new Set<Value>();
  for (let at = content.indexOf("/"); at >= 0; at = content.indexOf("/", at + 1))
    names.add(new Parser(content, at).value());
  const kept: Record<string, Dictionary> = {};
  for (const kind of KINDS) {
    const all = dictionaryOf(get(resources, kind));
    const used = [...all].filter(([name]) => names.has(name));
    if (used.some(([, resource]) => borrowsResources(resource))) return resources;
    if (used.length < all.size) kept[kind] = new Map(used);
  }
  return Object.keys(kept).length > 0 ? changed(resources, kept) : resources;
}

/** An old form or Type 3 font without resources of its own uses those of the page. */
function borrowsResources(resource: Value): boolean {
  const subtype = get(resource, "Subtype");
  return (subtype === "Form" || subtype === "Type3") && get(resource, "Resources") === null;
}
