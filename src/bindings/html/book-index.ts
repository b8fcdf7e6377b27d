// doc.index_mark and doc.index.
import type { Document } from "../../backend/document/document.ts";
import { LABEL_STYLES } from "../../backend/document/navigation.ts";
import { startNode } from "../../backend/node/create.ts";
import type { Effect } from "../../backend/node/nodes.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { BagError } from "../../core/errors.ts";
import { labelText } from "../../edit/pages/labels.ts";
import { type IndexMark, indexEntries, pageRuns, readIndexMark } from "../../frontend/index-entries.ts";
import { classMembers, method } from "../../sandbox/binding.ts";
import * as t from "../../sandbox/types.ts";
import { documentClass } from "../frontend/classes.ts";
import { startStopClass } from "../node/classes.ts";

interface PlacedMark extends IndexMark {
  readonly page: number;
  readonly destination: string;
}

class ScriptIndex {
  readonly marks: PlacedMark[] = [];
  readonly waiting = new Set<IndexMark>();
}

/** `order` leaves a gap where the numbering starts anew, so that no range runs across it. */
function numberOf({ pageLabels }: Document, page: number): { text: string; order: number } {
  const earlier = pageLabels.filter((label) => label.page <= page).sort((a, b) => a.page - b.page);
  const { style = "decimal", prefix = "", start = 1, page: first = 1 } = earlier.at(-1) ?? {};
  const text = labelText({ style: LABEL_STYLES[style] ?? null, prefix, number: start + page - first });
  return { text, order: page + earlier.length };
}

export default [
  classMembers(documentClass, {
    index_mark: method({ entry: t.string }, (document, { entry }) => {
      const mark = readIndexMark(entry);
      if (mark.terms.length === 0) throw new t.Mismatch("entry: the term is empty");
      const { marks, waiting } = document.part(ScriptIndex);
      const above: Effect["above"] = (painter: Painter, { left, baseline, height }) => {
        const destination = `index ${marks.length + 1}`;
        painter.destination(destination, left, baseline + height);
        marks.push({ ...mark, page: painter.page?.number ?? 0, destination });
        waiting.delete(mark);
      };
      if (mark.see === undefined) waiting.add(mark);
      else marks.push({ ...mark, page: 0, destination: "" });
      return startStopClass.wrap(startNode(mark.see === undefined ? { above } : undefined));
    }),
    index: method({ options: t.options({ lang: t.string }) }, (document, { options }) => {
      const { marks, waiting } = document.part(ScriptIndex);
      const [missing] = waiting;
      if (missing) {
        throw new BagError(
          "script",
          `The index mark "${missing.terms[0].shown}" is on no page that has been shipped out`,
          {
            hint: "End the page first, as with flow.new_page().",
          },
        );
      }
      return indexEntries(marks, options.lang ?? document.language).map(({ marks, see, ...entry }) => {
        const pages = marks.map(({ page, endsRange }) => ({ ...numberOf(document, page), endsRange }));
        const runs = pageRuns(pages).map(([first, last]) => ({
          text: first === last ? pages[first].text : `${pages[first].text}–${pages[last].text}`,
          link: `#${marks[first].destination}`,
        }));
        return { ...entry, pages: runs, see: [...see] };
      });
    }),
  }),
];
