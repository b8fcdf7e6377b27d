import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { bag, run } from "../support/run.ts";

const SQUARE =
  '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><rect width="40" height="40" fill="#f00"/></svg>';
const template = (source, files = {}, args = []) =>
  bag(["main.tsx", "--log-format", "json", "-o", "out.pdf", ...args], { files: { "main.tsx": source, ...files } });
const page = (jsx) => `export default () => ${jsx};`;

describe("a template", () => {
  it("gets the data as props, and may use components of every kind", async () => {
    const source = `import { raw } from "bag:html";
      import { Item } from "./parts";
      class Old { render() { return this.props.children; } }
      async function Late({ text }: { text: string }) {
        await new Promise((done) => setTimeout(done, 100));
        return <Item name={text} />;
      }
      export default async function ({ names }: { names: string[] }) {
        return <><Late text="first" />{names.map((name) => <Item {...{ name }} key={name} />)}
          {false}{null}{0}<Old>{raw("<p>raw</p>")}</Old></>;
      }`;
    const files = {
      "parts/index.jsx": "export const Item = ({ name }) => <p>{name}</p>;",
      "a.json": '{"names":["a","b"]}',
    };
    const { pdf, warnings } = await template(source, files, ["--data", "a.json"]);
    expect([pdf.allWords().map(({ text }) => text), warnings]).toEqual([["first", "a", "b", "0", "raw"], []]);
  });

  it("takes classes, style objects, sheets, pictures and page_init", async () => {
    const source = `import "./a.css"; import { Logo } from "./parts/logo";
      frontend.add_callback("page_init", "mark", (doc, page) => page.output_at(100, 20, doc.format_paragraph("mark", 50)));
      ${page('<><Logo /><p className="in" style={{ marginLeft: 40, lineHeight: 2, paddingLeft: bag.sp(5) }}>text</p></>')}`;
    const files = {
      "a.css": "@page { size: 200pt; margin: 0 } body { margin: 0 } .in { text-indent: 10pt }",
      "parts/logo.tsx": 'import src from "./square.svg"; export const Logo = () => <img src={src} />;',
      "parts/square.svg": SQUARE,
    };
    const { pdf, warnings } = await template(source, files);
    expect(warnings).toEqual([]);
    expect(pdf.words().find(({ text }) => text === "text").x).toBeCloseTo(45, 1);
    expect(pdf.text()).toContain("mark");
    expect(pdf.render().at(10, 10)).toEqual([255, 0, 0]);
  });

  it("keeps any text as text", async () => {
    const signs = fc.string({
      unit: fc.constantFrom(..."<>&\"'/=;!-", "<b>", "&amp;", "</pre>", "<!--", "a"),
      minLength: 1,
    });
    const texts = fc.sample(signs, { seed: 3, numRuns: 25 });
    const source = `export default ({ texts }) => <><style>{"pre::after { content: attr(title) }"}</style>
      {texts.map((text) => <pre title={text}>{text}</pre>)}</>;`;
    const { pdf } = await template(source, { "a.json": JSON.stringify({ texts }) }, ["--data", "a.json"]);
    expect(
      pdf
        .allWords()
        .map(({ text }) => text)
        .join(""),
    ).toBe(texts.map((text) => text + text).join(""));
  });

  it("writes SVG's attributes as SVG spells them", async () => {
    const svg =
      '<svg viewBox="0 0 1 1"><path strokeWidth={2} clipPath="none" aria-hidden={false} /><use xlinkHref="#a" /></svg>';
    const { stdout } = await bag(["main.tsx", "--html"], { files: { "main.tsx": page(svg) } });
    expect(stdout.replaceAll("\n", "")).toContain(
      '<svg viewBox="0 0 1 1"><path stroke-width="2" clip-path="none" aria-hidden="false"></path><use xlink:href="#a">',
    );
  });

  it("names the line in the file of the component", async () => {
    const files = {
      "part.tsx": `export const Part = () => <div>\n{"a\\nb"}\n<p style={{ colr: "red" }}>x</p>\n<img src="a.svg" /></div>;`,
      "a.svg": SQUARE,
    };
    const source = `import { Part } from "./part.tsx";\n${page('<html lang="en"><title>T</title><Part /></html>')}`;
    expect((await template(source, files)).warnings).toMatchObject([{ place: { file: "part.tsx", line: 3 } }]);
    expect((await template(source, files, ["--format", "PDF/UA"])).stderr).toMatch(/part\.tsx\D{1,12}4/);
  });

  it.each([
    ["<p>{new Date()}</p>", "cannot hold a Date"],
    ['<p>{{ type: "b", props: {}, $$typeof: "bag.element" }}</p>', "cannot hold an object"],
    ['<p style={{ color: "red; display: none" }} />', "not one CSS value"],
    ['<p {...{ "a><b": 1 }} />', "name of an attribute"],
    ["<p title={{}} />", "cannot be an object"],
    ["<br>a</br>", "cannot have children"],
    ["<p a=1 />", "SyntaxError"],
  ])("refuses %s", async (jsx, message) => {
    const { error, exitCode } = await template(`\n${page(jsx)}`);
    expect([error.message, error.place.line, exitCode]).toEqual([expect.stringContaining(message), 2, 4]);
  });

  it("needs a default export", async () => {
    expect((await template("export const a = <p />;")).error.message).toContain("no default export");
  });
});

it("a script sets JSX through bag:html, with its own format, language and title", async () => {
  const source = `import { render } from "bag:jsx"; import part from "./part.jsx";
    require("glu.htmlbag").render(await render(part), "out.pdf", { format: "PDF/UA", lang: "de", title: "Titel" });`;
  const { pdf, warnings } = await run(source, {
    files: { "part.jsx": 'import "./a.css"; export default <p>a</p>;', "a.css": "p::after { content: 'b' }" },
  });
  expect([pdf.text(), warnings]).toEqual(["ab", []]);
  expect(Buffer.from(pdf.bytes).toString("latin1")).toMatch(/Titel.*pdfuaid:part|pdfuaid:part.*Titel/s);
  expect(pdf.catalog().get("Lang").asString()).toBe("de");
});

describe("closing tags", () => {
  it.each([
    ["<div>\n<p>a</div></p>", "</div> does not close the <p> of line 3", ":3:5"],
    ["<A.b>a</A.c>", "</A.c> does not close the <A.b> of line 2", ":2:7"],
    ["<>a</p>", "</p> does not close the <> of line 2", ":2:4"],
    ["<p title={<b>a</>}/>", "</> does not close the <b> of line 2", ":2:15"],
  ])("must match: %s", async (element, message, place) => {
    const { error, exitCode } = await run(`export default\n${element};`, { type: "tsx" });
    expect([error.message, Object.values(error.place).join(":"), exitCode]).toEqual([
      `SyntaxError: ${message}`,
      `main.tsx${place}`,
      4,
    ]);
  });

  it("are not sought in strings, comments, types and arithmetic", async () => {
    const source = `const List = <T,>({ items }: { items: Array<T> }) => <>{items.length / 2 < /<\\/b>/.lastIndex || "</i>"}</>;
      export default <p title="</q>">/<br />{/* </u> */}<List<number> items={[]} /><x-y></x-y  >/</p>;`;
    expect((await run(source, { type: "tsx" })).pdf.text()).toMatch(/^\/\s*<\/i>\/$/);
  });
});

it("text may hold any character, also the one that parts the tree's strings", async () => {
  const source =
    'const Late = async () => "<\\x1f>"; export default <p title={"\\x1fT"}>{"a\\x1f>\\x1f"}<Late />{"\\0".repeat(200)}</p>;';
  const { stdout } = await run(source, { type: "tsx", args: ["--html"] });
  expect(stdout).toBe(`<!doctype html><p title="\x1fT"\n>a\x1f>\x1f&lt;\x1f>${"\0".repeat(200)}</p>\n`);
});
