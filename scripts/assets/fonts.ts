import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSfnt } from "../../src/font/sfnt.ts";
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

export default {
  packages: BUNDLED_FAMILIES.map(({ name }) => originOf(name).package),
  run(folder) {
    mkdirSync(join(folder, "fonts"), { recursive: true });
    for (const { name, styles } of BUNDLED_FAMILIES) {
      const origin = originOf(name);
      const source = join(ROOT, packageFolder(origin.package));
      copyFileSync(join(source, origin.licence), join(folder, "fonts", `${name.replaceAll(" ", "")}-LICENSE.txt`));
      for (const style of styles) {
        const bytes = readFileSync(join(source, origin.file(style)));
        // Unpacked here, it costs no time in a run.
        writeFileSync(
          join(folder, bundledFileName(name, style)),
          isWoff(bytes) ? buildSfnt(unpackWoff(bytes)[0]()) : bytes,
        );
      }
    }
  },
} satisfies AssetTask;
