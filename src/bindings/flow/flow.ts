// The host's half of `bag:flow`. `runtime/modules/flow.ts` is the other.
import { Flow } from "../../frontend/flow/flow.ts";
import type { FlowMargins } from "../../frontend/flow/sheet.ts";
import { classMembers, func, getter, hostClass, internalMembers, method } from "../../sandbox/binding.ts";
import * as t from "../../sandbox/types.ts";
import { scaledPoint } from "../../sandbox/values.ts";
import { documentClass, pageClass } from "../frontend/classes.ts";
import { assertOutsidePageCallback, BeforeFinish } from "../frontend/documents.ts";
import { scriptText } from "../frontend/text.ts";
import { textScope } from "../frontend/text-scope.ts";
import { NO_SETTINGS, TEXT_SETTINGS, type TextSettings } from "../frontend/text-settings.ts";
import { hasTagSettings, TAG_SETTINGS } from "../standards/tags.ts";
import { content } from "../table/content.ts";
import { setGalley } from "./galley.ts";

export const MAX_FLOW_COLUMNS = 100;
/** Of the text's size. */
const FOOTNOTE_SCALE = 0.8;

interface ScriptFlow {
  readonly flow: Flow;
  readonly style: TextSettings;
  readonly noteStyle: TextSettings;
}

const flowClass = hostClass<ScriptFlow>("Flow");

const length = t.nonNegativeDimension;
const columns = t.range(t.integer, 1, MAX_FLOW_COLUMNS);
const margins: t.Type<FlowMargins> = t.oneOf(
  t.map(length, (all) => ({ top: all, right: all, bottom: all, left: all })),
  t.options({ top: length, right: length, bottom: length, left: length, inside: length, outside: length }),
);

const PAGE_OPTIONS = {
  width: t.positiveDimension,
  height: t.positiveDimension,
  margin: t.oneOf(
    t.map(t.callback, (ofPage, session) => (number: number) => t.readPart("margin", margins, ofPage(number), session)),
    t.map(margins, (same) => () => same),
  ),
  name: t.string,
  columns,
  gap: length,
};

const style = t.options(TEXT_SETTINGS);
const flowOptions = t.options({ ...PAGE_OPTIONS, balance: t.boolean, style, footnote_style: style });

const addOptions = t.options({
  space_before: t.dimension,
  space_after: t.dimension,
  keep_with_next: t.boolean,
  keep_together: t.boolean,
  align: t.choice({ left: 0, center: 0.5, right: 1 }),
  on_place: t.callback,
  ...TAG_SETTINGS,
});

function add(
  { flow, style }: ScriptFlow,
  item: t.ValueOf<typeof content>,
  options: t.ValueOf<typeof addOptions>,
): void {
  const { space_before, space_after, keep_with_next, keep_together, align, on_place, ...tags } = options;
  const defaults = hasTagSettings(tags) ? { ...style, ...tags } : style;
  flow.add((width) => setGalley(flow.document, item, width, defaults), {
    spaceBefore: space_before,
    spaceAfter: space_after,
    keepWithNext: keep_with_next,
    keepTogether: keep_together,
    align,
    onPlace: on_place && ((page, x, y) => on_place(pageClass.wrap(page), scaledPoint(x), scaledPoint(y))),
  });
}

export default [
  internalMembers("Flow", {
    new: func({ doc: documentClass, options: flowOptions }, ({ doc, options }, session) => {
      const { balance = true, style = NO_SETTINGS, footnote_style, ...layout } = options;
      doc.assertOpen();
      const flow = new Flow(doc, layout, balance, (setUp) => {
        assertOutsidePageCallback(session, doc, "new_page");
        return doc.newPage(setUp);
      });
      doc.part(BeforeFinish).pending.push(() => flow.finish());
      const inherited = Object.entries(style).filter(([name]) => ["font_family", "color", "language"].includes(name));
      const font_size = Math.round(FOOTNOTE_SCALE * textScope(doc, style).style.size);
      return flowClass.wrap({
        flow,
        style,
        noteStyle: { ...Object.fromEntries(inherited), font_size, ...footnote_style },
      });
    }),
    footnote: func(
      { self: flowClass, key: t.string, content: scriptText },
      ({ self: { flow, noteStyle }, key, content }) =>
        flow.addNote(key, (width) => setGalley(flow.document, content, width, noteStyle).galley),
    ),
  }),
  classMembers(flowClass, {
    page: getter(({ flow }) => pageClass.wrap(flow.page())),
    width: getter(({ flow }) => scaledPoint(flow.columnWidth())),
    remaining: getter(({ flow }) => scaledPoint(flow.remaining())),
    add: method({ content, options: addOptions }, (self, { content: item, options }) => add(self, item, options)),
    space: method({ height: t.dimension }, ({ flow }, { height }) => flow.addSpace(height)),
    new_column: method({}, ({ flow }) => flow.breakColumn()),
    set_columns: method({ count: columns, gap: t.optional(length) }, ({ flow }, { count, gap }) =>
      flow.setColumns(count, gap),
    ),
    new_page: method(
      { options: t.options({ ...PAGE_OPTIONS, side: t.choice(["left", "right"]) }) },
      ({ flow }, { options: { side, ...changes } }) => flow.breakPage(changes, side),
    ),
    finish: method({}, ({ flow }) => flow.finish()),
  }),
];
