// The host's half of `bag:flow`. `runtime/modules/flow.ts` is the other.
import { clamp } from "../../core/numbers.ts";
import type { Sp } from "../../core/sp.ts";
import { Flow } from "../../frontend/flow/flow.ts";
import type { FlowMargins, PageLayout } from "../../frontend/flow/sheet.ts";
import type { SpacedGalley } from "../../frontend/galley.ts";
import { classMembers, func, getter, hostClass, internalMembers, method } from "../../sandbox/binding.ts";
import * as t from "../../sandbox/types.ts";
import { scaledPoint } from "../../sandbox/values.ts";
import { documentClass, pageClass } from "../frontend/classes.ts";
import { assertOutsidePageCallback, BeforeFinish } from "../frontend/documents.ts";
import { paperSize, rotation } from "../frontend/paper.ts";
import { scriptText } from "../frontend/text.ts";
import { textScope } from "../frontend/text-scope.ts";
import { NO_SETTINGS, TEXT_SETTINGS, type TextSettings } from "../frontend/text-settings.ts";
import { hasTagSettings, TAG_SETTINGS } from "../standards/tags.ts";
import { content, isText, toFlowable } from "../table/content.ts";
import { setGalley } from "./galley.ts";
import { gridFor } from "./text-lines.ts";

export const MAX_FLOW_COLUMNS = 100;
/** Of the text's size. */
const FOOTNOTE_SCALE = 0.8;
const HEADING_ROLE = /^H\d?$/;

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

const pageHeight = t.define(
  'a dimension or "auto"',
  (value): value is unknown => value === "auto" || t.positiveDimension.accepts(value),
  (value, session) => (value === "auto" ? value : t.positiveDimension.read(value, session)),
);

const PAGE_OPTIONS = {
  size: paperSize,
  width: t.positiveDimension,
  height: pageHeight,
  rotation,
  margin: t.oneOf(
    t.map(t.callback, (ofPage, session) => (number: number) => t.readPart("margin", margins, ofPage(number), session)),
    t.map(margins, (same) => () => same),
  ),
  name: t.string,
  columns,
  gap: length,
};

/** A `width` or `height` beside a `size` wins. */
const layoutOf = ({ size, ...layout }: Partial<t.ValuesOf<typeof PAGE_OPTIONS>>): PageLayout => ({
  ...size,
  ...layout,
});

const style = t.options(TEXT_SETTINGS);
const flowOptions = t.options({
  ...PAGE_OPTIONS,
  balance: t.boolean,
  footnotes: t.choice(["page", "column"]),
  style,
  footnote_style: style,
  page_breaking: t.choice(["auto", "optimal"]),
  vary_spreads: t.choice(["none", "long", "short", "both"]),
  space_stretch: length,
  baseline_grid: t.oneOf(t.boolean, t.positiveDimension),
});

const addOptions = t.options({
  space_before: t.dimension,
  space_after: t.dimension,
  stretch_before: length,
  stretch_after: length,
  baseline_grid: t.boolean,
  keep_with_next: t.boolean,
  keep_together: t.boolean,
  align: t.choice({ left: 0, center: 0.5, right: 1 }),
  width: t.positiveDimension,
  float: t.choice(["top", "bottom", "left", "right"]),
  float_gap: length,
  clear: t.boolean,
  on_place: t.callback,
  ...TAG_SETTINGS,
});

function add(
  { flow, style }: ScriptFlow,
  item: t.ValueOf<typeof content>,
  options: t.ValueOf<typeof addOptions>,
): void {
  const {
    space_before,
    space_after,
    stretch_before,
    stretch_after,
    baseline_grid = true,
    keep_with_next,
    keep_together,
    align,
    width,
    float,
    float_gap,
    clear,
    on_place,
    ...tags
  } = options;
  const defaults = hasTagSettings(tags) ? { ...style, ...tags } : style;
  const { document, rules } = flow;
  const needs = { isOptimal: rules.isOptimal && !float, grid: baseline_grid && !float ? rules.grid : undefined };
  const role = (isText(item) ? item.settings.role : undefined) ?? tags.role;
  const set = (room: Sp): SpacedGalley => {
    const natural = (): Sp => {
      const { min, max } = toFlowable(document, item, defaults, undefined).widths();
      return clamp(room / 2, Math.min(min, room), Math.min(max, room));
    };
    const wanted = width ?? (float === "left" || float === "right" ? natural() : undefined);
    if (wanted === undefined) return setGalley(document, item, room, defaults, needs);
    return { ...setGalley(document, item, Math.ceil(Math.max(1, wanted)), defaults, needs), beside: undefined };
  };
  flow.add(set, {
    spaceBefore: space_before,
    spaceAfter: space_after,
    stretchBefore: stretch_before,
    stretchAfter: stretch_after,
    isHeading: keep_with_next || (role !== undefined && HEADING_ROLE.test(role)),
    leavesGrid: !baseline_grid,
    keepWithNext: keep_with_next,
    keepTogether: keep_together,
    align,
    float,
    floatGap: float_gap,
    clears: clear,
    onPlace: on_place && ((page, x, y) => on_place(pageClass.wrap(page), scaledPoint(x), scaledPoint(y))),
  });
}

export default [
  internalMembers("Flow", {
    new: func({ doc: documentClass, options: flowOptions }, ({ doc, options }, session) => {
      const { balance = true, footnotes = "page", style = NO_SETTINGS, footnote_style, ...more } = options;
      const { page_breaking, vary_spreads = "none", space_stretch = 0, baseline_grid = false, ...layout } = more;
      doc.assertOpen();
      if (page_breaking !== "optimal" && (vary_spreads !== "none" || space_stretch > 0)) {
        const details = { hint: 'Add page_breaking: "optimal".' };
        doc.environment.log.warn("vary_spreads and space_stretch do nothing with the usual page breaks", details);
      }
      const pitch = typeof baseline_grid === "boolean" ? undefined : baseline_grid;
      const rules = {
        balances: balance,
        footnotes,
        isOptimal: page_breaking === "optimal",
        spreads: vary_spreads,
        stretch: space_stretch,
        grid: baseline_grid === false ? undefined : gridFor(textScope(doc, style), pitch),
      };
      const flow = new Flow(doc, layoutOf(layout), rules, (setUp) => {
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
      { options: t.options({ ...PAGE_OPTIONS, side: t.choice(["left", "right"]), restart: t.boolean }) },
      ({ flow }, { options: { side, restart, ...changes } }) => {
        flow.breakPage(layoutOf(changes), side);
        if (restart) flow.restartNumbering();
      },
    ),
    finish: method({}, ({ flow }) => flow.finish()),
  }),
];
