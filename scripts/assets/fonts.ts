import { copyFileSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { BUNDLED_FAMILIES, bundledFileName } from "../../src/frontend/fonts/bundled.ts";
import { packageFolder, ROOT } from "../build/project.ts";
import type { AssetTask } from "./asset-task.ts";

const WEIGHT_NAMES: Record<number, string> = { 300: "Light", 400: "Regular", 600: "SemiBold", 700: "Bold" };

const packageOf = (family: string): string => `@expo-google-fonts/${family.toLowerCase().replaceAll(" ", "-")}`;

export default {
  packages: BUNDLED_FAMILIES.map(({ name }) => packageOf(name)),
  run(folder) {
    mkdirSync(join(folder, "fonts"), { recursive: true });
    for (const { name, styles } of BUNDLED_FAMILIES) {
      const source = join(ROOT, packageFolder(packageOf(name)));
      const stem = name.replaceAll(" ", "");
      copyFileSync(join(source, "LICENSE_FONT"), join(folder, "fonts", `${stem}-LICENSE.txt`));
      for (const style of styles) {
        const variant = `${style.weight}${WEIGHT_NAMES[style.weight]}${style.italic ? "_Italic" : ""}`;
        copyFileSync(join(source, variant, `${stem}_${variant}.ttf`), join(folder, bundledFileName(name, style)));
      }
    }
  },
} satisfies AssetTask;
