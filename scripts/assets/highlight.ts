import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { transform } from "esbuild";
import library from "highlight.js";
import type { LanguageIndex } from "../../src/markdown/highlight.ts";
import { packageFolder, ROOT } from "../build/project.ts";
import type { AssetTask } from "./asset-task.ts";

/** Names that GitHub knows and the library does not. */
const MORE_ALIASES = { json5: "json", vue: "xml", svelte: "xml", "shell-session": "shell", node: "javascript" };
/** A few styles have a copyleft licence of their own, which their heading names. */
const SHARE_ALIKE = /BY-SA|ShareAlike/i;

async function writeLanguages(source: string, target: string): Promise<void> {
  const languages = library.listLanguages();
  const names: Record<string, string> = { ...MORE_ALIASES };
  const embedded: Record<string, string[]> = {};
  for (const name of languages) {
    const text = readFileSync(join(source, "lib/languages", `${name}.js`), "utf8");
    writeFileSync(join(target, `${name}.cjs`), (await transform(text, { minify: true, legalComments: "none" })).code);
    for (const alias of library.getLanguage(name)?.aliases ?? []) names[alias.toLowerCase()] = name;
    const inner = [...text.matchAll(/subLanguage: (\[[^\]]*\]|\S+)/g)].flatMap(
      ([, list]) => list.match(/[\w-]+/g) ?? [],
    );
    const known = languages.filter((language) => inner.includes(language));
    if (known.length > 0) embedded[name] = known;
  }
  for (const name of languages) names[name] = name;
  writeFileSync(join(target, "languages.json"), JSON.stringify({ names, embedded } satisfies LanguageIndex));
}

/** Only colours are wanted, and those of the whole block go to `pre`. A later folder wins where names clash. */
function writeStyles(source: string, target: string): void {
  const styles: Record<string, string> = {};
  for (const folder of ["styles/base16", "styles"]) {
    for (const file of readdirSync(join(source, folder)).filter((name) => name.endsWith(".min.css"))) {
      const css = readFileSync(join(source, folder, file), "utf8");
      const original = readFileSync(join(source, folder, file.replace(".min", "")), "utf8");
      if (css.includes("url(") || SHARE_ALIKE.test(original)) continue;
      styles[basename(file, ".min.css")] = css
        .replace(/\/\*.*?\*\//gs, "")
        .replace(/(?:pre )?code\.hljs\{[^}]*\}/g, "")
        .replace(/\.hljs(?![\w-])/g, "pre");
    }
  }
  writeFileSync(join(target, "styles.json"), JSON.stringify(styles));
}

export default {
  packages: ["highlight.js"],
  async run(folder) {
    const [source, target] = [join(ROOT, packageFolder("highlight.js")), join(folder, "highlight")];
    mkdirSync(target, { recursive: true });
    await writeLanguages(source, target);
    writeStyles(source, target);
  },
} satisfies AssetTask;
