// Makes a new draft of pages from others. All that merges, chooses, splits or imposes goes through here.
import { basename } from "node:path";
import { textString } from "../../pdf/objects.ts";
import {
  assign,
  changed,
  type Dictionary,
  dictionary,
  get,
  indirect,
  listAt,
  type Reference,
  type Value,
} from "../../pdf/reader/values.ts";
import { textAt } from "../../pdf/text.ts";
import { type Draft, latest } from "../draft.ts";
import { JoinedForm } from "../forms/join.ts";
import { joinLayers } from "../layers.ts";
import { JoinedTags, KeptTags } from "../tags/join.ts";
import { type Bookmark, outlineOf } from "./bookmarks.ts";
import { destinationOf, fileOfAction, NOWHERE } from "./destinations.ts";
import { Extract, type Linker, PART_KEY } from "./extract.ts";
import { labelTreeOf } from "./labels.ts";
import { JoinedNames } from "./name-trees.ts";
import { review } from "./review.ts";
import type { Survey } from "./survey.ts";

export interface Selection {
  readonly survey: Survey;
  /** From 0. A page may come more than once. */
  readonly pages: readonly number[];
}

export interface AssembleOptions extends Partial<Pick<Linker, "outward" | "onView">> {
  /** Puts each file's bookmarks under one with its title. */
  readonly bookmarks?: boolean;
  /** For a copy that is only looked at. */
  readonly keepsSignatureLooks?: boolean;
}

/** The entries of a catalog that are joined or dropped. The others come from the first file. */
const JOINED = Object.fromEntries(
  `Pages Version Names Dests Outlines PageLabels AcroForm StructTreeRoot MarkInfo OCProperties AF Threads OpenAction
  Perms DSS Legal NeedsRendering DPartRoot ${PART_KEY}`
    .split(/\s+/)
    .map((key) => [key, null]),
);

export function assemble(selections: readonly Selection[], options: AssembleOptions = {}): Draft {
  const linker: Linker = {
    // From a page that comes a second time, a link leads to the first copy of its target.
    outward(extract, page, destination) {
      const D = firstExtracts.get(extract.survey)?.destination(destination);
      return D ? dictionary({ S: "GoTo", D }) : options.outward?.(extract, page, destination);
    },
    inward: (action) => inward(action, byFile),
    onView: options.onView,
  };
  const { extracts, pages } = allot(selections, linker);
  const firstExtracts = new Map(extracts.toReversed().map((extract) => [extract.survey, extract]));
  const byFile = filesOf(extracts);
  const sources = [...new Set(extracts.map(({ survey }) => survey.draft))];
  const [first] = sources;

  // Everything has its new name and place before anything is copied, since links lead both ways.
  const [names, form, tags] = [new JoinedNames(), new JoinedForm(), new JoinedTags(textAt(first.catalog, "Lang"))];
  const keptTags = extracts.map((extract) => {
    names.nameDestinations(extract);
    extract.dropLostLinks();
    form.nameFields(extract);
    return new KeptTags(extract);
  });
  for (const [index, extract] of extracts.entries()) {
    names.add(extract);
    extract.copyPages();
    form.add(extract, options.keepsSignatureLooks);
    tags.add(keptTags[index]);
  }

  const StructTreeRoot = tags.finish();
  const threads = extracts.flatMap((extract) =>
    extract.isWhole ? listAt(extract.survey.draft.catalog, "Threads").map((thread) => extract.copy(thread)) : [],
  );
  const catalog = assign(extracts[0].copyEntries(changed(first.catalog, JOINED)), {
    Names: names.finish(),
    AF: names.associated.size > 0 ? [...names.associated] : null,
    Outlines: outlineOf(extracts.flatMap((extract) => bookmarksOf(extract, options))),
    PageLabels: labelTreeOf(selections.flatMap(({ survey, pages }) => pages.map((page) => survey.labels[page]))),
    AcroForm: form.finish(first.environment),
    StructTreeRoot,
    MarkInfo:
      StructTreeRoot &&
      dictionary({ Marked: sources.every((source) => get(get(source.catalog, "MarkInfo"), "Marked") === true) }),
    OCProperties: joinLayers(sources.map((source) => source.catalog)),
    Threads: threads.length > 0 ? indirect(threads) : null,
    OpenAction: openActionOf(extracts[0]),
  });
  const result: Draft = {
    ...first,
    file: undefined,
    catalog,
    info: first.info && indirect(changed(first.info, {})),
    pages: pages.map((link) => ({ link, inherited: new Map() })),
    version: latest(sources.map(({ version }) => version)),
    fileId: undefined,
    isRetagged: true,
  };
  review(result, sources, extracts);
  return result;
}

/** A page that comes a second time needs its own annotations and tags, so it goes into a second extract. */
function allot(selections: readonly Selection[], linker: Linker): { extracts: Extract[]; pages: Reference[] } {
  const extracts: Extract[] = [];
  const bySurvey = new Map<Survey, { readonly own: Extract[]; readonly uses: Map<number, number> }>();
  const pages = selections.flatMap(({ survey, pages }) => {
    const { own, uses } = bySurvey.get(survey) ?? { own: [] as Extract[], uses: new Map<number, number>() };
    bySurvey.set(survey, { own, uses });
    return pages.map((page) => {
      survey.draft.environment.budget.check();
      const use = uses.get(page) ?? 0;
      uses.set(page, use + 1);
      if (use === own.length) extracts.push(own[own.push(new Extract(survey, linker)) - 1]);
      return own[use].addPage(page);
    });
  });
  return { extracts, pages };
}

/** By the names under which a link may lead to it, the first extract of each file. */
function filesOf(extracts: readonly Extract[]): Map<string, Extract> {
  const entries = extracts.flatMap((extract): [string, Extract][] => {
    const { name, catalog } = extract.survey.draft;
    const part = textAt(catalog, PART_KEY);
    return [basename(name), ...(part ? [`/${part}`] : [])].map((key) => [key, extract]);
  });
  return new Map(entries.reverse());
}

function inward(action: Dictionary, files: ReadonlyMap<string, Extract>): Value | undefined {
  const name = fileOfAction(action) ?? "";
  const target = files.get(`/${textAt(action, PART_KEY)}`) ?? files.get(name.replace(/^.*[/\\]/, ""));
  return target?.destination(get(action, "D")) ?? undefined;
}

function bookmarksOf(extract: Extract, options: AssembleOptions): Bookmark[] {
  const { destinations, bookmarks, draft } = extract.survey;
  const keep = (bookmark: Bookmark): Bookmark[] => {
    const children = bookmark.children.flatMap(keep);
    const destination = destinationOf(bookmark.entries);
    const page = destination === null ? NOWHERE : destinations.pageOf(destination);
    // One without a page stays with its children, or else with the first page.
    const stays =
      page === NOWHERE
        ? children.length > 0 || (bookmark.children.length === 0 && extract.pages.has(0))
        : extract.pages.has(page);
    if (!stays) return children;
    const entries =
      page === NOWHERE && destination !== null ? changed(bookmark.entries, { Dest: null, A: null }) : bookmark.entries;
    return [{ ...bookmark, entries: extract.copyEntries(entries), children }];
  };
  const children = bookmarks.flatMap(keep);
  if (!options.bookmarks) return children;
  const Title = textString(textAt(draft.info, "Title") || basename(draft.name).replace(/\.pdf$/i, ""));
  const [firstPage] = extract.pages.keys();
  return [{ entries: dictionary({ Title, Dest: extract.view([firstPage, "Fit"]) }), isOpen: false, children }];
}

function openActionOf(extract: Extract): Value {
  const action = get(extract.survey.draft.catalog, "OpenAction");
  const destination = action instanceof Map ? destinationOf(dictionary({ A: action })) : action;
  if (destination === null) return extract.copy(action);
  if (!extract.pages.has(extract.survey.destinations.pageOf(destination))) return null;
  return action instanceof Map ? extract.copy(action) : extract.destination(action);
}
