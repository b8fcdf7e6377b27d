import { basename } from "node:path";
import { projectFiles, readProjectFile, writeDistFile } from "./project.ts";

/** The types of the Node API, and those of the script API with an index that pulls them all in. */
export function buildTypes(): void {
  const parts = ["src/public.d.ts", "src/job/api/pdf-types.d.ts", "runtime/types/edit-results.d.ts"].map(
    readProjectFile,
  );
  writeDistFile("index.d.cts", parts.map((text) => text.replace(/^(\/\/.*\n+|import [^;]+;\n+)+/, "")).join("\n"));
  writeDistFile("index.d.mts", 'export * from "./index.cjs";\n');
  const files = projectFiles("runtime/types", /\.d\.ts$/);
  for (const file of files) writeDistFile(`types/${basename(file)}`, readProjectFile(file));
  writeDistFile("types/index.d.ts", files.map((file) => `/// <reference path="./${basename(file)}" />\n`).join(""));
}
