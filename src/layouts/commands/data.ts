// XML that a layout builds, sorts, and keeps for its next run.
import type { Element } from "slimdom";
import { slimdom } from "../../data/xml.ts";
import { type Items, isAttribute, isElement, isNode, numberOf, stringOf, textOf } from "../../data/xpath/values.ts";
import type { Command } from "../language/command.ts";
import { unpacked } from "../language/fragment.ts";
import type { Handlers, Run } from "../run.ts";
import { processElement, recordHint } from "./control.ts";

const factory = () => new (slimdom().Document)();
const collator = ({ settings }: Run) => new Intl.Collator(settings.language);
const XML_NAME = /^[\p{L}_][\p{L}\p{N}\p{M}_.-]*$/u;

function nameIn(command: Command, attribute: string): string {
  const name = command.required(attribute);
  return XML_NAME.test(name) ? name : command.fail(`"${name}" is no name that XML allows`);
}

export function build(run: Run, name: string, items: Items): Element {
  const element = run.part(factory).createElementNS(null, name);
  for (const item of unpacked(items)) {
    if (isAttribute(item)) element.setAttribute(item.localName, item.value);
    else element.append(isNode(item) ? (isElement(item) ? item.cloneNode(true) : stringOf(item)) : stringOf(item));
  }
  return element;
}

const keyOf = (element: Element, name: string): string => element.getAttribute(name) ?? "";

function sorted(run: Run, command: Command, key: string, isNumerical = false): Element[] {
  const { compare } = run.part(collator);
  const keyed = unpacked(command.select())
    .filter(isElement)
    .map((element) => ({ element, key: keyOf(element, key) }));
  return keyed
    .sort((a, b) => (isNumerical ? (numberOf(a.key) || 0) - (numberOf(b.key) || 0) : compare(a.key, b.key)))
    .map(({ element }) => element);
}

/** A section for each first letter. Entries of one key become one, with all their pages. */
function makeIndex(command: Command, run: Run): Element[] {
  const [key, name, page = "page"] = [
    command.required("sortkey"),
    nameIn(command, "section"),
    command.text("pagenumber"),
  ];
  const letters = new Intl.Collator(run.settings.language, { sensitivity: "base" });
  const sections: Element[] = [];
  for (const entry of sorted(run, command, key)) {
    const letter = [...keyOf(entry, key)][0]?.toUpperCase() ?? "";
    let section = sections.at(-1);
    if (!section || letters.compare(keyOf(section, "name"), letter) !== 0) {
      section = build(run, name, []);
      const [base = ""] = letter.normalize("NFD");
      section.setAttribute("name", letters.compare(base, letter) === 0 ? base : letter);
      sections.push(section);
    }
    const last = section.lastElementChild;
    if (!last || keyOf(last, key) !== keyOf(entry, key)) section.append(entry.cloneNode(true));
    else if (!keyOf(last, page).split(", ").includes(keyOf(entry, page)))
      last.setAttribute(page, `${keyOf(last, page)}, ${keyOf(entry, page)}`);
  }
  return sections;
}

const datasetKey = (name: string): string => `the dataset "${name}"`;

function loadDataset(command: Command, run: Run): void {
  const { memory, search, sources } = run.setup;
  const file = command.text("filename");
  const name = file ?? command.required("name");
  const text = memory.stored.get(datasetKey(name)) ?? memory.recall(datasetKey(name));
  const path = text === undefined ? search.find(file ?? `${run.settings.jobName}-${name}.xml`) : undefined;
  const document =
    text === undefined ? path && sources.read(search.read(path, "dataset")) : sources.parse(text, datasetKey(name));
  const root = document ? document.documentElement : null;
  if (!root) return;
  run.context.forEach([root], () => {
    if (!processElement(run, root))
      run.warn(`No Record matches <${root.nodeName}> of ${datasetKey(name)}`, recordHint(run, root.localName));
  });
}

export const DATA: Handlers = {
  Element: (command, run, out) => void out.push(build(run, nameIn(command, "name"), run.content(command))),
  Attribute(command, run, out) {
    const attribute = run.part(factory).createAttributeNS(null, nameIn(command, "name"));
    attribute.value = textOf(command.select());
    out.push(attribute);
  },
  SortSequence(command, run, out) {
    const elements = sorted(run, command, command.required("criterion"), command.flag("numerical"));
    if (command.choice("order", ["ascending", "descending"]) === "descending") elements.reverse();
    const unique = command.text("removeduplicates");
    const seen = new Set<string>();
    for (const element of elements) {
      if (unique === undefined || !seen.has(keyOf(element, unique))) out.push(element);
      if (unique !== undefined) seen.add(keyOf(element, unique));
    }
  },
  Makeindex: (command, run, out) => void out.push(...makeIndex(command, run)),
  SaveDataset(command, run) {
    const items = [
      ...command.select("attributes"),
      ...(command.has("select") ? command.select() : run.content(command)),
    ];
    run.setup.memory.stored.set(
      datasetKey(command.required("name")),
      build(run, nameIn(command, "elementname"), items).outerHTML,
    );
  },
  LoadDataset: loadDataset,
  AddSearchpath: (command, run) => run.setup.search.addFolder(textOf(command.select())),
};
