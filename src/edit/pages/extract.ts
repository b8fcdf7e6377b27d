// Copies some pages of one draft, with all that hangs on them, for another.
import { isWidget } from "../../pdf/fields.ts";
import { textString } from "../../pdf/objects.ts";
import { withInherited } from "../../pdf/reader/pages.ts";
import {
  assign,
  changed,
  type Dictionary,
  dictionaryOf,
  get,
  indirect,
  listAt,
  Reference,
  resolve,
  Stream,
  type Value,
} from "../../pdf/reader/values.ts";
import { destinationOf, NOWHERE, nameOf } from "./destinations.ts";
import type { Survey } from "./survey.ts";
import { usedResources } from "./used-resources.ts";

/** What stands under these keys leads to no page, and is shared with the source. */
const SHARED_KEYS = new Set(["Resources", "Contents", "AP", "DR", "OC", "Group", "EF", "OutputIntents", "State"]);
/** Lists from which what is left out just goes. */
const LISTS = new Set(["Annots", "Kids", "Fields", "CO", "Ref", "B", "Next"]);

/** In the catalog of each file of a split, and in the links to it, so that a merge can join them under any name. */
export const PART_KEY = "XXBagPart";

export interface Linker {
  /** The action for a link to a page that is left out. Without one, the link goes. */
  outward(extract: Extract, page: number, destination: Value): Dictionary | undefined;
  /** The destination for an action that leads to another file, if that is part of the result. */
  inward(action: Dictionary): Value | undefined;
  /** Hears of each explicit destination of the result, and of its twin for the tag tree. */
  onView?(view: Value[], twin: Value): void;
}

export class Extract {
  /** By index in the source, the new page. */
  readonly pages = new Map<number, Reference>();
  /** By old name, the new one. */
  destinationNames = new Map<string, string>();
  fieldNames = new Map<string, string>();
  /** Links to pages that are left out. */
  lostLinks = 0;
  private readonly copies = new Map<Value, Reference | null>();
  private readonly pending: [from: Dictionary, to: Dictionary][] = [];

  constructor(
    readonly survey: Survey,
    private readonly linker: Linker,
  ) {}

  get isWhole(): boolean {
    return this.pages.size === this.survey.draft.pages.length;
  }

  addPage(index: number): Reference {
    const page = indirect(new Map());
    this.pages.set(index, page);
    this.substitute(dictionaryOf(this.survey.draft.pages[index].link), page);
    return page;
  }

  /** Says what stands for an object in the result. */
  substitute(original: Value, copy: Reference | null): void {
    this.copies.set(original, copy);
  }

  /** Call it once every page of the result is known, and before any copy is made. */
  dropLostLinks(): void {
    const { draft, destinations } = this.survey;
    for (const index of this.pages.keys()) {
      for (const annotation of listAt(draft.pages[index].link, "Annots")) {
        const destination = get(annotation, "Subtype") === "Link" ? destinationOf(annotation) : null;
        const page = destination === null ? index : destinations.pageOf(destination);
        if (this.pages.has(page) || (page !== NOWHERE && this.linker.outward(this, page, destination))) continue;
        this.substitute(resolve(annotation), null);
        if (page !== NOWHERE) this.lostLinks++;
      }
    }
  }

  copyPages(): void {
    for (const [index, link] of this.pages) {
      const page = withInherited(this.survey.draft.pages[index]);
      assign(page, { Type: "Page", Parent: null, DPart: null });
      if (!this.isWhole) assign(page, { B: null, Resources: usedResources(page) });
      this.copyEntries(page, dictionaryOf(link));
    }
  }

  copy(value: Value | undefined): Value {
    const result = this.translate(value ?? null);
    this.drain();
    return result;
  }

  copyEntries(from: Dictionary, to: Dictionary = new Map()): Dictionary {
    this.pending.push([from, to]);
    this.drain();
    return to;
  }

  /** Whether an annotation, field or tag is not part of the result. */
  isLeftOut(object: Dictionary): boolean {
    const known = this.copies.get(object);
    if (known !== undefined) return known === null;
    const { survey } = this;
    const shownOn = survey.pagesOf.get(object);
    if (shownOn) return !shownOn.some((page) => this.pages.has(page));
    // A field that no page shows goes with the first page.
    if (survey.topFields.has(object) || isWidget(object)) return !this.pages.has(0);
    const type = get(object, "Type");
    return (
      survey.tags.has(object) || survey.destinations.pageIndices.has(object) || type === "Pages" || type === "Catalog"
    );
  }

  /** The destination as the result has it, or null. */
  destination(value: Value): Value {
    const name = nameOf(value);
    if (name === undefined) return this.view(value);
    const renamed = this.destinationNames.get(name);
    return renamed === undefined ? null : textString(renamed);
  }

  /** An explicit destination: an array, or a dictionary with one. */
  view(value: Value): Value {
    const { destinations } = this.survey;
    const page = this.pages.get(destinations.pageOf(value));
    if (!page) return null;
    if (resolve(value) instanceof Map) {
      const entries = this.copyEntries(changed(value, { D: null }));
      this.link(destinations.explicit(value), entries, "D");
      return entries;
    }
    const view = [page, ...destinations.explicit(value).slice(1).map(resolve)];
    this.linker.onView?.(view, null);
    return view;
  }

  private drain(): void {
    for (let next = this.pending.pop(); next; next = this.pending.pop()) this.fill(...next);
  }

  private translate(value: Value): Value {
    if (Array.isArray(value)) return value.map((item) => this.translate(item));
    const object = resolve(value);
    if (object instanceof Stream || !(object instanceof Map || Array.isArray(object))) return value;
    const known = this.copies.get(object);
    if (known !== undefined) return known;
    if (Array.isArray(object)) {
      const copy = indirect([]);
      this.copies.set(object, copy);
      copy.loaded = this.translate(object);
      return copy;
    }
    if (get(object, "Type") === "OCG") return value;
    if (this.isLeftOut(object)) return null;
    const entries: Dictionary = new Map();
    this.pending.push([object, entries]);
    if (!(value instanceof Reference) && !this.survey.pagesOf.has(object)) return entries;
    const copy = indirect(entries);
    this.copies.set(object, copy);
    return copy;
  }

  private fill(from: Dictionary, to: Dictionary): void {
    this.survey.draft.environment.budget.check();
    const type = get(from, "S");
    for (const [key, value] of from) {
      if (key === "Dest" || (key === "D" && type === "GoTo")) continue;
      const isList = LISTS.has(key) && Array.isArray(resolve(value));
      let copy = SHARED_KEYS.has(key) ? value : this.translate(isList ? resolve(value) : value);
      if (isList && Array.isArray(copy))
        copy = copy.filter((item) => item !== null).map((item) => this.renamedField(item));
      if (copy !== null) to.set(key, copy);
    }
    if (from.has("Dest")) this.link(get(from, "Dest"), to, "Dest");
    if (type === "GoTo") this.link(get(from, "D"), to, "D");
    const inward = type === "GoToR" ? this.linker.inward(from) : undefined;
    if (inward) assign(to, { S: "GoTo", D: inward, F: null, NewWindow: null, [PART_KEY]: null });
  }

  private link(destination: Value, to: Dictionary, key: "Dest" | "D"): void {
    const own = this.destination(destination);
    const twin = resolve(to.get("SD"));
    if (Array.isArray(twin) && twin[0] === null) to.delete("SD");
    if (Array.isArray(own) && twin) this.linker.onView?.(own, twin);
    if (own !== null) return void to.set(key, own);
    const page = this.survey.destinations.pageOf(destination);
    const action = page === NOWHERE ? undefined : this.linker.outward(this, page, destination);
    if (key === "Dest") assign(to, { A: action });
    else for (const [name, value] of action ?? [["D", Buffer.alloc(0)] as const]) to.set(name, value);
  }

  /** Actions may list fields by name. */
  private renamedField(item: Value): Value {
    const [top, ...rest] = (item instanceof Uint8Array && nameOf(item)?.split(".")) || [];
    const renamed = this.fieldNames.get(top);
    return renamed === undefined ? item : textString([renamed, ...rest].join("."));
  }
}
