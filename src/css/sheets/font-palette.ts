// https://drafts.csswg.org/css-fonts-4/#font-palette-values
import { toRgb } from "../../backend/paint/color.ts";
import type { Log } from "../../core/environment.ts";
import type { FontPaletteRule } from "../style/font-face.ts";
import type { SheetSource } from "../styler-types.ts";
import type { RawRule } from "../syntax/rules.ts";
import { color } from "../values/color.ts";
import { integerFrom } from "../values/numeric.ts";
import { commaList, customName, either, keyword, map, several, string } from "../values/readers.ts";
import { readDescriptors } from "./descriptors.ts";

const override = map(integerFrom(0), (entry, input) => {
  const own = input.read(color);
  return own && ([entry, [...toRgb(own).components, own.alpha]] as const);
});

const READERS = {
  "font-family": commaList(
    either(
      string,
      map(several(customName()), (words) => words.join(" ")),
    ),
  ),
  "base-palette": either(keyword("light", "dark"), integerFrom(0)),
  "override-colors": commaList(override),
};

export function readFontPalette(rule: RawRule, source: SheetSource, log: Log): FontPaletteRule {
  const values = readDescriptors(rule, READERS, source, log);
  const name = rule.prelude.find(({ type }) => type === "ident")?.text ?? "";
  const overrides = new Map<number, readonly number[]>(values["override-colors"]);
  return { name, families: values["font-family"] ?? [], base: values["base-palette"] ?? 0, overrides };
}
