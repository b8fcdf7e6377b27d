// Glyphs that stand upright in a vertical line (https://drafts.csswg.org/css-writing-modes-4/#text-orientation).
import { glyphsOf } from "../../font/shaped-word.ts";
import {
  type Font,
  GLYPH_ADVANCE,
  GLYPH_CLUSTER,
  GLYPH_ID,
  GLYPH_STRIDE,
  GLYPH_X_OFFSET,
  GLYPH_Y_OFFSET,
  type ShapedWord,
} from "../../font/types.ts";
import { verticalOrigin } from "../../font/vertical.ts";
import type { Format, FormatKey, ResolvedStyle } from "./resolved-style.ts";
import { segmentEnds } from "./segments.ts";

/** The characters whose Vertical_Orientation is U or Tu (UAX #50), with those of `TRANSFORMED` among them. */
const UPRIGHT = new RegExp(
  `^[${[
    "§©®±¼-¾×÷\u02ea\u02eb\u1100-\u11ff\u1401-\u167f\u18b0-\u18ff‖†‡‰‱※‼⁂⁇-⁉⁑\u2100\u2101\u2103-\u2109\u210f\u2113\u2114",
    "\u2116\u2117\u211e-\u2123\u2125\u2127\u2129\u212e\u2135-\u213f\u2145-\u214a\u214c\u214d\u214f-\u2189∞∴∵\u2300-\u2307",
    "\u230c-\u231f\u2324-\u232b\u237d-\u239a\u23be-\u23cd\u23cf\u23d1-\u23db\u23e2-\u2422\u2424-\u24ff\u25a0-\u2619",
    "\u2620-\u2767\u2776-\u2793\u2b12-\u2b2f\u2b50-\u2b59\u2b97\u2bb8-\u2bd1\u2bd3-\u2beb\u2bf0-\u2bff\u2e50\u2e51",
    "\u2e80-\ua4cf\ua960-\ua97f\uac00-\ud7ff\ue000-\ufaff\ufe10-\ufe1f\ufe30-\ufe48\ufe50-\ufe57\ufe59-\ufe62\ufe67-\ufe6f",
    "\uff01-\uff0c\uff0e-\uff1b\uff1f-\uff60\uffe0-\uffe7\ufffc\ufffd\u{10980}-\u{1099f}\u{11580}-\u{115ff}",
    "\u{11a00}-\u{11abf}\u{13000}-\u{1467f}\u{16fe0}-\u{18dff}\u{1aff0}-\u{1b2ff}\u{1cf00}-\u{1cfcf}\u{1d000}-\u{1d1ff}",
    "\u{1d2e0}-\u{1d37f}\u{1d800}-\u{1daaf}\u{1f000}-\u{1f7ff}\u{1f900}-\u{1faff}\u{20000}-\u{3fffd}\u{f0000}-\u{10fffd}",
  ].join("")}]`,
  "u",
);
/** Tr: brackets and long strokes, which lie sideways unless the font has a vertical form. */
const TRANSFORMED = /^[‘’“”\u2329\u232a\u3008-\u3011\u3014-\u301f\u3030\u30a0\u30fc\ufe59-\ufe5e（）：；［］＿｛-｠￣]/;
/** These scripts join along the line, and are made to be read sideways. */
const ALWAYS_SIDEWAYS = /^[\p{Script=Mongolian}\p{Script=Phags_Pa}]/u;
const KEYCAP = /[\u20dd-\u20e4]/;

export interface Oriented {
  readonly start: number;
  readonly end: number;
  readonly isUpright: boolean;
}

/** Cuts text of one font where its glyphs change between upright and sideways. */
export function orientedRuns(text: string, resolved: ResolvedStyle, font: Font, key: FormatKey): Oriented[] {
  const hasVerticalForm = (cluster: string): boolean => {
    const glyphOf = (upright: boolean): number =>
      glyphsOf(resolved.formatOf(font, { ...key, rightToLeft: false, upright }).shaper.shape(cluster))[GLYPH_ID];
    return glyphOf(true) !== glyphOf(false);
  };
  const standsUpright = (cluster: string): boolean => {
    if (resolved.style.orientation === "upright") return !ALWAYS_SIDEWAYS.test(cluster);
    return TRANSFORMED.test(cluster) ? hasVerticalForm(cluster) : UPRIGHT.test(cluster) || KEYCAP.test(cluster);
  };
  const runs: Oriented[] = [];
  let start = 0;
  for (const end of segmentEnds(text, "grapheme")) {
    const isUpright = standsUpright(text.slice(start, end));
    const last = runs.at(-1);
    if (last?.isUpright === isUpright) runs[runs.length - 1] = { start: last.start, end, isUpright };
    else runs.push({ start, end, isUpright });
    start = end;
  }
  return runs;
}

/** The features that give two, three and four characters their share of the em. */
const NARROW_FORMS = [undefined, undefined, "hwid", "twid", "qwid"];

/** Each width makes a font of its own. */
const SQUEEZE_STEPS = 300;

/** Sets a text across the line, as one glyph of one em (https://drafts.csswg.org/css-writing-modes-4/#text-combine-layout). */
export function combinedFormat(text: string, resolved: ResolvedStyle, font: Font, key: FormatKey): Format {
  const { face } = font;
  const count = segmentEnds(text, "grapheme").length;
  const narrow = count > 1 ? text.replace(/[\uff01-\uff5e]/g, (char) => char.normalize("NFKC")) : text;
  const shapeWith = (features: readonly string[]): ShapedWord =>
    face
      .shaper({ ...key, features: [...font.features, ...resolved.style.features, ...features] })
      .shape(narrow.replaceAll("\n", " "));
  const feature = NARROW_FORMS[count];
  const natural = shapeWith([]);
  const across = feature && natural.width > face.unitsPerEm ? shapeWith([feature]) : natural;
  const squeeze = Math.min(1, Math.ceil((SQUEEZE_STEPS * face.unitsPerEm) / across.width) / SQUEEZE_STEPS);
  const store = glyphsOf(across).slice();
  const baseline = (face.unitsPerEm + face.metrics.ascent - face.metrics.descent) / 2;
  for (let at = 0, pen = -across.width / 2; at < store.length; at += GLYPH_STRIDE) {
    const [originX, originY] = verticalOrigin(face, store[at + GLYPH_ID]);
    const [advance, x, y] = store.subarray(at + GLYPH_ADVANCE, at + GLYPH_STRIDE);
    store[at + GLYPH_CLUSTER] = 0;
    store[at + GLYPH_ADVANCE] = at + GLYPH_STRIDE < store.length ? 0 : face.unitsPerEm;
    store[at + GLYPH_X_OFFSET] = Math.round(baseline - y - originY);
    store[at + GLYPH_Y_OFFSET] = Math.round((pen + x + originX) * squeeze);
    pen += advance;
  }
  const word: ShapedWord = {
    text,
    store,
    first: 0,
    end: store.length,
    width: face.unitsPerEm,
    clusterCount: 1,
    rightToLeft: false,
    hasMissingGlyphs: across.hasMissingGlyphs,
    leftSpaceKern: 0,
    rightSpaceKern: 0,
  };
  const format = resolved.formatOf(font, { ...key, rightToLeft: false, upright: true });
  const shape = (): ShapedWord => word;
  return {
    ...format,
    shaper: { shape, shapeIn: shape, shapePart: shape },
    glyphStyle: { ...format.glyphStyle, upright: { squeeze } },
  };
}
