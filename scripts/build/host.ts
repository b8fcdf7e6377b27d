import { join } from "node:path";
import { build } from "esbuild";
import { bundledPackages, DIST, NODE_BUNDLE } from "./project.ts";

/** Bundles all of `src/` into one file. Returns the folders of the packages in it. */
export async function buildHost(): Promise<string[]> {
  const { metafile } = await build({
    ...NODE_BUNDLE,
    entryPoints: ["src/core/assets.ts"],
    outfile: join(DIST, "main.cjs"),
    define: { bundleFolder: "__dirname", "import.meta.url": "__filename" },
  });
  return bundledPackages(metafile);
}
