// Turns a script's Text into the spans that a paragraph is made of.

import { hlist } from "../../backend/node/create.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import type { Tag } from "../../backend/structure.ts";
import type { Place } from "../../core/errors.ts";
import { type Sp, toPt } from "../../core/sp.ts";
import { annotatedSpan } from "../../frontend/paragraph/ruby.ts";
import {
  type Inline,
  type InlineBox,
  type Marker,
  type Span,
  type SpanFrame,
  span,
} from "../../frontend/paragraph/text.ts";
import { Typesetter } from "../../frontend/typesetter.ts";
import { type Block, toBox } from "./block.ts";
import { resolveColor } from "./color.ts";
import type { ScriptText, TextItem } from "./text.ts";
import type { TextScope } from "./text-scope.ts";
import { resolveLength, type TextSettings } from "./text-settings.ts";
import { hasStructure, linkTag, linkText, nestedTag, withSlots } from "./text-tags.ts";

export interface Edges {
  readonly top: Sp;
  readonly right: Sp;
  readonly bottom: Sp;
  readonly left: Sp;
}

export function marginsOf(settings: TextSettings): Edges {
  const { margin = 0 } = settings;
  const { margin_top = margin, margin_right = margin, margin_bottom = margin, margin_left = margin } = settings;
  return { top: margin_top, right: margin_right, bottom: margin_bottom, left: margin_left };
}

export function paddingOf(settings: TextSettings): Edges {
  const { padding = 0 } = settings;
  const { padding_top = padding, padding_right = padding, padding_bottom = padding, padding_left = padding } = settings;
  return { top: padding_top, right: padding_right, bottom: padding_bottom, left: padding_left };
}

/** The outermost Text. Its margins, padding and background are not the span's: they frame the whole paragraph. */
export function rootSpan(text: ScriptText, scope: TextScope, room: Sp, place?: Place, own?: Tag): Span {
  const { style, settings } = scope;
  const tag = own && linkTag(own, settings);
  const items = withRuby(inlinesOf(text, scope, { room, place, tag, boxAlign: settings.valign }), scope, room);
  const { hyperlink, baseline_shift, offset_x, offset_y, bidi } = settings;
  if ((hyperlink ?? baseline_shift ?? offset_x ?? offset_y ?? bidi) === undefined)
    return { kind: "span", style, items };
  const inner: Span = {
    ...spanOf(items, scope, place, tag),
    bidi: bidi && { direction: scope.paragraph.direction, mode: bidi },
  };
  return { kind: "span", style, items: [inner] };
}

interface Context {
  readonly room: Sp;
  readonly place: Place | undefined;
  /** Of the Text whose items these are, if the document has tags and they need one. */
  readonly tag: Tag | undefined;
  readonly boxAlign?: TextSettings["valign"];
}

function inlinesOf(text: ScriptText, scope: TextScope, context: Context): Inline[] {
  const items =
    context.tag && text.items.some(hasStructure)
      ? withSlots(text.items, scope.style, context.tag, (item, tag) => inlineOf(item, scope, { ...context, tag }))
      : text.items.map((item) => inlineOf(item, scope, context.tag ? { ...context, tag: undefined } : context));
  const { mark, destination } = scope.settings;
  if (mark !== undefined) items.unshift({ kind: "marker", value: mark });
  if (destination !== undefined) items.unshift(destinationMarker(destination));
  return items;
}

function withRuby(items: Inline[], { settings: { ruby }, style, document }: TextScope, width: Sp): Inline[] {
  if (!ruby) return items;
  const note = span({ ...style, size: Math.round(style.size / 2), emphasis: undefined }, [ruby]);
  const options = { side: "over", align: "space-around", direction: "ltr", overhangs: [false, false], width } as const;
  return [annotatedSpan(document.part(Typesetter), span(style, items), note, options)];
}

function inlineOf(item: TextItem, scope: TextScope, context: Context): Inline {
  if (typeof item === "string") return stringInline(item, scope);
  if ("format" in item) return item.inline?.(scope, context.room) ?? blockInline(item, scope, context);
  switch (item.kind) {
    case "text":
      return nestedSpan(item, scope.child(item.settings), context);
    case "leader":
      return item;
    case "kern":
      return { kind: "box", box: hlist(null, item.width) };
    case "startstop":
      return { kind: "marker", value: item.value, effect: item.effect };
    default:
      return { kind: "box", box: item, verticalAlign: context.boxAlign };
  }
}

/** Lines go with the strings and not with the spans around them, so that a nested Text can turn one off. */
function stringInline(given: string, { style, decorations, inherited }: TextScope): Inline {
  const joinsLines = inherited.white_space === "normal" || inherited.white_space === "nowrap";
  const text = joinsLines || given.includes("\r") ? given.replace(/\r\n?|\n/g, joinsLines ? " " : "\n") : given;
  return decorations.length > 0 ? { kind: "span", style, items: [text], decorations } : text;
}

function blockInline(block: Block, { document }: TextScope, { room, boxAlign }: Context): InlineBox {
  const { min, max } = block.widths(document);
  const box = toBox(document, block, room);
  return { kind: "box", box, verticalAlign: boxAlign, minWidth: min, maxWidth: max };
}

function destinationMarker(name: string): Marker {
  return {
    kind: "marker",
    effect: {
      above: (painter: Painter, { left, baseline, height }) => painter.destination(name, left, baseline + height),
    },
  };
}

function spanOf(items: readonly Inline[], scope: TextScope, place: Place | undefined, tag: Tag | undefined): Span {
  const { style, settings } = scope;
  const { hyperlink, baseline_shift: shift, offset_x: x = 0, offset_y: y = 0 } = settings;
  return {
    kind: "span",
    style,
    items,
    verticalAlign: shift === undefined ? undefined : resolveLength(shift, style.size),
    offset: x !== 0 || y !== 0 ? [x, -y] : undefined,
    link: hyperlink
      ? { target: hyperlink, place, tag, description: scope.document.tagged ? linkText(items) : undefined }
      : undefined,
    tag,
  };
}

function nestedSpan(text: ScriptText, scope: TextScope, { room, place, tag: outer }: Context): Span {
  const { settings } = scope;
  const tag = outer && linkTag(nestedTag(scope.document, outer, settings), settings);
  const { valign, direction, bidi } = settings;
  const [margins, padding] = [marginsOf(settings), paddingOf(settings)];
  const items = withRuby(inlinesOf(text, scope, { room, place, tag }), scope, room);
  if (margins.top > 0 || margins.bottom > 0) items.unshift(strut(scope, margins, padding));
  const plain = spanOf(items, scope, place, tag);
  return {
    ...plain,
    verticalAlign: plain.verticalAlign ?? valign,
    frame: frameOf(scope, margins, padding),
    bidi: direction || bidi ? { direction: direction ?? "auto", mode: bidi ?? "isolate" } : undefined,
  };
}

/** Keeps the lines above and below at a distance. */
function strut({ document, style }: TextScope, margins: Edges, padding: Edges): InlineBox {
  const { face, scale } = document.part(Typesetter).fonts.resolve(style).primary;
  const height = Math.round(face.metrics.ascent * scale) + padding.top + margins.top;
  const depth = Math.round(face.metrics.descent * scale) + padding.bottom + margins.bottom;
  return { kind: "box", box: hlist(null, 0, height, depth) };
}

function frameOf({ document, settings }: TextScope, margins: Edges, padding: Edges): SpanFrame | undefined {
  const color = settings.background_color && resolveColor(document, settings.background_color);
  if (!color && !(margins.left || margins.right || padding.left || padding.right)) return undefined;
  const room = {
    marginLeft: margins.left,
    marginRight: margins.right,
    insetLeft: padding.left,
    insetRight: padding.right,
  };
  if (!color) return room;
  const [above, below] = [toPt(padding.top), toPt(padding.bottom)];
  return {
    ...room,
    paint: (painter, { x, y, width, height }) => painter.fillRect(x, y - below, width, height + above + below, color),
  };
}
