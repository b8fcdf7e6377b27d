// Colours, fonts, text formats and style sheets.
import { type Color, cmyk, gray, rgb } from "../../backend/paint/color.ts";
import { parseColor } from "../../backend/paint/parse-color.ts";
import { clamp } from "../../core/numbers.ts";
import { numberOf } from "../../data/xpath/values.ts";
import { Hyphenation } from "../../frontend/hyphenation/library.ts";
import { contentOf } from "../content.ts";
import type { Command } from "../language/command.ts";
import type { Handler, Handlers, Run } from "../run.ts";
import { CUTS, type Cut, DEFAULT_WORD_SPACE } from "../text/fonts.ts";
import { PLAIN_FORMAT, type TextFormat } from "../text/formats.ts";
import { languageTag } from "../text/languages.ts";

function colorOf(command: Command, run: Run): Color {
  const model = command.choice("model", ["cmyk", "rgb", "RGB", "gray", "spotcolor"]);
  const part = (name: string): number => clamp((command.number(name) ?? 0) / (model === "RGB" ? 255 : 100), 0, 1);
  const inks = (): ReturnType<typeof cmyk> => cmyk(part("c"), part("m"), part("y"), part("k"));
  if (model === "gray") return gray(part("g"));
  if (model === "cmyk") return inks();
  if (model === "rgb" || model === "RGB") return rgb(part("r"), part("g"), part("b"));
  if (model === undefined)
    return (
      command.read("value", 'a colour such as "#fa5"', parseColor) ??
      command.fail('DefineColor needs a "model" or a "value"')
    );
  const name = command.text("colorname") ?? command.required("name");
  const hasInks = [..."cmyk"].some((ink) => command.has(ink));
  if (!hasInks)
    run.warn(`The spot colour "${name}" prints with its ink, but shows as grey on a screen`, "Give its c, m, y and k.");
  return { space: "spot", name, tint: 1, alternate: hasInks ? inks() : cmyk(0, 0, 0, 0.5), alpha: 1 };
}

const ALIGNMENTS = {
  justified: "justify",
  leftaligned: "left",
  rightaligned: "right",
  centered: "center",
  start: "start",
  end: "end",
} as const;

function formatOf(command: Command): TextFormat {
  const length = (name: string): number => command.length(name) ?? 0;
  const least = (name: string): number =>
    command.read(
      name,
      "yes, no or a number",
      (text) => ({ yes: 1, no: 2 })[text] ?? [numberOf(text)].find((lines) => lines >= 1),
    ) ?? 2;
  return {
    name: command.required("name"),
    align: command.pick("alignment", ALIGNMENTS) ?? PLAIN_FORMAT.align,
    indent: length("indentation"),
    indentedRows: clamp(command.number("rows") ?? 1, -1000, 1000),
    marginTop: length("margin-top"),
    marginAtTop: command.length("margin-top-box-start"),
    marginBottom: length("margin-bottom"),
    borderTop: length("border-top"),
    borderBottom: length("border-bottom"),
    paddingTop: length("padding-top"),
    columnPadding: length("column-padding-top"),
    breaksBelow: command.flag("break-below") ?? true,
    orphans: least("orphan"),
    widows: least("widow"),
    lastLine: (command.number("fill-last-line") ?? 0) / 100,
    hyphenates: command.flag("hyphenate") ?? true,
    hyphen: command.text("hyphenchar"),
    tabsStretch: command.choice("tab", ["space", "hspace"]) === "hspace",
    htmlSpacing: command.choice("html-vertical-spacing", ["all", "inner", "off"]) ?? "off",
  };
}

export const featuresIn = (command: Command): string[] =>
  command
    .text("features")
    ?.split(/[\s,]+/)
    .filter(Boolean) ?? [];

/** In thousandths. */
export function shareIn(command: Command, name: string): number | undefined {
  const value = command.number(name);
  return value === undefined ? undefined : clamp(value / 1000, 0, 0.5);
}

interface FontPart {
  readonly kind: Cut | "Fallback";
  readonly name: string;
}

const fontPart =
  (kind: FontPart["kind"], attribute: string): Handler =>
  (command, _run, out) =>
    void out.push({ kind, name: command.required(attribute) } satisfies FontPart);

const fontPartsIn = (command: Command, run: Run): FontPart[] =>
  run.content(command).flatMap((item) => contentOf<FontPart>(item) ?? []);

/** The commands of XTS whose HTML elements have other names. */
const HTML_NAMES: Readonly<Record<string, string>> = { paragraph: "p", textblock: "body", tablehead: "thead" };
const COMMAND_SELECTOR = /(?<![\w.#"'-])(?:paragraph|textblock|tablehead)(?![\w-])(?=[^{};]*\{)/gi;

const withHtmlNames = (css: string): string => css.replace(COMMAND_SELECTOR, (name) => HTML_NAMES[name.toLowerCase()]);

export const DEFINITIONS: Handlers = {
  DefineColor(command, run) {
    const color = colorOf(command, run);
    const alpha = color.alpha * clamp((command.number("alpha") ?? 100) / 100, 0, 1);
    run.colors.defined.set(command.required("name"), {
      ...color,
      alpha,
      overprint: command.flag("overprint") || undefined,
    });
  },
  DefineTextformat: (command, run) => void run.formats.set(command.required("name"), formatOf(command)),
  LoadFontfile(command, run) {
    const name = command.required("name");
    run.fonts.aliases.delete(name);
    run.fonts.files.set(name, {
      files: [command.required("filename"), ...fontPartsIn(command, run).map((part) => part.name)],
      features: [
        ...(command.flag("oldstylefigures") ? ["onum"] : []),
        ...(command.flag("smallcaps") ? ["smcp"] : []),
        ...featuresIn(command),
      ],
      ligates: command.pick("mode", { harfbuzz: false, fontforge: true }),
      space: (command.number("space") ?? 100 * DEFAULT_WORD_SPACE) / 100,
      protrusion: shareIn(command, "marginprotrusion") ?? 0,
      stretch: shareIn(command, "stretch"),
      shrink: shareIn(command, "shrink"),
      step: shareIn(command, "step") || undefined,
      place: command.place,
    });
  },
  Fallback: fontPart("Fallback", "filename"),
  ...Object.fromEntries(CUTS.map((cut) => [cut, fontPart(cut, "fontface")])),
  DefineFontalias: (command, run) =>
    void run.fonts.aliases.set(command.required("alias"), command.required("existing")),
  DefineFontfamily(command, run) {
    const [size = 0, leading = 0] = [command.length("fontsize"), command.length("leading")];
    if (size <= 0 || leading < 0) command.fail("A font family needs a size above 0, and a leading that is not below 0");
    run.fonts.families.set(command.required("name"), {
      size,
      leading,
      cuts: Object.fromEntries(fontPartsIn(command, run).map(({ kind, name }) => [kind, name])),
      scriptSize: command.length("scriptsize"),
      superscriptShift: command.length("superscriptshift"),
      subscriptShift: command.length("subscriptshift"),
      place: command.place,
    });
  },
  Hyphenation(command, run) {
    const words = command.element.textContent?.split(/\s+/).filter(Boolean) ?? [];
    run.document.part(Hyphenation).addExceptions(languageTag(command.text("language")) ?? run.settings.language, words);
  },
  Stylesheet(command, run) {
    const { search, input } = run.setup;
    const file = command.text("filename");
    const { file: name = input.name, line } = command.place ?? {};
    const sheet =
      file === undefined
        ? { text: command.element.textContent ?? "", name, path: input.path, line }
        : run.styles.read(search.read(file, "style sheet"));
    const namesCommands = command.choice("scope", ["layout", "data"]) === "layout";
    run.styles.add(namesCommands ? { ...sheet, text: withHtmlNames(sheet.text) } : sheet);
  },
};
