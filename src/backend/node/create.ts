// One constructor for each kind, so that all nodes of a kind have the same shape for the JavaScript engine.
import type { Sp } from "../../core/sp.ts";
import type { Font, ShapedWord } from "../../font/types.ts";
import { BLACK, type Color } from "../paint/color.ts";
import type { Tag } from "../structure.ts";
import type * as N from "./nodes.ts";

export function glyphStyle(
  font: Font,
  color: Color = BLACK,
  letterSpacing: Sp = 0,
  rise: Sp = 0,
  tag?: Tag,
): N.GlyphStyle {
  const ascent = Math.round(font.face.metrics.ascent * font.scale);
  const descent = Math.round(font.face.metrics.descent * font.scale);
  return { font, color, letterSpacing, rise, ascent, descent, tag };
}

export function runWidth(word: ShapedWord, style: N.GlyphStyle): Sp {
  return Math.round(word.width * style.font.scale) + word.clusterCount * style.letterSpacing;
}

export function run(word: ShapedWord, style: N.GlyphStyle, width: Sp = runWidth(word, style)): N.Run {
  return { kind: "run", next: null, prev: null, width, word, style };
}

export function phrase(parts: readonly N.PhrasePart[], style: N.GlyphStyle): N.Phrase {
  let width = 0;
  for (let at = 0; at < parts.length; at++) width += parts[at].width;
  return { kind: "phrase", next: null, prev: null, width, parts, style };
}

export function glyph(style?: N.GlyphStyle, id = 0, components = "", width: Sp = 0): N.Glyph {
  return {
    kind: "glyph",
    next: null,
    prev: null,
    width,
    height: 0,
    depth: 0,
    style,
    id,
    components,
    xOffset: 0,
    yOffset: 0,
    hyphenate: false,
  };
}

export function glue(width: Sp = 0, stretch: Sp = 0, shrink: Sp = 0, stretchOrder: N.GlueOrder = 0): N.Glue {
  return {
    kind: "glue",
    next: null,
    prev: null,
    width,
    stretch,
    shrink,
    stretchOrder,
    shrinkOrder: 0,
    subtype: "default",
    style: undefined,
    leader: undefined,
  };
}

export function kern(width: Sp = 0): N.Kern {
  return { kind: "kern", next: null, prev: null, width };
}

export function penalty(amount = 0): N.Penalty {
  return { kind: "penalty", next: null, prev: null, width: 0, penalty: amount };
}

export function disc(pre: N.Node | null = null, amount = 50): N.Disc {
  return { kind: "disc", next: null, prev: null, pre, post: null, replace: null, penalty: amount };
}

export function lang(language = "en"): N.Lang {
  return { kind: "lang", next: null, prev: null, language };
}

export function rule(width: Sp = 0, height: Sp = 0, depth: Sp = 0, color?: Color): N.Rule {
  return { kind: "rule", next: null, prev: null, width, height, depth, color, pre: "", post: "", hidden: false };
}

export function imageNode(
  image?: N.Image,
  width: Sp = image?.width ?? 0,
  height: Sp = image?.height ?? 0,
): N.ImageNode {
  return { kind: "image", next: null, prev: null, width, height, depth: 0, image, used: false, tag: undefined };
}

export function drawing(width: Sp, height: Sp, depth: Sp, paint: N.Drawing["paint"]): N.Drawing {
  return { kind: "drawing", next: null, prev: null, width, height, depth, paint, tag: undefined };
}

export function startNode(effect?: N.Effect, value?: unknown): N.StartStop {
  return { kind: "startstop", next: null, prev: null, effect, start: null, value };
}

export function stopNode(start: N.StartStop): N.StartStop {
  return { kind: "startstop", next: null, prev: null, effect: undefined, start, value: undefined };
}

/** A box of the given size. `hpack` measures the list instead. */
export function hlist(list: N.Node | null = null, width: Sp = 0, height: Sp = 0, depth: Sp = 0): N.HList {
  return {
    kind: "hlist",
    next: null,
    prev: null,
    width,
    height,
    depth,
    list,
    glueSet: 0,
    glueOrder: 0,
    badness: 0,
    shift: 0,
    tag: undefined,
    expansion: 0,
    verticalAlign: "baseline",
  };
}

/** A box of the given size. `vpack` measures the list instead. */
export function vlist(list: N.Node | null = null, width: Sp = 0, height: Sp = 0, depth: Sp = 0): N.VList {
  return {
    kind: "vlist",
    next: null,
    prev: null,
    width,
    height,
    depth,
    list,
    glueSet: 0,
    glueOrder: 0,
    badness: 0,
    shift: 0,
    tag: undefined,
  };
}
