import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { packageFolder, projectFiles, ROOT } from "../build/project.ts";
import type { AssetTask } from "./asset-task.ts";

const PAGE = "src/preview/page";

export default {
  packages: ["pdfjs-dist"],
  sources: projectFiles(PAGE, /\.\w+$/),
  run(folder) {
    const target = join(folder, "preview");
    const options = { bundle: true, minify: true, format: "esm", legalComments: "none", logLevel: "error" } as const;
    buildSync({ ...options, absWorkingDir: ROOT, entryPoints: [`${PAGE}/main.ts`], outdir: target });
    for (const name of ["index.html", "style.css"]) copyFileSync(join(ROOT, PAGE, name), join(target, name));
    copyFileSync(join(ROOT, packageFolder("pdfjs-dist"), "build/pdf.worker.min.mjs"), join(target, "pdf.worker.js"));
  },
} satisfies AssetTask;
