import { distance } from "fastest-levenshtein";

/** The known name that `name` is most likely a misspelling of. */
export function nearestName(name: string, known: Iterable<string>): string | undefined {
  const plain = (text: string): string => text.toLowerCase().replace(/[-_]/g, "");
  const wanted = plain(name.slice(0, 100));
  let best: string | undefined;
  let least = Math.max(2, Math.floor(wanted.length / 3)) + 1;
  for (const candidate of known) {
    const edits = distance(wanted, plain(candidate));
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best;
}

/** A hint for an unknown name: the nearest one, or else the choices. */
export function suggestName(name: string, known: Iterable<string>): string {
  const names = [...known];
  const nearest = nearestName(name, names);
  if (nearest !== undefined) return `Did you mean "${nearest}"?`;
  return `Use one of: ${names.slice(0, 40).join(", ")}${names.length > 40 ? ", …" : "."}`;
}
