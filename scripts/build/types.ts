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
  // Declared a second time, the web's globals would clash with the DOM's and Node's types in the same project.
  const references = files
    .map((file) => basename(file))
    .map((name) => `/// <reference ${name === "web.d.ts" ? 'lib="dom"' : `path="./${name}"`} />\n`);
  writeDistFile("types/index.d.ts", references.join(""));
  writeDistFile("jsx-runtime.d.cts", '/// <reference path="./types/index.d.ts" />\nexport * from "bag:jsx";\n');
}
