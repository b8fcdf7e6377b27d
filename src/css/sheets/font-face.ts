import type { Log } from "../../core/environment.ts";
import { originOf } from "../cascade/block.ts";
import { absoluteWeight, familyName, featureSettings, slant, stretch, variationSettings } from "../properties/font.ts";
import type { FontFaceRule, FontSource, Range } from "../style/font-face.ts";
import type { SheetSource } from "../styler-types.ts";
import type { RawRule } from "../syntax/rules.ts";
import { serialize } from "../syntax/tokens.ts";
import { url } from "../values/image.ts";
import type { Reader } from "../values/input.ts";
import { percent } from "../values/numeric.ts";
import { call, commaList, customName, either, keyword, map, several, string } from "../values/readers.ts";
import { readDescriptors } from "./descriptors.ts";

export const isReadableFormat = (format: string): boolean =>
  /^(?:woff2?|truetype|opentype|collection|ttf|otf)(?:-variations)?$/i.test(format);

const words = commaList(either(string, customName()));

/** A source, or none if its format is of no use. */
const fontSource: Reader<FontSource[]> = either(
  map(call({ local: familyName }), (name): FontSource[] => [{ kind: "local", name }]),
  map(url, (source, input): FontSource[] => {
    const formats = input.read(call({ format: words }));
    input.read(call({ tech: words }));
    return (formats ? formats.some(isReadableFormat) : !/\.(?:eot|svgz?)(?:[?#]|$)/i.test(source.url)) ? [source] : [];
  }),
);

function range(reader: Reader<number>): Reader<Range | "auto"> {
  return either(
    keyword("auto"),
    map(several(reader, 2), (ends): Range => [Math.min(...ends), Math.max(...ends)]),
  );
}

/** The tokenizer takes `U+1E00-1EFF` for numbers and names, so this reads the text: https://drafts.csswg.org/css-syntax-3/#urange */
const unicodeRange: Reader<Range[]> = (input) => {
  input.position = input.tokens.length;
  const ranges: Range[] = [];
  for (const text of serialize(input.tokens).split(",")) {
    const match = /^u\+([\da-f?]{1,6})(?:-([\da-f]{1,6}))?$/i.exec(text.trim());
    if (!match) return undefined;
    const [least, most] = [match[1].replaceAll("?", "0"), match[2] ?? match[1].replaceAll("?", "f")].map((hex) =>
      Number.parseInt(hex, 16),
    );
    if (least > most) return undefined;
    ranges.push([least, Math.min(most, 0x10ffff)]);
  }
  return ranges;
};

const unlessAuto = <Value>(value: Value | "auto" | undefined): Value | undefined =>
  value === "auto" ? undefined : value;

/** https://drafts.csswg.org/css-fonts-4/#font-face-rule */
export function readFontFace(rule: RawRule, source: SheetSource, log: Log): FontFaceRule | undefined {
  const readers = {
    "font-family": familyName,
    src: commaList(fontSource),
    "font-weight": range(absoluteWeight),
    "font-stretch": range(stretch),
    "font-width": range(stretch),
    "font-style": either(keyword("auto"), slant),
    "unicode-range": unicodeRange,
    "font-feature-settings": featureSettings,
    "font-variation-settings": variationSettings,
    "font-variant": keyword("normal"),
    "size-adjust": percent,
  };
  const found = readDescriptors(rule, readers, source, log);
  const { place } = originOf(source, rule.line);
  const family = found["font-family"];
  const sources = found.src?.flat() ?? [];
  // Word lists the installed fonts that a document uses in such rules.
  if (!found.src && /\b(?:panose-1|mso-font-)/i.test(serialize(rule.body ?? []))) return undefined;
  if (family === undefined || sources.length === 0) {
    const hint = 'It needs a "font-family" and a "src" with a TrueType, OpenType, WOFF or WOFF2 font.';
    log.warn("An @font-face rule names no font that can be used", { place, hint });
    return undefined;
  }
  return {
    family,
    sources,
    weight: unlessAuto(found["font-weight"]),
    stretch: unlessAuto(found["font-width"] ?? found["font-stretch"]),
    style: unlessAuto(found["font-style"]),
    unicodeRange: found["unicode-range"],
    features: found["font-feature-settings"] ?? {},
    variations: found["font-variation-settings"] ?? {},
    sizeAdjust: (found["size-adjust"] ?? 100) / 100,
    place,
  };
}
