// A very long document is folded. Here its length lies in a template, so the same few pages show either way.
import { expect, it } from "vitest";
import { parseHtml } from "../../src/html/input/parse.ts";
import { runHtml } from "../support/run.ts";

const FILLER = "x".repeat(5_000_000) + "<p></p>".repeat(2000);
/** More than stay unfolded at a time. */
const COUNT = 140;
const repeat = (make, count = COUNT) => Array.from({ length: count }, (_, at) => make(at)).join("\n");
const page = (css, body, filler) => `<!doctype html><html lang="en"><title>Long</title>
  <style>@page { size: 400px 500px; margin: 20px } body { font: 9px/11px serif } ${css}</style>
  ${body}<template>${filler}</template>`;

async function both(css, body, options = {}) {
  const env = { SOURCE_DATE_EPOCH: "1" };
  const plain = await runHtml(page(css, body, ""), { env, ...options });
  const folded = await runHtml(page(css, body, FILLER), { env, ...options });
  expect(folded.exitCode).toBe(0);
  expect(folded.read("main.pdf").equals(plain.read("main.pdf"))).toBe(true);
  expect(folded.warnings).toEqual(plain.warnings);
  expect(folded.stdout).toBe(plain.stdout);
  return folded;
}

const ROWS = `<table><thead><tr><th>A<th>B<th>C</thead>${repeat(
  (at) => `<tr><td class="n" id="r${at}">${at}</td>
    <td>éŁ <b>x<i>y</i></b>${at === 7 ? "<div class=f><p>a<br>b<br>c<br>d<p>e</div>".repeat(12) : ""}</td>
    <td><a href="#r${(at * 7) % COUNT}">to</a>${at === 90 ? "<img src=none.png alt=gone><u class=odd>!</u>" : ""}</td></tr>`,
)}</table>`;
const ROW_STYLES = `tr:nth-last-child(3n) td:last-child, tr:has(u) ~ tr td + td { color: red } .odd { colour: red }
  tr { counter-increment: row } .n::before { content: counter(row) ". " } .f { display: flex }
  a::after { content: " " target-counter(attr(href), page) " " target-text(attr(href)) }`;

it("folds the rows of a long document, and gives each reading the same content", () => {
  const { root } = parseHtml(page("", ROWS, FILLER), (line) => ({ file: "a.html", line }));
  const rows = root.children.at(-1).children[0].children[1].children.filter(({ name }) => name === "tr");
  const first = rows[1].children;
  const facts = (cells) => cells.map(({ name, line, attributes, parent }) => [name, line, attributes, parent]);
  for (const row of rows) expect(row.fold.open().children).toBe(row.children);
  for (const row of rows.slice(2)) expect(row.children[0].name).toBe("td");
  expect(rows[1].children).not.toBe(first);
  expect(facts(rows[1].children)).toEqual(facts(first));
});

it("sets a folded table as any other: selectors, counters, references, broken cells, tags and messages", async () => {
  const { pdf, warnings } = await both(ROW_STYLES, ROWS, { args: ["--format", "PDF/UA"] });
  expect(pdf.text(pdf.pages - 1)).toContain("140. 139");
  const line = page(ROW_STYLES, ROWS, "").split("none.png")[0].split("\n").length;
  expect(warnings.find(({ message }) => message.includes("none.png")).place.line).toBe(line);
});

it("shows a companion the same elements, and finds the size of a container", async () => {
  const script = `frontend.add_callback("post_element", "log", (element) => {
    if (element.id) console.log(element.tag_name, element.id, element.classes, element.text_content);
  });`;
  const rows = repeat((at) => `<tr><td id="c${at}" class="a b">x <b>${at}</b><td>y`);
  const css = `#c5 { display: block; width: 50px; container-type: inline-size }
    @container (width < 60px) { b { color: blue } }`;
  const { stdout } = await both(css, `<table>${rows}</table>`, { files: { "main.js": script } });
  expect(stdout).toMatch(/^td c139 .* x 139$/m);
});

it("stops parsing when the job is over its limits", () => {
  let left = 50;
  const budget = {
    check() {
      if (--left === 0) throw new Error("Over the limit");
    },
  };
  expect(() => parseHtml("<br>".repeat(100), () => ({ file: "a.html" }), budget)).toThrow("Over the limit");
});

it("sets folded blocks as any others, with what leaves them", async () => {
  const css = `.card { position: relative; border: 1px solid } s { position: absolute; right: 0 } fn { font-size: 6px }
    h3 { string-set: head content(); margin: 0 } @page { @top-center { content: string(head) } }
    main::first-letter { color: red } .wrap { display: flex; flex-wrap: wrap } .wrap > * { width: 24% }`;
  const card = (at) => `<div class="${at % 9 ? "card" : ""}"><h3>H${at}${at % 40 ? "" : "<fn>note</fn>"}</h3>
    <li><b>b</b></li><s>${at}</s></div>`;
  const { pdf } = await both(css, `<main>${repeat(card, 20)}</main><div class=wrap>${repeat(card)}</div>`);
  expect(pdf.text(pdf.pages - 1)).toContain("H139");
});
