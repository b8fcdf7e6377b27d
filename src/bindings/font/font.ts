// bag:font

import { clustersOf } from "../../font/clusters.ts";
import { createFont } from "../../font/font.ts";
import { glyphsOf } from "../../font/shaped-word.ts";
import { type Font, GLYPH_STRIDE } from "../../font/types.ts";
import { resolveLevels } from "../../frontend/paragraph/bidi.ts";
import { classMembers, func, getter, method, moduleMembers } from "../../sandbox/binding.ts";
import * as t from "../../sandbox/types.ts";
import { scaledPoint } from "../../sandbox/values.ts";
import { loadFace } from "../frontend/families.ts";
import { faceClass, feature, featureClass, featureText, fontClass } from "./classes.ts";

/** What one atom takes on its way to the script, roughly. */
const ATOM_BYTES = 600;

const faceOrFile = t.oneOf(
  faceClass,
  t.map(t.string, (location, session) => loadFace(session, location, 0)),
);

function atomsOf({ face, scale, features: own }: Font, text: string, features: readonly string[]): object[] {
  const { rightToLeft } = resolveLevels(text, "auto");
  const word = face.shaper({ features: [...own, ...features], rightToLeft }).shape(text);
  const glyphs = glyphsOf(word);
  const length = (units: number): unknown => scaledPoint(Math.round(units * scale));
  return clustersOf(word)
    .flatMap(({ texts }) => texts)
    .map((components, index) => {
      const [id, , advance, xOffset, yOffset] = glyphs.subarray(GLYPH_STRIDE * index);
      const { top, bottom } = face.inkBounds(id);
      return {
        codepoint: id,
        components,
        advance: length(face.advance(id)),
        kernafter: length(advance - face.advance(id)),
        height: length(Math.max(0, top)),
        depth: length(Math.max(0, -bottom)),
        x_offset: length(xOffset),
        y_offset: length(yOffset),
        is_space: /^\s+$/.test(components),
        hyphenate: /^\p{L}/u.test(components),
      };
    });
}

export default [
  moduleMembers("font", {
    new: func({ face: faceOrFile, size: t.positiveDimension }, ({ face, size }) =>
      fontClass.wrap(createFont(face, size)),
    ),
    new_feature: func({ name: featureText }, ({ name }) => featureClass.wrap({ text: name })),
  }),
  classMembers(fontClass, {
    face: getter((font) => faceClass.wrap(font.face)),
    size: getter((font) => scaledPoint(font.size)),
    shape: method({ text: t.text, features: t.rest(t.oneOf(feature, t.array(feature))) }, (font, args, session) => {
      session.environment.budget.check(ATOM_BYTES * args.text.length);
      return atomsOf(font, args.text, args.features.flat());
    }),
  }),
];
