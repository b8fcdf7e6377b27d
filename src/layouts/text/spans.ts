// From a look to the engine's styles and spans.
import { BLACK } from "../../backend/paint/color.ts";
import { type Sp, toPt } from "../../core/sp.ts";
import {
  DEFAULT_TEXT_STYLE,
  type Inline,
  type Span,
  type SpanFrame,
  type TextStyle,
} from "../../frontend/paragraph/text.ts";
import { Typesetter } from "../../frontend/typesetter.ts";
import type { Look } from "../content.ts";
import type { Run } from "../run.ts";
import { SPACE_SHRINK, SPACE_STRETCH } from "./breaker.ts";
import type { Family, LoadedFont } from "./fonts.ts";
import type { TextFormat } from "./formats.ts";

/** The share of a line that lies above its baseline. */
export const ABOVE_BASELINE = 0.75;
/** Of sub- and superscripts, as shares of the size. */
const SCRIPT_SIZE = 0.8;
const SCRIPT_SHIFT = 0.3;

export function familyOf(run: Run, { family = "text" }: Look): Family {
  return typeof family === "string" ? run.fonts.family(family) : family;
}

export function fontOf(run: Run, look: Look): LoadedFont {
  return run.fonts.load(
    familyOf(run, look),
    look.bold ? (look.italic ? "BoldItalic" : "Bold") : look.italic ? "Italic" : "Regular",
  );
}

const styleCache = () => new WeakMap<Family, Map<object, Map<string, TextStyle>>>();

export function styleOf(run: Run, look: Look, format: TextFormat): TextStyle {
  const family = familyOf(run, look);
  const {
    color = BLACK,
    language = run.settings.language,
    scale = 1,
    leadingScale = 1,
    letterSpacing = 0,
    breaks,
  } = look;
  const hyphenates = format.hyphenates && !breaks;
  const key = `${look.bold} ${look.italic} ${language} ${scale} ${leadingScale} ${look.script} ${letterSpacing} ${breaks} ${hyphenates} ${format.hyphen}`;
  const cache = run.part(styleCache);
  const known = cache.get(family)?.get(color)?.get(key);
  if (known) return known;

  const font = fontOf(run, look);
  const size = Math.round(scale * (look.script ? (family.scriptSize ?? SCRIPT_SIZE * family.size) : family.size));
  const [width, stretch, shrink] = [font.space, SPACE_STRETCH, SPACE_SHRINK].map((ems) => Math.round(ems * size));
  const style: TextStyle = {
    ...DEFAULT_TEXT_STYLE,
    ...font.request,
    size: Math.round(size * font.scale),
    leading: Math.round(family.leading * leadingScale),
    leadingAbove: ABOVE_BASELINE,
    wordSpace: { width, stretch, shrink },
    features: font.features,
    color,
    language,
    letterSpacing,
    spaces: "preserve",
    wraps: breaks !== "never",
    hyphens: hyphenates ? "auto" : "manual",
    hyphenLimits: [5, 2, 3],
    hyphenCharacter: format.hyphen,
  };
  const byColor = cache.get(family) ?? new Map();
  cache.set(family, byColor.set(color, (byColor.get(color) ?? new Map()).set(key, style)));
  return style;
}

/** Gives one style the same variant each time, since the engine knows styles by their identity. */
function variant(change: Partial<TextStyle>): (style: TextStyle) => TextStyle {
  const known = new WeakMap<TextStyle, TextStyle>();
  return (style) => {
    const changed = known.get(style) ?? { ...style, ...change };
    known.set(style, changed);
    return changed;
  };
}

/** The style without a height, so that each line is only as tall as what it holds. */
export const withoutLeading = variant({ leading: 0 });
export const collapsing = variant({ spaces: "collapse" });

export function spanOf(run: Run, look: Look, format: TextFormat, items: readonly Inline[]): Span {
  const style = styleOf(run, look, format);
  const { script, lines: decorations, link, tag, background } = look;
  const offset = script && ([0, scriptShift(familyOf(run, look), script) * (look.scale ?? 1)] as const);
  return {
    kind: "span",
    style,
    items,
    offset,
    decorations,
    link,
    tag,
    frame: background && frameOf(run, style, background),
  };
}

function scriptShift({ size, subscriptShift, superscriptShift }: Family, script: "sub" | "super"): Sp {
  const usual = Math.round(SCRIPT_SHIFT * size);
  return script === "sub" ? (subscriptShift ?? usual) : -(superscriptShift ?? usual);
}

/** A background is as tall as the line. */
function frameOf(run: Run, style: TextStyle, { color, above, below }: NonNullable<Look["background"]>): SpanFrame {
  const { format } = run.document.part(Typesetter).resolve(style);
  const [drop, height] = [
    format.glyphStyle.descent - format.below - below,
    format.above + format.below + above + below,
  ];
  return {
    marginLeft: 0,
    marginRight: 0,
    insetLeft: 0,
    insetRight: 0,
    paint: (painter, { x, y, width }) => painter.fillRect(x, y + toPt(drop), width, toPt(height), color),
  };
}
