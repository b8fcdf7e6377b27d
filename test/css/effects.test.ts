// Each value that docs/css.md shows changes a printed page.
import { createHash } from "node:crypto";
import { ColorSpace } from "mupdf";
import { expect, test } from "vitest";
import { typeset } from "../html/typeset.ts";
import { tableOf, writtenOut } from "./manual.ts";
import { SCENES } from "./scenes.ts";
import { styled } from "./styled.ts";

/** The pixels, boxes and bookmarks of the pages, and what the viewer is told. */
function printed(body, css) {
  const { document, pages } = typeset(body, css).pdf;
  const hash = createHash("md5");
  const root = document.getTrailer().get("Root");
  for (const key of ["PageMode", "PageLayout", "OpenAction"]) hash.update(String(root.get(key)));
  hash.update(JSON.stringify(document.loadOutline(), ["title", "open", "down"]) ?? "");
  for (let index = 0; index < pages; index++) {
    const page = document.loadPage(index);
    const pixmap = page.toPixmap([1, 0, 0, 1, 0, 0], ColorSpace.DeviceRGB, false);
    hash.update(`${page.getBounds()}`).update(pixmap.getPixels());
    pixmap.destroy();
  }
  return hash.digest("hex");
}

const plain = new Map();

function hasEffect(scene, name, value) {
  const [body, css, selector = "#t"] = scene;
  if (!plain.has(scene)) plain.set(scene, printed(body, css));
  return printed(body, `${css} ${selector} { ${name}: ${value} }`) !== plain.get(scene);
}

const accepts = (name, value) => styled(`#a { ${name}: ${value} }`).warnings().length === 0;

test.each(
  tableOf("Properties")
    .filter(([, values]) => values.length > 0)
    .map(([names, values]) => [names[0], names, values]),
)("the values of %s", (first, names, values) => {
  const scenes = SCENES[first] ?? SCENES.text;
  const idle = values.filter((value) => {
    const takers = names.flatMap(writtenOut).filter((name) => accepts(name, value));
    return takers.length > 0 && !scenes.some((scene) => takers.some((name) => hasEffect(scene, name, value)));
  });
  expect(idle, "These change nothing in the scenes that scenes.ts has for their row").toEqual([]);
});
