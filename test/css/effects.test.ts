// Each value that docs/css.md shows changes a printed page.
import { createHash } from "node:crypto";
import { ColorSpace } from "mupdf";
import { expect, test } from "vitest";
import { expand } from "../../src/css/cascade/expand.ts";
import { tokenize } from "../../src/css/syntax/tokens.ts";
import { typeset } from "../html/typeset.ts";
import { tableOf, writtenOut } from "./manual.ts";
import { SCENES } from "./scenes.ts";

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

/** The dictionary that the manual names. */
const PATTERNS = `url("data:text/plain,${encodeURIComponent("UTF-8\n1z\n1t\n")}")`;

function hasEffect(scene, name, written) {
  const value = written.replace(/url\(\w+\.dic\)/, PATTERNS);
  const [body, css, selector = "#t"] = scene;
  if (!plain.has(scene)) plain.set(scene, printed(body, css));
  return printed(body, `${css} ${selector} { ${name}: ${value} }`) !== plain.get(scene);
}

const accepts = (name, value) =>
  expand(name, tokenize(value), { from: undefined, place: { file: "" }, builtIn: false });

test.each(
  tableOf("Properties")
    .filter(([, values]) => values.length > 0)
    .map(([names, values]) => [names[0], names, values]),
)("the values of %s", (first, names, values) => {
  const scenes = SCENES[first] ?? SCENES.text;
  // The values of a row come in the order of its properties, so what has worked last is tried first.
  const pairs = scenes.flatMap((scene) => names.flatMap(writtenOut).map((name) => [scene, name]));
  let last = 0;
  const idle = values.filter((value) => {
    const order = pairs.map((_, at) => (last + at) % pairs.length).filter((at) => accepts(pairs[at][1], value));
    const found = order.find((at) => hasEffect(...pairs[at], value));
    last = found ?? last;
    return order.length > 0 && found === undefined;
  });
  expect(idle, "These change nothing in the scenes that scenes.ts has for their row").toEqual([]);
});
