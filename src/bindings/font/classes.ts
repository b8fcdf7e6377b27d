// The classes that bag:font, bag:textshape, bag:node and bag:pdf have in common.
import { isFeature } from "../../font/shaper.ts";
import type { Face, Font } from "../../font/types.ts";
import { hostClass } from "../../sandbox/binding.ts";
import * as t from "../../sandbox/types.ts";

export const faceClass = hostClass<Face>("Face");
export const fontClass = hostClass<Font>("Font");
export const featureClass = hostClass<{ readonly text: string }>("Feature");

export const featureText = t.map(t.string, (text) => {
  if (isFeature(text)) return text;
  throw new t.Mismatch(`"${text}" is not an OpenType feature`, 'Write "smcp" or "+smcp", "-liga", or "salt=2".');
});

/** A Feature or its text. */
export const feature: t.Type<string> = t.oneOf(
  t.map(featureClass, ({ text }) => text),
  featureText,
);
