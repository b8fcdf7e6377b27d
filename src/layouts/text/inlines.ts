// Turns the items of one paragraph into the engine's spans, side by side, and settles their white space.

import { hlist, kern } from "../../backend/node/create.ts";
import { link } from "../../backend/node/list.ts";
import type { Box, HList } from "../../backend/node/nodes.ts";
import { hpack, measureHorizontal } from "../../backend/node/pack.ts";
import type { Sp } from "../../core/sp.ts";
import { type Item, type Items, stringOf, textOf } from "../../data/xpath/values.ts";
import { type Inline, span } from "../../frontend/paragraph/text.ts";
import { type Content, contentOf, inherit, type Look } from "../content.ts";
import { composed, heightOf } from "../grid/surface.ts";
import type { Run } from "../run.ts";
import { PLAIN_FORMAT, type TextFormat } from "./formats.ts";
import { spanOf, styleOf, withoutLeading } from "./spans.ts";
import { itemsOf, naturalLine } from "./words.ts";

/** One item with its look. Markup is already resolved. */
export interface Piece {
  readonly item: Item;
  readonly look: Look;
}

export interface Setting {
  readonly format: TextFormat;
  readonly width: Sp;
  readonly breaksAfter?: string;
}

const ZERO_WIDTH_SPACE = "\u200b";
/** Unicode allows no break there, but layouts count on one. */
const HYPHEN_BEFORE_DIGIT = /(?<=\w)-(?=\d)/g;
const URL_BREAKS = "/.?&=-_#";
/** Text is reduced no further. */
const LEAST_SCALE = 0.05;
const FILL: Content = { kind: "space", stretches: true };

export function inlinesOf(run: Run, pieces: readonly Piece[], setting: Setting): Inline[] {
  const inlines: Inline[] = [];
  const { format } = setting;
  const shows = ({ item }: Piece): boolean =>
    typeof item === "string" ? /[^ \t\u200b]/.test(item) : contentOf(item)?.kind !== "action";
  const isBreak = (piece: Piece | undefined): boolean => piece === undefined || contentOf(piece.item)?.kind === "break";
  let startsLine = true;
  pieces.forEach((piece, index) => {
    const { item, look } = piece;
    const content = contentOf(item);
    if (content) {
      inlines.push(...inlineOf(run, content, look, setting));
      if (shows(piece)) startsLine = content.kind === "break";
      return;
    }
    let text = settled(stringOf(item), run.settings.ignoresLineEnds, format.tabsStretch);
    if (!look.background) {
      let next = index + 1;
      while (next < pieces.length && !shows(pieces[next])) next++;
      if (startsLine) text = text.replace(/^[ \u200b]+/, "");
      if (text.endsWith(" ") && isBreak(pieces[next])) text = text.slice(0, -1);
    }
    if (text === "") return;
    startsLine = text.endsWith("\n");
    // A joiner by itself only gives its line a height.
    if (text === "\u200d") {
      inlines.push(spanOf(run, look, format, [{ kind: "box", box: hlist(undefined, 0) }]));
      return;
    }
    if (setting.breaksAfter === undefined && !look.breaks)
      text = text.replace(HYPHEN_BEFORE_DIGIT, `-${ZERO_WIDTH_SPACE}`);
    const breaksAfter = look.breaks === "url" ? URL_BREAKS : setting.breaksAfter;
    if (breaksAfter)
      text = Array.from(text, (char) =>
        char !== " " && breaksAfter.includes(char) ? char + ZERO_WIDTH_SPACE : char,
      ).join("");
    text.split("\t").forEach((part, at) => {
      if (at > 0) inlines.push(...inlineOf(run, FILL, look, setting));
      inlines.push(spanOf(run, look, format, itemsOf(run, part, look, format)));
    });
  });
  return inlines;
}

function settled(text: string, ignoresLineEnds: boolean, keepsTabs: boolean): string {
  if (!/[\t\n\r]| {2}/.test(text)) return text;
  const lines = text.replace(/\r\n?|\n/g, ignoresLineEnds ? " " : "\n");
  return lines.replace(keepsTabs ? / +/g : /[ \t]+/g, " ").replace(/ ?\n[ \t]*/g, "\n");
}

function inlineOf(run: Run, content: Content, look: Look, setting: Setting): Inline[] {
  const { format, width } = setting;
  const boxed = (box: Box): Inline => ({
    ...span(withoutLeading(styleOf(run, look, format)), [{ kind: "box", box }]),
    link: look.link,
  });
  switch (content.kind) {
    case "break":
      return [spanOf(run, look, format, ["\n"])];
    case "action":
      return [{ kind: "marker", effect: content.effect }];
    case "block": {
      const box = content.set({ width, look });
      return [boxed(composed(box.width, heightOf(box), [{ x: 0, y: 0, box }]))];
    }
    case "space": {
      const pattern =
        content.leader === undefined ? undefined : leaderOf(run, content.leader, content.leaderWidth, look);
      const fixed: Inline[] = content.width
        ? [{ kind: "box", box: repeated(content.width, content.stretches ? undefined : pattern) }]
        : [];
      const fill: Inline[] = content.stretches ? [{ kind: "leader", pattern: pattern ? "." : "", box: pattern }] : [];
      return [spanOf(run, look, format, [...fixed, ...fill])];
    }
    case "fitted":
      return fitted(run, content, inherit(look, content.look), setting);
    default:
      run.warn(`A paragraph cannot hold a ${content.kind} here, so it is left out`);
      return [];
  }
}

/** Text on one line, at its natural width. */
export function lineOf(run: Run, items: Items, look: Look): HList {
  const pieces = flattened(items, { ...look, breaks: "never" });
  const inlines = inlinesOf(run, pieces, { format: PLAIN_FORMAT, width: 0 });
  return naturalLine(run, inlines, look);
}

function flattened(items: Items, look: Look): Piece[] {
  return items.flatMap((item) => {
    const content = contentOf(item);
    return content?.kind === "styled" ? flattened(content.items, inherit(look, content.look)) : [{ item, look }];
  });
}

function leaderOf(run: Run, text: string, width: Sp | undefined, outer: Look): Box {
  const look = { ...outer, link: undefined, lines: undefined, background: undefined };
  const line = naturalLine(run, [spanOf(run, look, PLAIN_FORMAT, [text])], look);
  return width === undefined ? line : hpack(link([kern(Math.round((width - line.width) / 2)), line]), width);
}

function repeated(width: Sp, pattern: Box | undefined): Box {
  const count = pattern && pattern.width > 0 ? Math.floor(width / pattern.width) : 0;
  return hlist(link(Array.from({ length: pattern ? count : 0 }, () => ({ ...(pattern as Box) }))), width);
}

/** Reduces the size of the text, or cuts it off, until it fits on one line. */
function fitted(run: Run, content: Extract<Content, { kind: "fitted" }>, outer: Look, setting: Setting): Inline[] {
  const width = content.width === undefined ? setting.width : run.pages.grid.across.lengthOf(content.width);
  const { factor, ellipsis = "" } = content;
  let { items } = content;
  let look: Look = { ...outer, breaks: "never" };
  const fits = (tried: Items): boolean => lineOf(run, tried, look).width <= width;
  while (factor !== undefined && !fits(items) && (look.scale ?? 1) > LEAST_SCALE)
    look = { ...look, scale: (look.scale ?? 1) * factor };
  if (factor === undefined && !fits(items)) {
    const pieces = flattened(items, {});
    const cutAt = (length: number): Items => {
      let left = length;
      const kept = pieces.map(({ item, look }) => {
        const chars = [...stringOf(item)].slice(0, left);
        left -= chars.length;
        return { kind: "styled", look, items: [chars.join("")] };
      });
      return [...kept, ellipsis];
    };
    let [least, most] = [0, textOf(pieces.map(({ item }) => item)).length];
    while (least < most) {
      const middle = Math.ceil((least + most) / 2);
      if (fits(cutAt(middle))) least = middle;
      else most = middle - 1;
    }
    // The letter that crosses the edge stays if the spaces can make room for it.
    const longer = lineOf(run, cutAt(least + 1), look);
    items = cutAt(least + Number(longer.width - measureHorizontal(longer.list).shrink[0] <= width));
  }
  return inlinesOf(run, flattened(items, look), setting);
}
