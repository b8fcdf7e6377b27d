// What generated content can ask of a page: counters, named strings and running elements.
// https://drafts.csswg.org/css-page-3/#page-based-counters and https://drafts.csswg.org/css-gcpm-3/#using-named-strings
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { CounterChange, PageOccurrence } from "../../css/style/content.ts";
import type { Box, GeneratedText } from "../boxes/box.ts";
import type { FoundMark } from "./found.ts";
import type { PageGeometry } from "./geometry.ts";

/** The values that a name has on a page. */
interface Assigned<Value> {
  /** As the pages before left it. */
  readonly entry: Value | undefined;
  readonly first: Value | undefined;
  readonly firstStartsPage: boolean;
  readonly last: Value | undefined;
}

/** Text with the page on which it was set, since it may hold `counter(page)`. */
export interface PageString {
  readonly text: GeneratedText;
  readonly page: PageFacts;
}

/** The pages from one reset of the page counter to the next. It grows as they are found. */
export interface PageSection {
  count: number;
  isComplete: boolean;
}

export interface PageFacts {
  readonly section: PageSection;
  /** One more than that of the page before, or two where the numbering restarts. */
  readonly order: number;
  /** The counters that the document has started and the pages step. One page's reset only hides them. */
  readonly lent: ReadonlyMap<string, number>;
  /** Those that `@page` rules keep, `page` among them. */
  readonly pageCounters: ReadonlyMap<string, number>;
  /** Those that elements keep. */
  readonly counters: ReadonlyMap<string, Assigned<readonly number[]>>;
  readonly strings: ReadonlyMap<string, Assigned<PageString>>;
  readonly running: ReadonlyMap<string, Assigned<Box>>;
  /** The value of the counter `footnote` at each call on the page, by the note's anchor. */
  readonly footnotes: ReadonlyMap<string, number>;
}

export function occurrence<Value>(assigned: Assigned<Value> | undefined, which: PageOccurrence): Value | undefined {
  if (!assigned) return undefined;
  const { entry, first, firstStartsPage, last } = assigned;
  if (which === "first-except") return first === undefined ? entry : undefined;
  if (which === "start") return firstStartsPage ? first : entry;
  return (which === "first" ? first : last) ?? entry;
}

function carry<Value>(before: ReadonlyMap<string, Assigned<Value>> | undefined): Map<string, Assigned<Value>> {
  const entries = [...(before ?? [])];
  return new Map(
    entries.map(([name, { entry, last }]) => [
      name,
      { entry: last ?? entry, first: undefined, firstStartsPage: false, last: undefined },
    ]),
  );
}

function assign<Value>(values: Map<string, Assigned<Value>>, name: string, value: Value, startsPage: boolean): void {
  const known = values.get(name);
  const isFirst = known?.first === undefined;
  values.set(name, {
    entry: known?.entry,
    first: known?.first ?? value,
    firstStartsPage: isFirst ? startsPage : known.firstStartsPage,
    last: value,
  });
}

export function factsOf(
  { geometry, marks }: { readonly geometry: PageGeometry; readonly marks: readonly FoundMark[] },
  before: Partial<PageFacts> | undefined,
): PageFacts {
  const { style } = geometry.style;
  const lent = before?.lent ? new Map(before.lent) : lentCounters(style, marks);
  const pageCounters = stepCounters(style, new Map([...(before?.pageCounters ?? []), ...lent]));
  for (const name of lent.keys()) if (!changes(style.counterReset, name)) lent.set(name, pageCounters.get(name) ?? 0);
  const restarts =
    changes([...style.counterReset, ...style.counterSet], "page") ||
    marks.some(({ mark }) => mark.kind === "counter" && mark.name === "page");
  const facts = {
    section: nextSection(before?.section, restarts),
    order: (before?.order ?? 0) + (restarts ? 2 : 1),
    lent,
    pageCounters,
    counters: carry(before?.counters),
    strings: carry(before?.strings),
    running: carry(before?.running),
    footnotes: new Map<string, number>(),
  };
  for (const { mark, startsPage } of marks) {
    if (mark.kind === "string") assign(facts.strings, mark.name, { text: mark.value, page: facts }, startsPage);
    else if (mark.kind === "running") assign(facts.running, mark.box.style.runningName ?? "", mark.box, startsPage);
    else if (mark.kind === "counter") {
      if (mark.name === "page") pageCounters.set("page", mark.values[mark.values.length - 1]);
      else if (mark.isReset && !facts.counters.get(mark.name)?.first) {
        // A page shows the first thing that a counter numbers on it, not the zero before that.
        facts.counters.set(mark.name, {
          entry: mark.values,
          first: undefined,
          firstStartsPage: false,
          last: undefined,
        });
      } else assign(facts.counters, mark.name, mark.values, startsPage);
    } else if (mark.kind === "footnote" && mark.box.marks?.[0].kind === "anchor" && pageCounters.has("footnote")) {
      const number = (pageCounters.get("footnote") ?? 0) + 1;
      pageCounters.set("footnote", number);
      facts.footnotes.set(mark.box.marks[0].name, number);
    }
  }
  return facts;
}

/** What a page needs of the earlier ones to know its running elements. */
export function withRunning(boxes: readonly Box[]): Partial<PageFacts> {
  const running = new Map<string, Assigned<Box>>();
  for (const box of boxes) assign(running, box.style.runningName ?? "", box, false);
  return { running };
}

const changes = (list: readonly CounterChange[], counter: string): boolean => list.some(({ name }) => name === counter);

function lentCounters({ counterIncrement }: ComputedStyle, marks: readonly FoundMark[]): Map<string, number> {
  const lent = new Map<string, number>();
  for (const { mark, startsPage } of marks) {
    const isStart = mark.kind === "counter" && mark.isReset && startsPage && mark.name !== "page";
    if (isStart && changes(counterIncrement, mark.name)) lent.set(mark.name, mark.values[mark.values.length - 1]);
  }
  return lent;
}

function nextSection(last: PageSection | undefined, restarts: boolean): PageSection {
  if (last && restarts) last.isComplete = true;
  const section = last && !restarts ? last : { count: 0, isComplete: false };
  section.count++;
  return section;
}

/** `counter-reset: page 5` makes this page number 5, as Prince and WeasyPrint have it. */
function stepCounters(
  { counterReset, counterIncrement, counterSet }: ComputedStyle,
  counters: Map<string, number>,
): Map<string, number> {
  const stepsItself = ![...counterReset, ...counterIncrement].some(({ name }) => name === "page");
  for (const { name, value } of counterReset) counters.set(name, value);
  for (const { name, value } of stepsItself ? [...counterIncrement, { name: "page", value: 1 }] : counterIncrement) {
    counters.set(name, (counters.get(name) ?? 0) + value);
  }
  for (const { name, value } of counterSet) counters.set(name, value);
  return counters;
}
