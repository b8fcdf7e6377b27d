import { lstatSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { assetPath } from "../../core/assets.ts";
import { BagError, messageOf } from "../../core/errors.ts";
import { suggestName } from "../../core/suggest.ts";
import { defineCommand } from "../command.ts";
import { TEMPLATES } from "../templates.ts";

type Files = Map<string, Uint8Array | string>;

const EDITOR_SETTINGS = {
  compilerOptions: {
    target: "es2023",
    lib: ["es2023"],
    module: "preserve",
    moduleDetection: "force",
    types: [],
    jsx: "react-jsx",
    jsxImportSource: "bag:jsx",
    strict: false,
  },
};

export default defineCommand({
  usage: "init [dir] [template]",
  describe: `Start a project from a template: ${[...TEMPLATES.keys()].join(", ")}`,
  options: {},
  run([dir = ".", given], _values, { cwd, stdout }) {
    // `bag init report` means a report, in a folder of that name.
    const name = given ?? (TEMPLATES.has(dir) ? dir : "script");
    const template = TEMPLATES.get(name);
    if (!template)
      throw new BagError("usage", `Unknown template "${name}"`, { hint: suggestName(name, TEMPLATES.keys()) });

    const folder = resolve(cwd, dir);
    const shown = (file: string): string => relative(cwd, join(folder, file)) || ".";
    const exists = (file: string): boolean =>
      attempt(dir, () => lstatSync(join(folder, file), { throwIfNoEntry: false })) !== undefined;
    const files = filesIn(assetPath(`templates/${name}`));
    const clashes = [...files.keys()].filter(exists);
    if (clashes.length > 0) {
      throw new BagError("file", `Nothing was written, since it would overwrite ${clashes.map(shown).join(", ")}`, {
        hint: `Name another folder, as in "bag init my-${name} ${name}".`,
      });
    }

    attempt(dir, () => mkdirSync(folder, { recursive: true }));
    for (const [file, content] of [...files, ...editorFiles()]) {
      const isKept = exists(file);
      if (!isKept) attempt(dir, () => writeFileSync(join(folder, file), content, { flag: "wx" }));
      stdout.write(`${isKept ? "Kept" : "Made"} ${shown(file)}\n`);
    }
    const move = folder === cwd ? "" : `cd ${/^[\w./-]+$/.test(dir) ? dir : JSON.stringify(dir)} && `;
    stdout.write(`\nTo build it, and again on each change:\n  ${move}bag --watch ${template.entry}\n`);
    return 0;
  },
});

function filesIn(folder: string): Files {
  return new Map(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]));
}

/** The script API's types are copied, since a project needs no `node_modules` in which an editor could find them. */
function editorFiles(): Files {
  const types = filesIn(assetPath("../types"));
  types.delete("index.d.ts");
  return new Map([
    ["bag.d.ts", [...types.values()].join("\n")],
    ["jsconfig.json", `${JSON.stringify(EDITOR_SETTINGS, undefined, 2)}\n`],
  ]);
}

function attempt<Result>(dir: string, action: () => Result): Result {
  try {
    return action();
  } catch (cause) {
    throw new BagError("file", `Cannot make a project in ${dir}: ${messageOf(cause)}`, {
      hint: "Name a folder that you may write to.",
      cause,
    });
  }
}
