import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { areaOf, bundledFont, failureOf, onPage, pdfOf, resultOf } from "../../support/script-page.ts";

const KINDS = ["disc", "glue", "glyph", "hlist", "image", "kern", "lang", "penalty", "rule", "startstop", "vlist"];

const TOOLS = `
  const red = (fields) => make("rule", { width: 10, height: 10, color: "red", ...fields });
  const gap = (fields) => make("glue", fields);
  const glyphs = (text) => node.copy_list(doc.format_paragraph(text, 9999, { halign: "left" }).list.list);
  const first = (box, text) => [...node.traverse(box.list.list, "glyph")].find((glyph) => glyph.components === text);
`;
const drawn = (source, options) => pdfOf(TOOLS + source, options);
const areaIn = async (source) => areaOf(await drawn(source));

describe("lists", () => {
  test("there are eleven kinds", async () => {
    expect(await resultOf(`return ${JSON.stringify(KINDS)}.map((kind) => node.type(make(node[kind])))`)).toEqual(KINDS);
  });

  test("one node is one object, and edits return the head", async () => {
    const results = await resultOf(`
      const [a, b, c] = [1, 2, 3].map((kern) => make("kern", { kern }));
      const order = (head) => [...node.traverse(head)].map((item) => item.kern.pt).join("");
      let head = node.insert_before(node.insert_after(b, b, c), b, a);
      const same = [head === a, a.next === b, node.next(b) === c, node.prev(b) === a, node.tail(a) === c, c.next, a.prev];
      const copy = node.copy_list(head);
      head = node.delete(head, a);
      return [same, order(head), order(copy), copy === a, node.dimensions(copy), node.dimensions(copy, node.tail(copy)).width];`);
    expect(results).toEqual([
      [true, true, true, true, true, null, null],
      "23",
      "123",
      false,
      { width: "6pt", height: "0pt", depth: "0pt" },
      "3pt",
    ]);
  });

  test("any series of edits matches the same edits of an array", async () => {
    const edit = fc.tuple(fc.constantFrom("insert_after", "insert_before", "delete"), fc.nat(50));
    const series = fc.sample(fc.array(edit, { maxLength: 25 }), { numRuns: 40, seed: 1 });
    const results = await resultOf(`return ${JSON.stringify(series)}.map((edits) => {
      const [box, model] = [make("hlist"), []];
      for (const [action, choice] of edits) {
        const [at, added] = [choice % (model.length || 1), make("penalty")];
        if (action !== "delete") box.list = node[action](box.list, model[at], added);
        else if (model.length > 0) node.delete(box.list, model[at]);
        if (action === "delete") model.splice(at, 1);
        else model.splice(action === "insert_after" ? at + 1 : at, 0, added);
      }
      const found = [...node.traverse(box.list)];
      return found.length === model.length && found.every((item, at) => item === model[at] && item.prev === (model[at - 1] ?? null));
    })`);
    expect(results).toEqual(series.map(() => true));
  });

  test.each([
    "node.hpack(a)",
    "node.vpack(a)",
    "node.tail(a)",
    "node.copy_list(a)",
    "node.traverse(a)",
    "node.string(a)",
    "node.linebreak(a, 99)",
    `place(make("hlist", { list: a }))`,
    `place(make("vlist", { list: a }))`,
    `put(T({}, make("hlist", { list: a })))`,
  ])("a cyclic list is an error in %s", async (use) => {
    expect(await failureOf(`const [a, b] = [make("kern"), make("kern")]; a.next = b; b.next = a; ${use}`)).toMatch(
      /^5: .*cyclic/,
    );
  });

  test.each([
    [`const box = make("vlist"); box.list = box; place(box)`, /^5: .*contains itself/],
    [`const box = make("vlist"); box.list = box; box.info`, /^5: .*contains itself/],
    [`const a = make("kern"); node.insert_after(a, a, a)`, /one place only/],
    [`const a = make("kern"); node.hpack([a, a])`, /one place only/],
    [`make("gleu")`, /Did you mean "glue"/],
    [`make("glue").strech = 1`, /Did you mean "stretch"/],
    [`make("glue", { stretchorder: 4 })`, /from 0 to 3/],
  ])("%s is an error", async (source, message) => {
    expect(await failureOf(source)).toMatch(message);
  });
});

describe("fields show on the page", () => {
  test("glue stretches and shrinks by its order", async () => {
    const box = (glues, width) => `place(node.hpack_to([gap(${glues[0]}), red(), gap(${glues[1]})], ${width}))`;
    expect((await areaIn(box(["{ width: 10, stretch: 1 }", "{ stretch: 3 }"], 100))).left).toBe(80);
    expect((await areaIn(box(["{ stretch: 1, stretchorder: 2 }", "{ stretch: 99, stretchorder: 1 }"], 100))).left).toBe(
      140,
    );
    expect((await areaIn(box(["{ width: 50, shrink: 1, shrinkorder: 1 }", "{ width: 10, shrink: 9 }"], 40))).left).toBe(
      70,
    );
    expect((await areaIn(`place(node.vpack([gap({ stretch: 1, stretchorder: 1 }), red()], 60))`)).top).toBe(100);
  });

  test("a box reports its glue setting, and follows a new one", async () => {
    const { pdf, stdout } = await onPage(`${TOOLS}
      const box = place(node.hpack_to([gap({ width: 20, stretch: 40, shrink: 10, subtype: "mine" }), red()], 50));
      print(box.glueset, box.gluesign, box.glueorder, box.badness, box.list.subtype);
      box.glueset = 1; box.gluesign = 2;`);
    expect(stdout).toBe("0.5 1 0 13 mine\n");
    expect(areaOf(pdf).left).toBe(60);
  });

  test("kerns, shifts and valign move what follows or is inside", async () => {
    expect((await areaIn(`place(node.hpack([make("kern", { kern: 7 }), red()]))`)).left).toBe(57);
    expect((await areaIn(`place(node.vpack(Object.assign(node.vpack(red()), { shift_x: 8 })))`)).left).toBe(58);
    const tall = "red({ height: 30, hide: true })";
    expect((await areaIn(`place(node.hpack([${tall}, red()]))`)).top).toBe(70);
    expect((await areaIn(`place(node.hpack([${tall}, red()])).valign = 1`)).top).toBe(50);
    expect((await areaIn(`place(node.hpack([${tall}, Object.assign(node.hpack(red()), { shift: 5 })]))`)).top).toBe(75);
  });

  test("a rule writes its instructions, and glue repeats its leader", async () => {
    expect(await areaIn(`place(make("rule", { width: 9, height: 9, pre: "1 0 0 rg" }))`)).toEqual({
      left: 50,
      top: 50,
      right: 59,
      bottom: 59,
    });
    expect(await areaIn(`place(red({ hide: true, post: "20 0 5 5 re f" }))`)).toEqual({
      left: 70,
      top: 55,
      right: 75,
      bottom: 60,
    });
    expect(await areaIn(`place(node.hpack(gap({ width: 50, leader: red() })))`)).toMatchObject({
      left: 50,
      right: 100,
    });
  });

  test("an image node has a size, and knows when it is painted", async () => {
    const { pdf, stdout } = await onPage(`
      const svg = "<svg xmlns='http://www.w3.org/2000/svg' width='4' height='4'><rect width='4' height='4' fill='red'/></svg>";
      const image = make("image", { image: doc.load_imagefile("data:image/svg+xml," + svg), width: 20, height: 20 });
      place(node.vpack(image));
      print(image.used); page.shipout(); print(image.used);`);
    expect([areaOf(pdf), stdout]).toEqual([{ left: 50, top: 50, right: 70, bottom: 70 }, "false\ntrue\n"]);
  });

  test("a disc shows replace, or pre and post at a break", async () => {
    const set = async (width, penalty = 0) => {
      const pdf = await drawn(`
        const word = (text) => node.hpack([...node.traverse(glyphs(text), "glyph")]);
        const disc = make("disc", { pre: word("k-"), post: word("k"), replace: word("ck"), penalty: ${penalty} });
        place(node.linebreak([word("Zu"), disc, word("er")], { width: ${width}, leading: 20 }));`);
      return pdf.text();
    };
    expect([await set(200), await set(25), await set(25, 10000)]).toEqual(["Zucker", "Zuk-\nker", "Zucker"]);
  });

  test("a penalty forces a break and counts its width there", async () => {
    const lines = await resultOf(`${TOOLS}
      return node.linebreak([red(), make("penalty", { penalty: -10000, width: 7 }), red()], 200).info.widths;`);
    expect(lines).toEqual(["17pt", "10pt"]);
  });

  test("glyphs can be built from a font's atoms", async () => {
    const pdf = await drawn(
      `const mono = font.new(baselinepdf.new("faces.pdf").new_face("m.ttf"), 20);
      const letters = mono.shape("Hi").map(({ codepoint, components, advance, height, depth }) =>
        make("glyph", { font: mono, codepoint, components, width: advance, height, depth }));
      if (letters[0].font !== mono) throw 1;
      place(node.hpack(letters));`,
      { files: { "m.ttf": bundledFont("SourceCodePro-400") } },
    );
    expect(pdf.words()).toMatchObject([{ text: "Hi", size: 20, x: 50, right: expect.closeTo(74) }]);
  });

  test("a lang node and the hyphenate flag steer hyphenation", async () => {
    const set = async (edit) => {
      const pdf = await drawn(`
        const letters = [...node.traverse(glyphs("Zuckerdose"), "glyph")];
        ${edit};
        place(node.linebreak([make("lang", { lang: "de" }), ...letters], { width: 38, leading: 20 }));`);
      return pdf.text();
    };
    expect([await set(""), await set("for (const glyph of letters) glyph.hyphenate = false")]).toEqual([
      "Zucker-\ndose",
      "Zuckerdose",
    ]);
  });
});

describe("a formatted paragraph", () => {
  test.each([
    ["PROSE", "{}"],
    [`"Office AVATAR To fjord q̣̇ Việt " + PROSE`, "{ letter_spacing: 0.3, font_expansion: 0.03, underline: true }"],
    [
      `T({}, "abc ", T({ bidi: "override", direction: "rtl" }, "final word"), T({ position: "super", color: "red" }, "2x"))`,
      "{}",
    ],
  ])("looks and extracts the same once opened: %s", async (text, options) => {
    const closed = await pdfOf(`put(${text}, ${options})`);
    const opened = await pdfOf(`for (const line of node.traverse(put(${text}, ${options}).list, "hlist")) line.list;`);
    expect(opened.text()).toBe(closed.text());
    const near = closed
      .chars()
      .map(({ x, y, char, color }) => ({ char, color, x: expect.closeTo(x, 1), y: expect.closeTo(y, 1) }));
    expect(opened.chars()).toMatchObject(near);
  });

  test("opens into glyphs, kerns and glue that add up", async () => {
    const result = await resultOf(`
      const box = put("AV fi");
      const before = box.info.widths[0];
      const nodes = [];
      for (let item = box.list.list; item; item = item.next) nodes.push(item.type === "glyph" ? item.components : item.type);
      return [nodes.slice(0, 5), box.info.widths[0] === before, node.string(box), box.list.list.height > 5];`);
    expect(result).toEqual([["A", "kern", "V", "glue", "fi"], true, "AV fi", true]);
  });

  test("can be edited glyph by glyph", async () => {
    const pdf = await drawn(`
      const box = put("xabcde");
      node.delete(box.list.list, first(box, "x"));
      Object.assign(first(box, "b"), { yoffset: 4, color: "red" });
      first(box, "c").width += 20;
      const { codepoint, components } = first(box, "a");
      Object.assign(first(box, "e"), { codepoint, components, xoffset: 9 });`);
    const [a, b, c, d, e] = pdf.chars();
    expect([a, b, c, d, e].map(({ char }) => char).join("")).toBe("abcda");
    expect([a.x, a.y - b.y, b.color]).toEqual([expect.closeTo(50, 0), expect.closeTo(4), [1, 0, 0]]);
    expect([d.x - c.right, e.x - d.right, e.right - e.x]).toEqual([
      expect.closeTo(20, 0),
      expect.closeTo(9, 0),
      expect.closeTo(a.right - a.x),
    ]);
  });
});

describe("start and stop nodes", () => {
  test("the callback gets its node, value and place, and draws there", async () => {
    const { pdf, stdout } = await onPage(`${TOOLS}
      const value = {};
      const start = make("startstop", { value, shipout_callback(self, { x, y, width, page }) {
        print(self === start, self.value === value, x, y, width, page);
        return "q 1 0 0 rg 0 0 5 5 re f Q";
      } });
      place(node.hpack([red({ hide: true }), start, gap({ width: 30 }), make("startstop", { startnode: start }), gap({ width: 9 })]));`);
    expect(stdout).toBe("true true 60pt 340pt 30pt 1\n");
    expect(areaOf(pdf)).toEqual({ left: 60, top: 55, right: 65, bottom: 60 });
  });

  test("position decides the origin", async () => {
    const at = (position) =>
      areaIn(
        `place(node.hpack(make("startstop", { position: "${position}", shipout_callback: () => "q 1 0 0 rg 0 0 5 5 re f Q" })))`,
      );
    expect([await at("page"), await at("none")]).toEqual([{ left: 0, top: 395, right: 5, bottom: 400 }, undefined]);
  });

  test("a colour holds for the glyphs up to the next instruction", async () => {
    const pdf = await drawn(`
      const write = (code) => make("startstop", { position: "direct", shipout_callback: () => code });
      put(T({}, "a", write("1 0 0 rg"), "b", write("0 g"), "c"));`);
    expect(pdf.chars().map(({ color }) => color[0])).toEqual([0, 1, 0]);
  });

  test("actions make links and destinations", async () => {
    const pdf = await drawn(`
      const link = make("startstop", { action: "hyperlink", value: "#here" });
      place(node.hpack([link, red(), make("startstop", { startnode: link }), red(), make("startstop", { action: "dest", value: "here" })]));`);
    expect(pdf.links()).toEqual([{ uri: "#nameddest=here", bounds: [50, 50, 60, 60] }]);
    expect(pdf.document.resolveLinkDestination("#nameddest=here")).toMatchObject({ x: 70, y: 50 });
  });

  test("a Text takes its links as a setting", async () => {
    expect(await failureOf(`put(T({}, make("startstop", { action: "hyperlink" })))`)).toMatch(/"hyperlink" setting/);
  });
});
