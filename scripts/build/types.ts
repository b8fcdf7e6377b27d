import { basename } from "node:path";
import { projectFiles, readProjectFile, writeDistFile } from "./project.ts";

/** The types of the Node API, and those of the script API with an index that pulls them all in. */
export function buildTypes(): void {
  writeDistFile("index.d.cts", readProjectFile("src/public.d.ts").replace(/^\/\/.*\n+/, ""));
  writeDistFile("index.d.mts", 'export * from "./index.cjs";\n');
  const files = projectFiles("runtime/types", /\.d\.ts$/);
  for (const file of files) writeDistFile(`types/${basename(file)}`, readProjectFile(file));
  writeDistFile("types/index.d.ts", files.map((file) => `/// <reference path="./${basename(file)}" />\n`).join(""));
}
