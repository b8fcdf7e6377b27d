// From esbuild's chunks to the files that `loadBundle` runs.
import { basename } from "node:path";
import type { Metafile, OutputFile } from "esbuild";
import { withLazyConstants } from "./lazy-constants.ts";
import { takeApart } from "./module-to-function.ts";
import { BUNDLE_END, BUNDLE_START, writeDistFile } from "./project.ts";

/**
 * esbuild makes a chunk for each set of parts that share a file, so a plain run would load dozens, each with a code cache
 * of its own. The chunks of such runs go into three files instead.
 */
function packsOf({ outputs }: Metafile): Map<string, string> {
  const chunksOf = (...entries: string[]): Set<string> => {
    const chunks = new Set(
      Object.keys(outputs).filter((name) => entries.some((entry) => outputs[name].entryPoint?.endsWith(entry))),
    );
    for (const name of chunks) {
      for (const { path, kind } of outputs[name].imports)
        if (kind === "import-statement" && path in outputs) chunks.add(path);
    }
    return chunks;
  };
  const always = chunksOf("src/main.ts");
  const script = chunksOf("modes/script.ts", "bindings/common");
  const html = chunksOf("modes/html.ts");
  const packOf = (name: string): string => (!html.has(name) ? "script" : script.has(name) ? "engine" : "html");
  const packed = [...script, ...html].filter((name) => !always.has(name));
  return new Map(packed.map((name) => [basename(name), packOf(name)]));
}

export function writeChunks(files: readonly OutputFile[], metafile: Metafile): void {
  const packs = packsOf(metafile);
  const load = (specifier: string): string => {
    const name = specifier.slice("./".length);
    if (!specifier.startsWith("./")) return `require("${specifier}")`;
    return packs.has(name) ? `loadBundle("code/${packs.get(name)}.cjs")("${name}")` : `loadBundle("code/${name}")`;
  };
  const members = new Map<string, string[]>();
  for (const { path, text } of files) {
    const name = basename(path);
    const pack = packs.get(name);
    // The parentheses make V8 compile a function at once, and not scan it first.
    const chunk = `(function(){${bodyOf(text, load)}})`;
    if (pack) members.set(pack, [...(members.get(pack) ?? []), `"${name}":${chunk}`]);
    else writeBundle(name, `module.exports=${chunk}();`);
  }
  for (const [pack, chunks] of members) {
    writeBundle(`${pack}.cjs`, `const made={},chunks={${chunks}};module.exports=(name)=>made[name]??=chunks[name]();`);
  }
}

function bodyOf(chunk: string, load: (specifier: string) => string): string {
  if (/\b__esm\(/.test(chunk)) throw new Error("Load the project's own files with import(), not require()");
  const { body, result } = takeApart(withLazyConstants(chunk), load);
  return `${body}\nreturn ${result};`
    .replace(/\bloadNow\(import\("(\.\/[\w.-]+\.cjs)"\)\)/g, (_, specifier) => load(specifier))
    .replace(/\bimport\("(\.\/[\w.-]+\.cjs|node:[\w/]+)"\)/g, (_, specifier) => `(async () => ${load(specifier)})()`);
}

/** Text that is all ASCII needs no decoding and half the memory. esbuild escapes all but regular expressions. */
function writeBundle(name: string, code: string): void {
  const ascii = code.replace(/[^\0-\x7F]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  writeDistFile(`code/${name}`, `${BUNDLE_START}"use strict";${ascii}${BUNDLE_END}`);
}
