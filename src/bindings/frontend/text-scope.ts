// Resolves the settings of nested Texts into the engine's complete styles, once for each combination.

import type { Document } from "../../backend/document/document.ts";
import { BagError } from "../../core/errors.ts";
import { formatDimension, type Sp, sp } from "../../core/sp.ts";
import { EMPHASIS_MARKS } from "../../frontend/paragraph/east-asian.ts";
import {
  DEFAULT_PARAGRAPH_STYLE,
  DEFAULT_TEXT_STYLE,
  type ParagraphStyle,
  type TextDecoration,
  type TextStyle,
} from "../../frontend/paragraph/text.ts";
import { Palette, resolveColor } from "./color.ts";
import { familyNames } from "./families.ts";
import { NO_SETTINGS, PARAGRAPH_SETTINGS, resolveLength, type TextSettings } from "./text-settings.ts";

const DEFAULT_LEADING = { em: 1.2 };
export const MAX_FONT_SIZE = sp(14400);
const DECORATIONS = { underline: "underline", overline: "overline", line_through: "line-through" } as const;

/** One Text's settings, seen from within the Texts around it. */
export class TextScope {
  /** Its own settings on top of those around it. Only the inherited ones may be read from here. */
  readonly inherited: TextSettings;
  readonly style: TextStyle;
  readonly decorations: readonly TextDecoration[];
  private readonly children = new WeakMap<TextSettings, TextScope>();
  private paragraphStyle: ParagraphStyle | undefined;

  constructor(
    readonly document: Document,
    readonly settings: TextSettings,
    private readonly parent?: TextScope,
  ) {
    this.inherited = parent ? { ...parent.inherited, ...settings } : settings;
    this.style = this.resolveStyle();
    this.decorations = this.resolveDecorations();
  }

  /** The scope of a Text inside this one. */
  child(settings: TextSettings): TextScope {
    const known = this.children.get(settings);
    if (known) return known;
    const scope = new TextScope(this.document, settings, this);
    this.children.set(settings, scope);
    this.warnOfParagraphSettings(settings);
    return scope;
  }

  get paragraph(): ParagraphStyle {
    this.paragraphStyle ??= this.resolveParagraph();
    return this.paragraphStyle;
  }

  private resolveStyle(): TextStyle {
    const { document, settings: own, inherited: all } = this;
    const outer = this.parent?.style ?? { ...DEFAULT_TEXT_STYLE, language: document.language };
    const size = resolveLength(own.font_size ?? outer.size, outer.size);
    assertFontSize(size);
    const { emphasis = "none" } = all;
    const whiteSpace = all.white_space ?? "pre-line";
    const plain = own.color === undefined ? outer.color : resolveColor(document, own.color);
    const color = all.font_palette === undefined ? plain : { ...plain, palette: all.font_palette };
    const strokeWidth = resolveLength(all.stroke_width ?? (all.stroke_color ? { em: 0.03 } : 0), size);
    return document.part(TextStyles).share({
      families: own.font_family ? familyNames(document, own.font_family) : outer.families,
      size,
      weight: own.font_weight ?? outer.weight,
      slant: own.font_style ?? outer.slant,
      stretch: own.font_stretch ?? outer.stretch,
      variations: own.font_variations ? { ...outer.variations, ...own.font_variations } : outer.variations,
      color,
      leading: this.resolveLeading(size),
      features: [...figureFeatures(outer.features, own.figures), ...(own.font_features ?? [])],
      language: own.language ?? outer.language,
      letterSpacing: resolveLength(all.letter_spacing ?? 0, size),
      wordSpacing: resolveLength(all.word_spacing ?? 0, size),
      caps: all.small_caps === "all" ? "all-small-caps" : all.small_caps ? "small-caps" : "normal",
      position: own.position ?? outer.position,
      hyphens: own.hyphens ?? outer.hyphens,
      hyphenLimits: [all.hyphen_min_word ?? 0, all.hyphen_min_before ?? 0, all.hyphen_min_after ?? 0],
      hyphenCharacter: all.hyphen_character,
      spaces: whiteSpace === "pre" || whiteSpace === "pre-wrap" ? "preserve" : "collapse",
      wraps: whiteSpace !== "pre" && whiteSpace !== "nowrap",
      wordBreak: own.word_break ?? outer.wordBreak,
      hyphensByDefault: all.hyphens === undefined,
      lineBreak: all.line_break,
      justify: all.text_justify === "auto" ? undefined : all.text_justify,
      spaceRange: { least: all.word_space_min, greatest: all.word_space_max },
      spacingTrim: all.spacing_trim === "normal" ? undefined : all.spacing_trim,
      autospace: all.autospace ? "both" : undefined,
      emphasis: emphasis === "none" ? undefined : { mark: EMPHASIS_MARKS[emphasis][0], color, side: "over" },
      overflowWrap: own.overflow_wrap ?? outer.overflowWrap,
      visible: own.visible ?? outer.visible,
      stroke:
        strokeWidth > 0
          ? { width: strokeWidth, color: all.stroke_color ? resolveColor(document, all.stroke_color) : color }
          : undefined,
      unfilled: all.fill === false,
    });
  }

  /** A nested Text claims no height unless it is too large for the lines, so a change of font keeps them even. */
  private resolveLeading(size: Sp): Sp {
    const { parent, settings, inherited } = this;
    const leading = resolveLength(inherited.leading ?? DEFAULT_LEADING, size);
    if (!parent || settings.leading !== undefined) return leading;
    if (settings.valign === "top" || settings.valign === "bottom") return resolveLength(DEFAULT_LEADING, size);
    if (size <= parent.style.size) return 0;
    if (typeof inherited.leading !== "number") return leading;
    return size > leading ? resolveLength(DEFAULT_LEADING, size) : 0;
  }

  private resolveDecorations(): TextDecoration[] {
    return (Object.keys(DECORATIONS) as (keyof typeof DECORATIONS)[]).flatMap((name) => {
      const given = this.inherited[name];
      if (!given) return [];
      const { color, ...stroke } = given === true ? { color: undefined } : given;
      return { ...stroke, line: DECORATIONS[name], color: color ? resolveColor(this.document, color) : undefined };
    });
  }

  private resolveParagraph(): ParagraphStyle {
    const { settings, style } = this;
    const standard = DEFAULT_PARAGRAPH_STYLE;
    return {
      ...standard,
      align: settings.halign ?? standard.align,
      alignLast: settings.halign_last,
      direction: settings.direction ?? "auto",
      firstLineIndent: resolveLength(settings.first_line_indent ?? 0, style.size),
      hangingIndent: resolveLength(settings.hanging_indent ?? 0, style.size),
      tabStops: settings.tab_stops?.toSorted((a, b) => a.position - b.position) ?? standard.tabStops,
      tabInterval: settings.tab_interval,
      dropCap: this.resolveDropCap(),
      wrap: settings.wrap ?? standard.wrap,
      tolerance: settings.tolerance ?? standard.tolerance,
      hyphenPenalty: settings.hyphen_penalty ?? standard.hyphenPenalty,
      shortLastLinePenalty: settings.short_last_line_penalty ?? standard.shortLastLinePenalty,
      fontExpansion: settings.font_expansion ?? standard.fontExpansion,
      mostLetterSpacing: resolveLength(settings.letter_spacing_max ?? 0, style.size),
      hangingPunctuation: settings.hanging_punctuation ?? standard.hangingPunctuation,
      orphans: settings.orphans ?? standard.orphans,
      widows: settings.widows ?? standard.widows,
    };
  }

  private resolveDropCap(): ParagraphStyle["dropCap"] {
    if (!this.settings.drop_cap) return undefined;
    const { lines, gap, ...font } = { gap: undefined, ...this.settings.drop_cap };
    return { lines, gap, style: Object.keys(font).length > 0 ? this.child(font).style : undefined };
  }

  /** One object of settings often serves a paragraph and its spans alike, so only a difference is worth a word. */
  private warnOfParagraphSettings(settings: TextSettings): void {
    for (const name of Object.keys(settings) as (keyof TextSettings)[]) {
      if (!(name in PARAGRAPH_SETTINGS) || JSON.stringify(settings[name]) === JSON.stringify(this.inherited[name]))
        continue;
      this.document.environment.log.warn(`"${name}" has no effect on a Text inside another`, {
        hint: "Set it on the outermost Text, or format the inner one as a paragraph of its own.",
      });
    }
  }
}

function assertFontSize(size: Sp): void {
  if (size > 0 && size <= MAX_FONT_SIZE) return;
  throw new BagError("script", `A font size of ${formatDimension(size)} is out of range`, {
    hint: "It must be above zero and at most 14400pt.",
  });
}

/** A style of figures replaces the inherited one, whose features would otherwise still apply. */
function figureFeatures(outer: readonly string[], figures: readonly string[] | undefined): readonly string[] {
  return figures ? [...outer.filter((feature) => !/^[lopt]num$/.test(feature)), ...figures] : outer;
}

/** The styles and outermost scopes of one document. */
class TextStyles {
  private readonly styles = new Map<string, TextStyle>();
  private roots = new WeakMap<TextSettings, WeakMap<TextSettings, TextScope>>();
  private language = "";
  private paletteRevision = 0;
  private readonly palette: Palette;

  constructor(private readonly document: Document) {
    this.palette = document.part(Palette);
  }

  share(style: TextStyle): TextStyle {
    const key = JSON.stringify(style);
    const known = this.styles.get(key);
    if (!known) this.styles.set(key, style);
    return known ?? style;
  }

  root(defaults: TextSettings, settings: TextSettings): TextScope {
    this.dropStaleScopes();
    const bySettings = this.roots.get(defaults) ?? new WeakMap<TextSettings, TextScope>();
    const known = bySettings.get(settings);
    if (known) return known;
    const scope = new TextScope(this.document, { ...defaults, ...settings });
    this.roots.set(defaults, bySettings.set(settings, scope));
    return scope;
  }

  private dropStaleScopes(): void {
    if (this.language === this.document.language && this.paletteRevision === this.palette.revision) return;
    this.roots = new WeakMap();
    this.language = this.document.language;
    this.paletteRevision = this.palette.revision;
  }
}

/** The scope of an outermost Text. `settings` win over `defaults`. */
export function textScope(document: Document, defaults: TextSettings, settings: TextSettings = NO_SETTINGS): TextScope {
  return document.part(TextStyles).root(defaults, settings);
}
