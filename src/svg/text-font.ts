// The font that a style asks for.
import type { TextFont } from "./context.ts";
import type { Style } from "./style.ts";
import { parseLength } from "./values.ts";

const STRETCHES = new Map([
  ["ultra-condensed", 50],
  ["extra-condensed", 62.5],
  ["condensed", 75],
  ["semi-condensed", 87.5],
  ["semi-expanded", 112.5],
  ["expanded", 125],
  ["extra-expanded", 150],
  ["ultra-expanded", 200],
]);

export const isVertical = ({ inherited }: Style): boolean => /^(?:tb|vertical)/.test(inherited["writing-mode"] ?? "");

export function fontOf(style: Style, runsDown: boolean): TextFont {
  const { inherited, fontSize } = style;
  const [stretch = "", slant] = [inherited["font-stretch"], inherited["font-style"]];
  const ems = (text: string | undefined): number => (parseLength(text, fontSize, fontSize) ?? 0) / fontSize;
  const families = inherited["font-family"]?.split(",") ?? [];
  const settings = inherited["font-feature-settings"]?.matchAll(/["'](\w{4})["']\s*(\d+|off)?/g) ?? [];
  const features = [...settings].map(([, tag, value = "1"]) => `${tag}=${Number(value) || 0}`);
  return {
    families: families.map((family) => family.replace(/["']/g, "").trim()).filter(Boolean),
    weight: Number(inherited["font-weight"] ?? 400),
    slant: slant === "italic" || slant === "oblique" ? slant : "normal",
    stretch: STRETCHES.get(stretch) ?? parseLength(stretch, 100) ?? 100,
    smallCaps: inherited["font-variant"] === "small-caps",
    features: inherited["font-kerning"] === "none" ? ["kern=0", ...features] : features,
    language: inherited.lang,
    orientation: runsDown ? orientationOf(style) : undefined,
    letterSpacing: ems(inherited["letter-spacing"]),
    wordSpacing: ems(inherited["word-spacing"]),
  };
}

function orientationOf({ inherited }: Style): TextFont["orientation"] {
  const [given, angle] = [
    inherited["text-orientation"],
    Number.parseFloat(inherited["glyph-orientation-vertical"] ?? ""),
  ];
  if (given === "upright" || given === "sideways") return given;
  return angle === 0 ? "upright" : angle === 90 ? "sideways" : "mixed";
}
