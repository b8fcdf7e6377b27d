// bag:textshape
import { suggestName } from "../../core/suggest.ts";
import { type Segment, type ShapedGlyph, shapeSegment } from "../../font/shape-buffer.ts";
import type { Face, Variations } from "../../font/types.ts";
import { resolveLevels } from "../../frontend/paragraph/bidi.ts";
import { scriptRuns } from "../../frontend/paragraph/scripts.ts";
import { classMembers, func, getter, hostClass, method, moduleMembers } from "../../sandbox/binding.ts";
import type { Session } from "../../sandbox/session.ts";
import * as t from "../../sandbox/types.ts";
import { loadFace } from "../frontend/families.ts";
import { faceClass, feature, featureClass, featureText } from "./classes.ts";
import { codePoint } from "./face.ts";

interface TextBuffer {
  segment: Segment & { codePoints: number[] };
  /** Until it is shaped, the buffer holds its characters. */
  glyphs: ShapedGlyph[] | undefined;
}

interface Shaper {
  face: Face;
  features: readonly string[];
}

/** What one character of a buffer takes once it is shaped, roughly. */
const GLYPH_BYTES = 200;

const bufferClass = hostClass<TextBuffer>("Buffer");
const shaperClass = hostClass<Shaper>("Shaper");

const matching = (pattern: RegExp, expected: string): t.Type<string> =>
  t.map(t.string, (text) => {
    if (!pattern.test(text)) throw t.mismatch(expected, text);
    return text;
  });

const scriptTag = matching(/^[a-z]{4}$/i, 'a script tag such as "Latn"');
const languageTag = matching(/^[a-z][\w-]{1,34}$/i, 'a language tag such as "de" or "sr-Latn"');
const featureList = t.optional(t.array(feature), []);

function append(buffer: TextBuffer, codePoints: readonly number[], { environment }: Session): TextBuffer {
  environment.budget.check(GLYPH_BYTES * (buffer.segment.codePoints.length + codePoints.length));
  for (const code of codePoints) buffer.segment.codePoints.push(code);
  buffer.glyphs = undefined;
  return buffer;
}

function configure(buffer: TextBuffer, settings: Omit<Segment, "codePoints">): TextBuffer {
  Object.assign(buffer.segment, settings);
  return buffer;
}

function guess(buffer: TextBuffer): TextBuffer {
  const { codePoints, direction, script } = buffer.segment;
  const text = codePoints.map((code) => String.fromCodePoint(code)).join("");
  return configure(buffer, {
    direction: direction ?? (resolveLevels(text, "auto").rightToLeft ? "rtl" : "ltr"),
    script: script ?? scriptRuns(text)[0]?.script,
  });
}

function glyphsOf({ glyphs, segment }: TextBuffer): ShapedGlyph[] {
  return (
    glyphs ??
    segment.codePoints.map((_, cluster) => ({ id: 0, cluster, xAdvance: 0, yAdvance: 0, xOffset: 0, yOffset: 0 }))
  );
}

function vary(shaper: Shaper, variations: Variations): Shaper {
  const tags = shaper.face.description.axes.map(({ tag }) => tag);
  const unknown = Object.keys(variations).find((tag) => !tags.includes(tag));
  if (unknown !== undefined) {
    const hint = tags.length > 0 ? suggestName(unknown, tags) : "It is not a variable font.";
    throw new t.Mismatch(`the font has no axis "${unknown}"`, hint);
  }
  shaper.face = shaper.face.withVariations(variations);
  return shaper;
}

export default [
  moduleMembers("textshape", {
    parse_font: func({ file: t.string, index: t.optional(t.range(t.integer, 0), 0) }, ({ file, index }, session) =>
      faceClass.wrap(loadFace(session, file, index)),
    ),
    new_face: func({ font: faceClass }, ({ font }) => faceClass.wrap(font)),
    new_shaper: func({ font: faceClass }, ({ font }) => shaperClass.wrap({ face: font, features: [] })),
    new_buffer: func({}, () => bufferClass.wrap({ segment: { codePoints: [] }, glyphs: undefined })),
    feature: func({ text: featureText }, ({ text }) => featureClass.wrap({ text })),
    features: func({ list: t.string }, ({ list }, session) =>
      (list.match(/[^,\s][^,]*/g) ?? []).map((text) => featureClass.wrap({ text: featureText.read(text, session) })),
    ),
  }),
  classMembers(bufferClass, {
    add_string: method({ text: t.text }, (buffer, { text }, session) =>
      append(
        buffer,
        Array.from(text, (char) => char.codePointAt(0) ?? 0),
        session,
      ),
    ),
    add_codepoints: method({ list: t.array(codePoint) }, (buffer, { list }, session) => append(buffer, list, session)),
    guess_segment_properties: method({}, guess),
    set_direction: method({ direction: t.choice(["ltr", "rtl", "ttb", "btt"]) }, configure),
    set_script: method({ script: scriptTag }, configure),
    set_language: method({ language: languageTag }, configure),
    clear: method({}, (buffer) => Object.assign(buffer, { segment: { codePoints: [] }, glyphs: undefined })),
    reverse: method({}, (buffer) => {
      (buffer.glyphs ?? buffer.segment.codePoints).reverse();
      return buffer;
    }),
    direction: getter(({ segment }) => segment.direction ?? "invalid"),
    script: getter(({ segment }) => segment.script ?? null),
    language: getter(({ segment }) => segment.language ?? null),
    length: getter(({ glyphs, segment }) => (glyphs ?? segment.codePoints).length),
    info: getter((buffer) =>
      glyphsOf(buffer).map(({ id, cluster }) => ({
        glyph_id: id,
        cluster,
        codepoint: buffer.segment.codePoints[cluster],
      })),
    ),
    pos: getter((buffer) =>
      glyphsOf(buffer).map(({ xAdvance, yAdvance, xOffset, yOffset }) => ({
        x_advance: xAdvance,
        y_advance: yAdvance,
        x_offset: xOffset,
        y_offset: yOffset,
      })),
    ),
  }),
  classMembers(shaperClass, {
    face: getter(({ face }) => faceClass.wrap(face)),
    shape: method({ buffer: bufferClass, features: featureList }, (shaper, { buffer, features }) => {
      buffer.glyphs = shapeSegment(shaper.face, buffer.segment, [...shaper.features, ...features]);
      return bufferClass.wrap(buffer);
    }),
    set_default_features: method({ features: featureList }, (shaper, { features }) =>
      Object.assign(shaper, { features }),
    ),
    set_variation: method({ tag: t.string, value: t.number }, (shaper, { tag, value }) =>
      vary(shaper, { [tag]: value }),
    ),
    set_variations: method({ variations: t.record(t.number) }, (shaper, { variations }) => vary(shaper, variations)),
    has_variations: method({}, ({ face }) => face.description.axes.length > 0),
    has_gsub: method({}, ({ face }) => face.tables.has("GSUB")),
    has_gpos: method({}, ({ face }) => face.tables.has("GPOS")),
  }),
];
