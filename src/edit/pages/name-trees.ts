// Joins the attachments, scripts and other named objects of several files (ISO 32000-1, 7.7.4).
import { textString } from "../../pdf/objects.ts";
import {
  assign,
  type Dictionary,
  dictionaryOf,
  get,
  listAt,
  resolve,
  Stream,
  type Value,
} from "../../pdf/reader/values.ts";
import { textAt } from "../../pdf/text.ts";
import { nameTreeOf, readNameTree } from "../../pdf/trees.ts";
import { numberedFile, UniqueNames } from "../unique-names.ts";
import type { Extract } from "./extract.ts";

export class JoinedNames {
  /** The files that belong to the document as a whole. */
  readonly associated = new Set<Value>();
  private readonly trees = new Map<string, { readonly names: UniqueNames; readonly entries: Map<string, Value> }>();
  private readonly fileNames = new UniqueNames(numberedFile);

  /** Gives the extract's destinations their names. Call it for every extract before any of them copies. */
  nameDestinations(extract: Extract): void {
    const names = [...extract.pages.keys()].flatMap((page) => extract.survey.names[page]);
    extract.destinationNames = this.tree("Dests").names.claimAll(names);
  }

  add(extract: Extract): void {
    const { draft, destinations } = extract.survey;
    for (const [name, given] of extract.destinationNames) {
      this.tree("Dests").entries.set(given, extract.view(destinations.named.get(name) ?? null));
    }
    for (const [kind, root] of dictionaryOf(draft.catalog.get("Names"))) {
      if (kind === "Dests") continue;
      const { names, entries } = this.tree(kind);
      for (const [name, value] of readNameTree(root)) {
        const known = entries.get(name);
        if (kind === "EmbeddedFiles" && known && isSameFile(known, value)) {
          extract.substitute(resolve(value), null);
          continue;
        }
        const copy = extract.copy(value);
        if (copy === null) continue;
        entries.set(names.claim(name), copy);
        if (kind === "EmbeddedFiles") this.nameFile(dictionaryOf(copy), name);
      }
    }
    for (const file of listAt(draft.catalog, "AF")) this.associated.add(extract.copy(file));
    this.associated.delete(null);
  }

  finish(): Dictionary | undefined {
    const trees = Array.from(this.trees, ([kind, { entries }]) => [kind, nameTreeOf(entries)]);
    const names = assign(new Map(), Object.fromEntries(trees));
    return names.size > 0 ? names : undefined;
  }

  private tree(kind: string): { names: UniqueNames; entries: Map<string, Value> } {
    const tree = this.trees.get(kind) ?? {
      names: new UniqueNames(kind === "EmbeddedFiles" ? numberedFile : undefined),
      entries: new Map(),
    };
    this.trees.set(kind, tree);
    return tree;
  }

  private nameFile(file: Dictionary, key: string): void {
    const name = textAt(file, "UF") ?? textAt(file, "F") ?? key;
    const given = this.fileNames.claim(name);
    if (given !== name) assign(file, { UF: textString(given), F: textString(given.replace(/[^ -~]/gu, "_")) });
  }
}

function isSameFile(a: Value, b: Value): boolean {
  const [first, second] = [a, b].map((file) => get(get(file, "EF"), "F"));
  return first instanceof Stream && second instanceof Stream && first.data.equals(second.data);
}
