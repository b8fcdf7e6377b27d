// The settings of a Text, and how each is read.
import type { Sp } from "../../core/sp.ts";
import type { TabStop } from "../../frontend/paragraph/text.ts";
import * as t from "../../sandbox/types.ts";
import { TAG_SETTINGS } from "../standards/tags.ts";
import { colorSpec } from "./color.ts";
import { fontFamilies, fontFeatures, fontSlant, fontStretch, fontVariations, fontWeight } from "./families.ts";
import { language } from "./language.ts";

/** A length, or a multiple of the font size. */
export type RelativeLength = Sp | { readonly em: number };

const FONT_RELATIVE = /^\s*(-?(?:\d{1,4}(?:\.\d*)?|\.\d+))\s*(em|%)\s*$/;

function relative(type: t.Type<Sp>): t.Type<RelativeLength> {
  return {
    ...type,
    read(value, session) {
      const match = typeof value === "string" && FONT_RELATIVE.exec(value);
      if (!match) return type.read(value, session);
      const em = Number(match[1]) / (match[2] === "%" ? 100 : 1);
      // A multiple has the same limits of sign as a length.
      type.read(em, session);
      return { em };
    },
    write: (length) => (typeof length === "number" ? type.write?.(length) : undefined),
  };
}

export function resolveLength(length: RelativeLength, fontSize: Sp): Sp {
  return typeof length === "number" ? length : Math.round(length.em * fontSize);
}

function oneOrMany<Item>(type: t.Type<Item>): t.Type<Item[]> {
  return t.oneOf(
    t.map(type, (item) => [item]),
    t.array(type),
  );
}

const count = t.range(t.integer, 1, 1000);
const penalty = t.range(t.number, 0, 10000);

const decoration = t.oneOf(
  t.boolean,
  t.options({
    color: colorSpec,
    thickness: t.positiveDimension,
    offset: t.dimension,
    style: t.choice(["solid", "double", "dotted", "dashed", "wavy"]),
  }),
);

const alignment = t.choice({
  left: "left",
  right: "right",
  center: "center",
  centre: "center",
  justified: "justify",
  justify: "justify",
  start: "start",
  end: "end",
});

const tabStop: t.Type<TabStop> = t.oneOf(
  t.map(t.dimension, (position): TabStop => ({ position, align: "left" })),
  t.map(
    t.options(
      {
        position: t.dimension,
        align: t.choice(["left", "right", "center", "decimal"]),
        character: t.string,
        leader: t.string,
      },
      ["position"],
    ),
    (stop): TabStop => ({ align: "left", ...stop }),
  ),
);

const FONT_SETTINGS = {
  font_family: fontFamilies,
  font_weight: fontWeight,
  font_style: fontSlant,
  font_stretch: fontStretch,
  font_features: fontFeatures,
  font_variations: fontVariations,
  color: colorSpec,
};

/** They pass from a Text to those inside it. */
export const INHERITED_SETTINGS = {
  ...FONT_SETTINGS,
  font_size: relative(t.positiveDimension),
  leading: relative(t.nonNegativeDimension),
  language,
  letter_spacing: relative(t.dimension),
  word_spacing: relative(t.dimension),
  small_caps: t.oneOf(t.boolean, t.choice(["all"])),
  figures: oneOrMany(t.choice({ lining: "lnum", oldstyle: "onum", proportional: "pnum", tabular: "tnum" })),
  position: t.choice({ normal: "normal", sub: "sub", subscript: "sub", super: "super", superscript: "super" }),
  hyphens: t.choice(["auto", "manual", "none"]),
  hyphen_min_word: count,
  hyphen_min_before: count,
  hyphen_min_after: count,
  hyphen_character: t.string,
  white_space: t.choice(["pre-line", "normal", "nowrap", "pre", "pre-wrap"]),
  word_break: t.choice(["normal", "break-all", "keep-all"]),
  line_break: t.choice(["strict", "normal", "loose", "anywhere"]),
  text_justify: t.choice(["auto", "none", "inter-word", "inter-character", "kashida"]),
  word_space_min: t.range(t.number, 0, 1),
  word_space_max: t.range(t.number, 1, 10),
  spacing_trim: t.choice(["normal", "space-all", "space-first", "trim-start", "trim-both"]),
  autospace: t.boolean,
  emphasis: t.choice(["none", "dot", "circle", "double-circle", "triangle", "sesame"]),
  overflow_wrap: t.choice(["normal", "break-word", "anywhere"]),
  visible: t.boolean,
  fill: t.boolean,
  stroke_width: relative(t.nonNegativeDimension),
  stroke_color: colorSpec,
  font_palette: t.oneOf(t.range(t.integer, 0), t.choice(["light", "dark"])),
  underline: decoration,
  overline: decoration,
  line_through: decoration,
};

/** They hold for one Text: as a block if it is the outermost, and within the line otherwise. */
const BOX_SETTINGS = {
  margin: t.dimension,
  margin_top: t.dimension,
  margin_right: t.dimension,
  margin_bottom: t.dimension,
  margin_left: t.dimension,
  padding: t.nonNegativeDimension,
  padding_top: t.nonNegativeDimension,
  padding_right: t.nonNegativeDimension,
  padding_bottom: t.nonNegativeDimension,
  padding_left: t.nonNegativeDimension,
  background_color: colorSpec,
  valign: t.choice(["baseline", "top", "middle", "bottom", "text-top", "text-bottom", "sub", "super"]),
  baseline_shift: relative(t.dimension),
  ruby: t.string,
  offset_x: t.dimension,
  offset_y: t.dimension,
  direction: t.choice(["auto", "ltr", "rtl"]),
  bidi: t.choice(["isolate", "embed", "override"]),
  hyperlink: t.string,
  destination: t.text,
  mark: t.oneOf(t.string, t.number),
};

/** Only the outermost Text's count. */
export const PARAGRAPH_SETTINGS = {
  halign: alignment,
  halign_last: alignment,
  height: t.nonNegativeDimension,
  max_lines: count,
  text_overflow: t.choice(["ellipsis", "shrink"]),
  min_font_size: t.positiveDimension,
  indent_left: t.dimension,
  indent_right: t.dimension,
  first_line_indent: relative(t.dimension),
  hanging_indent: relative(t.dimension),
  shape: t.array(t.options({ left: t.dimension, right: t.dimension, width: t.positiveDimension })),
  tab_stops: t.array(tabStop),
  tab_interval: t.positiveDimension,
  drop_cap: t.oneOf(
    t.map(count, (lines) => ({ lines })),
    t.options({ lines: count, gap: t.dimension, ...FONT_SETTINGS }, ["lines"]),
  ),
  wrap: t.choice(["optimal", "balance", "greedy"]),
  tolerance: penalty,
  hyphen_penalty: penalty,
  short_last_line_penalty: penalty,
  font_expansion: t.range(t.number, 0, 0.2),
  letter_spacing_max: relative(t.nonNegativeDimension),
  hanging_punctuation: t.boolean,
  orphans: count,
  widows: count,
};

export const TEXT_SETTINGS = { ...INHERITED_SETTINGS, ...BOX_SETTINGS, ...PARAGRAPH_SETTINGS, ...TAG_SETTINGS };

/** Never changed once made: what is derived from settings is cached by their identity. */
export type TextSettings = Readonly<Partial<t.ValuesOf<typeof TEXT_SETTINGS>>>;

export const NO_SETTINGS: TextSettings = {};
