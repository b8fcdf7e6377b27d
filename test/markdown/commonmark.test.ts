import spec from "commonmark-spec";
import { expect, test } from "vitest";
import { bag, makeFolder } from "../support/run.ts";

/** Takes out what bag adds: ids, figures around lone images, highlighting and typographic punctuation. */
const plain = (html) =>
  html
    .replace(/(<h\d) id="[^"]*"/g, "$1")
    .replace(/<figure>(.*?)<figcaption>.*?<\/figcaption>\n<\/figure>/gs, "<p>$1</p>")
    .replace(/<code class="language-.*?<\/code>/gs, (code) => code.replace(/<\/?span[^>]*>/g, ""))
    .replace(/[“”]|&quot;/g, '"')
    .replace(/[‘’]/g, "'")
    .replaceAll("…", "...")
    .replaceAll("—", "---")
    .replaceAll("–", "--")
    .replace("<blockquote>\n</blockquote>", "<blockquote></blockquote>");

/** An address without angle brackets is a link, as on GitHub. */
const AUTOLINKS = [602, 608, 611, 612];

test("--html gives the HTML of the CommonMark specification", { timeout: 120_000 }, async () => {
  const folder = makeFolder();
  const differing = [];
  for (const { markdown, html, number } of spec.tests) {
    const { stdout } = await bag(["-", "--input-format", "md", "--html"], {
      folder,
      stdin: markdown.replaceAll("→", "\t"),
    });
    if (plain(stdout) !== plain(html.replaceAll("→", "\t"))) differing.push(number);
  }
  expect(spec.tests.length).toBeGreaterThan(650);
  expect(differing).toEqual(AUTOLINKS);
});
