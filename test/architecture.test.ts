import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { expect, test } from "vitest";

const LAYERS =
  "main.ts cli preview server index.ts job bindings sandbox layouts edit markdown html css math frontend svg image backend font pdf data startup core public.d.ts".split(
    " ",
  );
const layerOf = (path) => LAYERS.indexOf(relative("src", path).split(sep)[0]);
const sources = readdirSync("src", { recursive: true })
  .filter((name) => name.endsWith(".ts"))
  .map((name) => join("src", name));

/** What each file imports, types included. */
const imports = new Map(
  sources.map((file) => [
    file,
    [...readFileSync(file, "utf8").matchAll(/(?:from |import\()"(\.[^"]+)"/g)]
      .map(([, target]) => join(dirname(file), target))
      .filter((target) => target.startsWith(`src${sep}`) && target !== file),
  ]),
);

test("imports point down the layers", () => {
  const upward = sources.flatMap((file) =>
    imports
      .get(file)
      .filter((target) => layerOf(target) < layerOf(file))
      .map((target) => `${file} → ${target}`),
  );
  expect(upward).toEqual([]);
});

test("every file belongs to a layer", () => {
  expect(sources.filter((file) => layerOf(file) < 0)).toEqual([]);
});

test("the backend has no circle of imports, not even through types", () => {
  const circles = [];
  const done = new Set();
  const visit = (file, path) => {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(" → "));
    else if (!done.has(file)) for (const target of imports.get(file) ?? []) visit(target, [...path, file]);
    done.add(file);
  };
  for (const file of sources) if (file.startsWith(join("src", "backend"))) visit(file, []);
  expect(circles).toEqual([]);
});

test("nodes know only colours, geometry and tags of the rest of the backend", () => {
  const inside = (folder) => (file) => file.startsWith(join("src", folder, sep));
  const known = sources
    .filter(inside("backend/node"))
    .flatMap((file) => imports.get(file))
    .filter((file) => inside("backend")(file) && !inside("backend/node")(file));
  const values = ["paint/color.ts", "paint/matrix.ts", "structure.ts"].map((name) => join("src/backend", name));
  expect(new Set(known)).toEqual(new Set(values));
  expect(values.flatMap((file) => imports.get(file)).filter(inside("backend"))).toEqual([]);
});
