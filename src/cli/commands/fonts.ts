import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { BagError } from "../../core/errors.ts";
import { type ListedFamily, listFamilies } from "../../frontend/fonts/listing.ts";
import { defineCommand } from "../command.ts";

export default defineCommand({
  usage: "fonts [name]",
  describe: "List the font families that can be used by name",
  options: {
    "font-dir": { value: "DIR", repeatable: true, describe: "More fonts to find by name" },
    json: { describe: "Print JSON, with the file, axes and features of each face" },
  },
  run([part = ""], values, { cwd, stdout }) {
    const folders = (values["font-dir"] ?? []).map((folder) => {
      if (existsSync(resolve(cwd, folder))) return resolve(cwd, folder);
      throw new BagError("file", `The font folder ${folder} does not exist`);
    });
    const families = listFamilies(folders, part);
    if (values.json) stdout.write(`${JSON.stringify(families, undefined, 2)}\n`);
    else if (families.length > 0) stdout.write(table(families));
    else stdout.write(`No font family has "${part}" in its name.\n`);
    return 0;
  },
});

function table(families: readonly ListedFamily[]): string {
  const width = families.reduce((widest, { name }) => Math.max(widest, name.length), 0);
  const lines = families.map(({ name, origin, faces }) => {
    const styles = new Set(faces.map((face) => face.style + (face.embedding === "restricted" ? " (restricted)" : "")));
    const features = [...new Set(faces.flatMap((face) => face.features))].sort();
    const more = features.length > 0 ? `  features: ${features.join(" ")}\n` : "";
    return `${name.padEnd(width)}  ${origin.padEnd("installed".length)}  ${[...styles].join(", ")}\n${more}`;
  });
  return lines.join("");
}
