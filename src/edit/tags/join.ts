// Joins the tags of the pages that make up a new draft.
import { serialize, textString } from "../../pdf/objects.ts";
import {
  assign,
  changed,
  type Dictionary,
  dictionary,
  dictionaryOf,
  get,
  indirect,
  list,
  listAt,
  type Reference,
  resolve,
  type Value,
} from "../../pdf/reader/values.ts";
import { textAt, textOf } from "../../pdf/text.ts";
import { nameTreeOf } from "../../pdf/trees.ts";
import type { Extract } from "../pages/extract.ts";
import { UniqueNames } from "../unique-names.ts";
import { standardRole, structureRootOf, type TagMark, type TagNode } from "./structure.ts";

/** Their children may follow the new order of the pages. Those of a table or a paragraph may not. */
const GROUPS = new Set(["Document", "Part", "Art", "Sect", "Div"]);

interface Kept {
  readonly link: Reference;
  readonly kids: { readonly index: number; readonly position: number; readonly kid: Kept | [TagMark, Reference] }[];
  /** Of its first page in the result. */
  readonly position: number;
}

/** The tags that one extract keeps. Make it before the extract copies anything, since links may lead to tags. */
export class KeptTags {
  readonly nodes = new Map<TagNode, Kept>();

  constructor(readonly extract: Extract) {
    const { survey } = extract;
    for (const [position, [index, page]] of [...extract.pages].entries()) {
      for (const [node, mark] of survey.marks[index]) {
        const object = typeof mark.item === "number" ? null : get(mark.item, "Obj");
        if (object instanceof Map && extract.isLeftOut(object)) continue;
        this.keep(node, position).kids.push({ index: mark.index, position, kid: [mark, page] });
      }
    }
    // An empty cell holds its place in the grid.
    for (const [node, { position }] of this.nodes) {
      if (!extract.isWhole && get(node.element, "S") !== "TR") continue;
      for (const child of node.children) if (!survey.filledTags.has(child)) this.keep(child, position);
    }
  }

  private keep(node: TagNode, position: number): Kept {
    const missing: TagNode[] = [];
    for (let outer: TagNode | undefined = node; outer && !this.nodes.has(outer); outer = outer.parent)
      missing.push(outer);
    for (const added of missing.reverse()) {
      const kid: Kept = { link: indirect(new Map()), kids: [], position };
      this.nodes.set(added, kid);
      if (!added.parent) continue;
      this.extract.substitute(added.element, kid.link);
      this.nodes.get(added.parent)?.kids.push({ index: added.index, position, kid });
    }
    return this.nodes.get(node) as Kept;
  }
}

/** A role map or class map, in which a name that means something else in a later file gets another. */
class Vocabulary {
  readonly entries: Dictionary = new Map();
  private readonly names = new UniqueNames();
  private readonly byMeaning = new Map<string, string>();

  /** By old name, the new one. */
  add(map: Value, meaningOf: (name: string) => Value): Map<string, string> {
    const renamed = new Map<string, string>();
    for (const name of dictionaryOf(map).keys()) {
      const meaning = meaningOf(name);
      // A meaning that refers to other objects is like no other.
      const key = `${name} ${serialize(meaning, { link: () => String(this.entries.size) })}`;
      const given = this.byMeaning.get(key) ?? this.names.claim(name);
      this.byMeaning.set(key, given);
      this.entries.set(given, meaning);
      renamed.set(name, given);
    }
    return renamed;
  }
}

export class JoinedTags {
  private readonly root = indirect(dictionary({ Type: "StructTreeRoot" }));
  private readonly tops: Reference[] = [];
  private readonly roles = new Vocabulary();
  private readonly classes = new Vocabulary();
  private readonly ids = new Map<string, Value>();
  private readonly idNames = new UniqueNames();
  /** By name, or by itself if it maps roles. */
  private readonly namespaces = new Map<unknown, Reference>();
  /** Several cells may share their attributes. */
  private readonly renamed = new Set<Dictionary>();
  private files = 0;

  /** `language` is that of the result. */
  constructor(private readonly language: string | undefined) {}

  add({ extract, nodes }: KeptTags): void {
    const { catalog } = extract.survey.draft;
    const root = structureRootOf(catalog);
    if (!root || nodes.size === 0) return;
    this.files++;
    for (const namespace of listAt(root, "Namespaces")) this.addNamespace(dictionaryOf(namespace), extract);
    const roles = this.roles.add(get(root, "RoleMap"), (S) => standardRole(dictionary({ S }), root));
    const classes = this.classes.add(get(root, "ClassMap"), (name) => get(get(root, "ClassMap"), name));
    const ids = this.idNames.claimAll([...nodes.keys()].flatMap(({ element }) => textAt(element, "ID") ?? []));
    const language = textAt(catalog, "Lang") ?? "";
    for (const [node, kept] of nodes) {
      const isGroup = !node.parent || GROUPS.has(standardRole(node.element, root));
      kept.kids.sort((a, b) => (isGroup && a.position - b.position) || a.index - b.index);
      if (!node.parent) {
        for (const { kid } of kept.kids) if ("link" in kid) this.tops.push(kid.link);
        continue;
      }
      const element = extract.copyEntries(
        changed(node.element, { K: null, P: null, Pg: null }),
        dictionaryOf(kept.link),
      );
      assign(element, { P: nodes.get(node.parent)?.link, ...contentOf(kept, extract) });
      if (!node.parent.parent && language !== (this.language ?? "") && !element.has("Lang")) {
        element.set("Lang", textString(language));
      }
      if (!element.has("NS")) assign(element, { S: roles.get(String(get(element, "S"))) ?? element.get("S") });
      if (element.has("C"))
        element.set(
          "C",
          list(element.get("C")).map((name) => classes.get(String(resolve(name))) ?? name),
        );
      this.renameIds(element, kept.link, ids);
    }
  }

  /** The root of the tree, without its parent tree. Several files become the parts of one document. */
  finish(): Reference | undefined {
    if (this.files === 0) return undefined;
    let { tops } = this;
    if (this.files > 1) {
      const NS = this.namespaces.get("http://iso.org/pdf2/ssn");
      const whole = indirect(dictionary({ Type: "StructElem", S: "Document", NS, K: tops }));
      for (const top of tops.map(dictionaryOf)) {
        top.set("P", whole);
        if (!top.has("NS") && get(top, "S") === "Document") top.set("S", "Part");
      }
      tops = [whole];
    }
    for (const top of tops) dictionaryOf(top).set("P", this.root);
    const unlessEmpty = ({ entries }: Vocabulary): Value => (entries.size > 0 ? entries : null);
    assign(dictionaryOf(this.root), {
      K: tops.length === 1 ? tops[0] : tops,
      RoleMap: unlessEmpty(this.roles),
      ClassMap: unlessEmpty(this.classes),
      IDTree: nameTreeOf(this.ids),
      Namespaces: this.namespaces.size > 0 ? [...this.namespaces.values()] : null,
    });
    return this.root;
  }

  private addNamespace(namespace: Dictionary, extract: Extract): void {
    const key = namespace.has("RoleMapNS") ? {} : textAt(namespace, "NS");
    const known = this.namespaces.get(key);
    const link = known ?? indirect(new Map());
    this.namespaces.set(key, link);
    extract.substitute(namespace, link);
    if (!known) extract.copyEntries(namespace, dictionaryOf(link));
  }

  private renameIds(element: Dictionary, link: Reference, ids: ReadonlyMap<string, string>): void {
    const id = ids.get(textAt(element, "ID") ?? "");
    if (id !== undefined && element.has("ID")) {
      element.set("ID", textString(id));
      this.ids.set(id, link);
    }
    for (const attributes of listAt(element, "A").map(resolve)) {
      if (!(attributes instanceof Map) || !attributes.has("Headers") || this.renamed.has(attributes)) continue;
      this.renamed.add(attributes);
      const headers = listAt(attributes, "Headers").flatMap((header) => ids.get(textOf(header) ?? "") ?? []);
      attributes.set("Headers", headers.map(textString));
    }
  }
}

function contentOf({ kids }: Kept, extract: Extract): { Pg: Reference | undefined; K: Value[] } {
  let Pg: Reference | undefined;
  const K = kids.map(({ kid }): Value => {
    if ("link" in kid) return kid.link;
    const [{ item }, page] = kid;
    Pg ??= page;
    // A form is shared with its source, whose key for it the result will replace.
    if (item instanceof Map && item.has("Stm")) extract.survey.draft.isRetagged = true;
    if (typeof item !== "number") return extract.copyEntries(item).set("Pg", page);
    return page === Pg ? item : dictionary({ Type: "MCR", Pg: page, MCID: item });
  });
  return { Pg, K };
}
