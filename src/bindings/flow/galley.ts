// `doc.galley`: content that a script cuts into pages itself.
import { isDeepStrictEqual } from "node:util";
import type { Document } from "../../backend/document/document.ts";
import { vlist } from "../../backend/node/create.ts";
import type { Sp } from "../../core/sp.ts";
import { BoxGalley, type Galley, type Intrusion, marksOf, type SpacedGalley } from "../../frontend/galley.ts";
import { classMembers, getter, hostClass, method } from "../../sandbox/binding.ts";
import { type Session, stateSlot } from "../../sandbox/session.ts";
import * as t from "../../sandbox/types.ts";
import { scaledPoint } from "../../sandbox/values.ts";
import { documentClass } from "../frontend/classes.ts";
import type { ScriptText } from "../frontend/text.ts";
import { TextBlock } from "../frontend/text-block.ts";
import { NO_SETTINGS, TEXT_SETTINGS, type TextSettings } from "../frontend/text-settings.ts";
import { vlistClass } from "../node/classes.ts";
import { type Content, content, isText, toFlowable } from "../table/content.ts";
import { type FlowNeeds, lineGalley } from "./text-lines.ts";

const galleyClass = hostClass<SpacedGalley>("Galley");

/** Styles are cached by the identity of their settings, and a script gives the same defaults again and again. */
const lastDefaults = stateSlot(() => ({ settings: NO_SETTINGS }));
const withoutMargins = new WeakMap<TextSettings, TextSettings>();

function sharedDefaults(given: TextSettings, session: Session): TextSettings {
  const last = lastDefaults(session);
  if (!isDeepStrictEqual(given, last.settings)) last.settings = given;
  return last.settings;
}

function hasLink({ settings, items }: ScriptText): boolean {
  return (
    settings.hyperlink !== undefined ||
    items.some((item) => typeof item !== "string" && "items" in item && hasLink(item))
  );
}

/** The margins above and below are left out, for whoever places the pieces. */
function textGalley(
  document: Document,
  text: ScriptText,
  width: Sp,
  defaults: TextSettings,
  needs?: FlowNeeds,
): SpacedGalley {
  // Finding the script's line is slow, and only links and a format's rules are checked too late to find it then.
  const origin = { place: document.preflight || hasLink(text) ? document.environment.log.currentPlace() : undefined };
  const block = new TextBlock(document, text, defaults, origin);
  const { margins } = block;
  const hasMargins = margins.top !== 0 || margins.bottom !== 0;
  const settings = hasMargins
    ? (withoutMargins.get(text.settings) ?? { ...text.settings, margin_top: 0, margin_bottom: 0 })
    : text.settings;
  if (hasMargins) withoutMargins.set(text.settings, settings);
  const galleyOf = (own: TextBlock): Galley =>
    needs && (needs.isOptimal || needs.grid) ? lineGalley(own, width, needs) : new BoxGalley(own.format(width));
  const set = (own: TextSettings): Galley =>
    galleyOf(new TextBlock(document, { ...text, settings: own }, defaults, origin));
  let last: { floats: readonly Intrusion[]; galley: Galley } | undefined;
  const beside = (floats: readonly Intrusion[]): Galley => {
    if (!last || !isDeepStrictEqual(last.floats, floats))
      last = { floats, galley: set({ ...settings, shape: shapeAround(floats, block) }) };
    return last.galley;
  };
  return {
    galley: hasMargins ? set(settings) : galleyOf(block),
    margins: hasMargins ? margins : undefined,
    beside: isPlain(block.scope.settings) ? { leastWidth: () => block.minWidth, galley: beside } : undefined,
  };
}

/** A text with a shape or a background of its own goes below floats. */
const isPlain = ({ shape, background_color }: TextSettings): boolean => !shape && !background_color;

/** No line is lower than the leading, so lines that are counted by it clear the floats. */
function shapeAround(floats: readonly Intrusion[], { scope, padding }: TextBlock): TextSettings["shape"] {
  const leading = Math.max(scope.style.leading ?? 0, scope.style.size / 2);
  const linesBeside = ({ height, gap }: Intrusion): number => Math.ceil((height - gap / 2 - padding.top) / leading);
  const inset = (side: Intrusion["side"], line: number): Sp =>
    Math.max(0, ...floats.map((float) => (float.side === side && line < linesBeside(float) ? float.width : 0)));
  const count = Math.max(0, ...floats.map(linesBeside));
  return Array.from({ length: count + 1 }, (_, line) => ({ left: inset("left", line), right: inset("right", line) }));
}

/** For a flow, which tells its `needs`, rich text hands out its footnotes. */
export function setGalley(
  document: Document,
  item: Content,
  width: Sp,
  defaults: TextSettings,
  needs?: FlowNeeds,
): SpacedGalley {
  if (isText(item)) return textGalley(document, item, width, defaults, needs);
  const flowable = toFlowable(document, item, defaults, undefined);
  const galley = flowable.galley(width, needs !== undefined);
  return { galley: (needs?.grid && galley.onGrid?.(needs.grid.pitch)) || galley, margins: flowable.margins };
}

export default [
  classMembers(documentClass, {
    galley: method(
      { content, width: t.positiveDimension, defaults: t.options(TEXT_SETTINGS) },
      (self, { content: item, width, defaults }, session) =>
        galleyClass.wrap(setGalley(self, item, width, sharedDefaults(defaults, session))),
    ),
  }),
  classMembers(galleyClass, {
    margins: getter(({ margins }) =>
      margins ? { top: scaledPoint(margins.top), bottom: scaledPoint(margins.bottom) } : null,
    ),
    cut: method(
      { height: t.optional(t.dimension), options: t.options({ force: t.boolean }) },
      (self, { height, options }) => {
        const cut = self.galley.cut(height ?? Number.POSITIVE_INFINITY, options.force ?? false);
        if (!cut) return null;
        const { box, rest } = cut;
        return {
          box: vlistClass.wrap(
            box.kind === "vlist" ? box : vlist({ ...box, next: null, prev: null }, box.width, cut.height),
          ),
          width: scaledPoint(box.width),
          height: scaledPoint(cut.height),
          rest: rest ? galleyClass.wrap({ galley: rest }) : null,
          marks: marksOf(cut),
        };
      },
    ),
  }),
];
