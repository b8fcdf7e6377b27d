import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { copyGlyph } from "../../src/font/glyf.ts";
import { buildSfnt, rangesOf, readDirectory, readTables, requireTable } from "../../src/font/sfnt.ts";
import { isWoff, unpackWoff } from "../../src/font/woff.ts";
import { BUNDLED_FAMILIES, type BundledStyle, bundledFileName } from "../../src/frontend/fonts/bundled.ts";
import { packageFolder, ROOT } from "../build/project.ts";
import type { AssetTask } from "./asset-task.ts";

interface Origin {
  readonly package: string;
  readonly licence: string;
  file(style: BundledStyle): string;
}

const WEIGHT_NAMES: Record<number, string> = { 300: "Light", 400: "Regular", 600: "SemiBold", 700: "Bold" };

const OTHER_ORIGINS: Record<string, Origin> = {
  "DejaVu Sans": {
    package: "dejavu-fonts-ttf",
    licence: "LICENSE",
    file: ({ weight }) => `ttf/DejaVuSans${weight === 700 ? "-Bold" : ""}.ttf`,
  },
  "Twemoji Mozilla": { package: "twemoji-colr-font", licence: "LICENSE", file: () => "twemoji.woff2" },
};

function originOf(family: string): Origin {
  const file = ({ weight, italic }: BundledStyle): string => {
    const variant = `${weight}${WEIGHT_NAMES[weight]}${italic ? "_Italic" : ""}`;
    return `${variant}/${family.replaceAll(" ", "")}_${variant}.ttf`;
  };
  const name = `@expo-google-fonts/${family.toLowerCase().replaceAll(" ", "-")}`;
  return OTHER_ORIGINS[family] ?? { package: name, licence: "LICENSE_FONT", file };
}

/** Hints are never embedded, and are a third of these fonts. */
function withoutHints(font: Buffer): Buffer {
  const tables = new Map(readTables(rangesOf(font), readDirectory(rangesOf(font), 0)));
  const [head, loca, glyf] = ["head", "loca", "glyf"].map((tag) => Buffer.from(requireTable(tables, tag, 0)));
  const isLong = head.readUInt16BE(50) === 1;
  const offset = (glyph: number): number => (isLong ? loca.readUInt32BE(4 * glyph) : 2 * loca.readUInt16BE(2 * glyph));
  const glyphs = Array.from({ length: loca.length / (isLong ? 4 : 2) - 1 }, (_, glyph) =>
    copyGlyph(glyf.subarray(offset(glyph), offset(glyph + 1)), (same) => same),
  );
  const offsets = Buffer.alloc(4 * (glyphs.length + 1));
  for (const [at, { length }] of glyphs.entries())
    offsets.writeUInt32BE(offsets.readUInt32BE(4 * at) + length, 4 * at + 4);
  head.writeUInt16BE(1, 50);
  for (const tag of ["cvt ", "fpgm", "prep"]) tables.delete(tag);
  return buildSfnt(tables.set("head", head).set("loca", offsets).set("glyf", Buffer.concat(glyphs)));
}

export default {
  packages: BUNDLED_FAMILIES.map(({ name }) => originOf(name).package),
  run(folder) {
    mkdirSync(join(folder, "fonts"), { recursive: true });
    for (const { name, styles, isTwin } of BUNDLED_FAMILIES) {
      const origin = originOf(name);
      const source = join(ROOT, packageFolder(origin.package));
      copyFileSync(join(source, origin.licence), join(folder, "fonts", `${name.replaceAll(" ", "")}-LICENSE.txt`));
      for (const style of styles) {
        const bytes = readFileSync(join(source, origin.file(style)));
        // Unpacked here, it costs no time in a run.
        const font = isWoff(bytes) ? buildSfnt(unpackWoff(bytes)[0]()) : bytes;
        writeFileSync(join(folder, bundledFileName(name, style)), isTwin ? withoutHints(font) : font);
      }
    }
  },
} satisfies AssetTask;
