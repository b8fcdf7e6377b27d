// `doc.galley`: content that a script cuts into pages itself. `bag:flow` is built on it.
import { isDeepStrictEqual } from "node:util";
import type { Document } from "../../backend/document/document.ts";
import { vlist } from "../../backend/node/create.ts";
import { assertDepth } from "../../backend/node/list.ts";
import type { Node } from "../../backend/node/nodes.ts";
import type { Sp } from "../../core/sp.ts";
import { BoxGalley, type Cut, type Galley } from "../../frontend/galley.ts";
import { classMembers, getter, hostClass, method } from "../../sandbox/binding.ts";
import { type Session, stateSlot } from "../../sandbox/session.ts";
import * as t from "../../sandbox/types.ts";
import { scaledPoint } from "../../sandbox/values.ts";
import { documentClass } from "../frontend/classes.ts";
import type { ScriptText } from "../frontend/text.ts";
import { TextBlock } from "../frontend/text-block.ts";
import { NO_SETTINGS, TEXT_SETTINGS, type TextSettings } from "../frontend/text-settings.ts";
import { vlistClass } from "../node/classes.ts";
import { content, isText, toFlowable } from "../table/content.ts";

interface ScriptGalley {
  readonly galley: Galley;
  readonly margins?: { readonly top: Sp; readonly bottom: Sp };
}

const galleyClass = hostClass<ScriptGalley>("Galley");

/** Styles are cached by the identity of their settings, and a flow gives the same defaults again and again. */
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
function textGalley(document: Document, text: ScriptText, width: Sp, defaults: TextSettings): ScriptGalley {
  // Finding the script's line is slow, and only links and a format's rules are checked too late to find it then.
  const origin = { place: document.preflight || hasLink(text) ? document.environment.log.currentPlace() : undefined };
  const block = new TextBlock(document, text, defaults, origin);
  const { margins } = block;
  if (margins.top === 0 && margins.bottom === 0) return { galley: new BoxGalley(block.format(width)) };
  const settings = withoutMargins.get(text.settings) ?? { ...text.settings, margin_top: 0, margin_bottom: 0 };
  withoutMargins.set(text.settings, settings);
  return {
    galley: new BoxGalley(new TextBlock(document, { ...text, settings }, defaults, origin).format(width)),
    margins,
  };
}

function addMarks(marks: unknown[], head: Node | null, depth: number): void {
  assertDepth(depth);
  for (let node = head; node; node = node.next) {
    if (node.kind === "hlist" || node.kind === "vlist") addMarks(marks, node.list, depth + 1);
    else if (node.kind === "startstop" && (typeof node.value === "string" || typeof node.value === "number"))
      marks.push(node.value);
  }
}

function marksOf(cut: Cut, marks: unknown[] = []): unknown[] {
  if (cut.inner) for (const inner of cut.inner()) marksOf(inner, marks);
  else if ("list" in cut.box) addMarks(marks, cut.box.list, 0);
  return marks;
}

export default [
  classMembers(documentClass, {
    galley: method(
      { content, width: t.positiveDimension, defaults: t.options(TEXT_SETTINGS) },
      (self, { content: item, width, defaults: given }, session) => {
        const defaults = sharedDefaults(given, session);
        if (isText(item)) return galleyClass.wrap(textGalley(self, item, width, defaults));
        return galleyClass.wrap({ galley: toFlowable(self, item, defaults, undefined).galley(width) });
      },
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
