// Reads the tables of docs/css.md.
import { readFileSync } from "node:fs";

const page = readFileSync(new URL("../../docs/css.md", import.meta.url), "utf8");

/** The code spans in each cell of each row of a section's table. */
export function tableOf(heading) {
  const lines = page.split(`\n## ${heading}\n`)[1].split("\n## ")[0].split("\n");
  const rows = lines.filter((line) => line.startsWith("|")).slice(2);
  return rows.map((row) =>
    row
      .split("|")
      .slice(1, 3)
      .map((cell) => [...cell.matchAll(/`([^`]+)`/g)].map((match) => match[1])),
  );
}

export function writtenOut(name) {
  if (!name.includes("*")) return [name];
  const places = name.endsWith("radius") ? "top-left top-right bottom-right bottom-left" : "top right bottom left";
  return places.split(" ").map((place) => name.replace("*", place));
}
