// `doc.galley`: content that a script cuts into pages itself. `bag:flow` is built on it.
import type { Document } from "../../backend/document/document.ts";
import { vlist } from "../../backend/node/create.ts";
import { assertDepth } from "../../backend/node/list.ts";
import type { Node } from "../../backend/node/nodes.ts";
import { appendTag } from "../../backend/structure.ts";
import type { Place } from "../../core/errors.ts";
import type { Sp } from "../../core/sp.ts";
import { BoxGalley, type Cut, type Galley } from "../../frontend/galley.ts";
import { classMembers, getter, hostClass, method } from "../../sandbox/binding.ts";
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

/** The margins above and below are left out, for whoever places the pieces. */
function textGalley(
  document: Document,
  text: ScriptText,
  width: Sp,
  defaults: TextSettings,
  place?: Place,
): ScriptGalley {
  const tag = document.tagged ? appendTag(document.rootTag, "P") : undefined;
  const block = new TextBlock(document, text, defaults, { tag, place });
  const { margins } = block;
  const bare =
    margins.top === 0 && margins.bottom === 0
      ? block
      : new TextBlock(
          document,
          { ...text, settings: { ...text.settings, margin_top: 0, margin_bottom: 0 } },
          defaults,
          { tag, place },
        );
  return { galley: new BoxGalley(bare.format(width)), margins };
}

function addMarks(marks: unknown[], head: Node | null, depth: number): void {
  assertDepth(depth);
  for (let node = head; node; node = node.next) {
    if (node.kind === "hlist" || node.kind === "vlist") addMarks(marks, node.list, depth + 1);
    else if (node.kind === "startstop" && ["string", "number"].includes(typeof node.value)) marks.push(node.value);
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
      (self, { content: item, width, defaults: given }, { environment }) => {
        const defaults = Object.keys(given).length > 0 ? given : NO_SETTINGS;
        if (isText(item))
          return galleyClass.wrap(textGalley(self, item, width, defaults, environment.log.currentPlace()));
        return galleyClass.wrap({ galley: toFlowable(self, item, defaults, undefined, undefined).galley(width) });
      },
    ),
  }),
  classMembers(galleyClass, {
    margins: getter(({ margins }) => ({
      top: scaledPoint(margins?.top ?? 0),
      bottom: scaledPoint(margins?.bottom ?? 0),
    })),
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
