// The style sheets and fonts of an XTS layout.

import { createStyler } from "../../css/styler.ts";
import type { Styler } from "../../css/styler-types.ts";
import { FontLibrary } from "../../frontend/fonts/library.ts";
import { Typesetter } from "../../frontend/typesetter.ts";
import { memberOptions } from "../../html/input/head.ts";
import type { Run } from "../run.ts";
import { CUTS, cutStyle, USUAL_FONTS, usualFileName } from "../text/fonts.ts";
import { withShrinkingRag } from "./breaks.ts";
import { withDefinedColors } from "./colors.ts";

/** Where XTS differs from a browser. */
const DEFAULTS = `
  html { font: 10pt sans; tab-size: 4; -bag-baseline: 0.8; -bag-word-space: 0.333; -bag-linebreak-hyphen-penalty: 200 }
  body { margin: 0; line-height: 1.2; hyphens: auto; font-variant-ligatures: no-common-ligatures }
  p { margin: 0 }
  p:empty::before { content: "\\a0" }
  a:any-link { color: inherit; text-decoration: none }
  h2 { margin: .75em 0 }
  h3 { margin: .83em 0 }
  h4, h5, blockquote, ul, ol, dl { font-size: 1em; margin-block: 1.5em }
  h6 { font-size: .75em }
  ul, ol { padding-left: 20pt }
ul { list-style-type: "• " }
  :is(p, ul, ol) :is(ul, ol) { margin-block: 0 }
  pre, code, tt, kbd, samp { font-size: inherit }
  table { border-spacing: 0 }
  td, th { padding: 0 }`;

/** Registers a file, or the font that stands in for it, as a member of a family. */
function addFace(run: Run, family: string, file: string, options: Parameters<FontLibrary["addFace"]>[2] = {}): void {
  const library = run.document.part(FontLibrary);
  const { family: opened, cut, scale } = run.fonts.open(file);
  const { face } = library.resolve({ families: [opened], size: 65536, stretch: 100, ...cutStyle(cut) }).primary;
  library.addFace(family, face, { ...options, sizeAdjust: scale * (options.sizeAdjust ?? 1) });
}

/** The file that a `local()` name such as "CrimsonPro Bold" stands for. */
function usualFile(name: string): string | undefined {
  const font = USUAL_FONTS.find((usual) => name.startsWith(`${usual.name} `));
  const cut = CUTS.find((known) => name === `${font?.name} ${known}`);
  return font && cut && usualFileName(font, cut);
}

function addUsualFonts(run: Run): void {
  for (const font of USUAL_FONTS) {
    for (const cut of CUTS) {
      const { weight, slant } = cutStyle(cut);
      addFace(run, font.alias, usualFileName(font, cut), { weight: [weight, weight], slant });
    }
  }
}

export function stylerOf(run: Run): Styler {
  const { environment, setup, settings, document } = run;
  const source = { name: setup.input.name, path: setup.input.path };
  const styler = createStyler({ environment, document: source });
  const features = settings.fontFeatures.map(
    (feature) => `"${feature.replace(/\W/g, "")}" ${Number(!feature.startsWith("-"))}`,
  );
  styler.addSheet(
    `@layer xts { ${DEFAULTS} body { font-feature-settings: ${features.join(", ") || "normal"} } }`,
    source,
  );
  for (const sheet of run.styles.sheets) styler.addSheet(withDefinedColors(sheet.text, run.colors), sheet);
  run.part(addUsualFonts);
  document.part(Typesetter).restyle = withShrinkingRag(environment.budget);
  for (const face of styler.fontFaces()) {
    const { family, sources } = face;
    const options = memberOptions(face);
    const usual = sources.map((each) => (each.kind === "local" ? usualFile(each.name) : undefined)).find(Boolean);
    const locations = sources.map((each) =>
      each.kind === "local"
        ? { local: each.name }
        : { location: setup.search.find(each.url, each.from) ?? each.url, from: each.from, place: each.place },
    );
    if (usual) addFace(run, family, usual, options);
    else document.part(FontLibrary).addSources(family, locations, options);
  }
  return styler;
}
