import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { expect, test } from "vitest";

const LAYERS =
  "main.ts cli server index.ts job bindings sandbox layouts edit markdown html css math frontend svg image backend font pdf data startup core public.d.ts".split(
    " ",
  );
const layerOf = (path) => LAYERS.indexOf(relative("src", path).split(sep)[0]);
const sources = readdirSync("src", { recursive: true })
  .filter((name) => name.endsWith(".ts"))
  .map((name) => join("src", name));

test("imports point down the layers", () => {
  const upward = sources.flatMap((file) =>
    [...readFileSync(file, "utf8").matchAll(/(?:from |import\()"(\.[^"]+)"/g)]
      .map(([, target]) => join(dirname(file), target))
      .filter((target) => target.startsWith(`src${sep}`) && layerOf(target) < layerOf(file))
      .map((target) => `${file} → ${target}`),
  );
  expect(upward).toEqual([]);
});

test("every file belongs to a layer", () => {
  expect(sources.filter((file) => layerOf(file) < 0)).toEqual([]);
});
