import { sign as signWith } from "node:crypto";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { violations } from "../standards/rules.ts";
import { quadrantPdf } from "../support/images.ts";
import { readPdf } from "../support/pdf.ts";
import { DIST, run } from "../support/run.ts";
import { hasTool } from "../support/tools.ts";
import { chapters, fieldValues, hasOpenssl, headings, linkTargets, makeKey, signatures } from "./support.ts";

const { pdf, render } = createRequire(import.meta.url)(join(DIST, "index.cjs"));
const a = await chapters("A", [[2], [1]]);

describe("bag:edit", () => {
  test("chains its operations, and leaves the PDFs that a merge takes as they are", async () => {
    const result = await run(
      `import edit from "bag:edit";
      const terms = edit.open("a.pdf");
      const cover = edit.create((doc) => doc.new_page().output_at(50, 700, doc.format_paragraph("Cover", 99)).add_field(50, 600, { name: "to" }));
      const all = edit.merge([cover, { pdf: terms, pages: "2,1" }, edit.from_html("<p>End")]);
      all.fill({ to: "Zoë" }).stamp_html("<p style='text-align: right'>Copy", { pages: 2 }).rotate(90, "last").set({ title: "All" }).attach(new Uint8Array([1]), { name: "one.bin" }).save("out.pdf");
      const again = edit.open(all.to_bytes());
      print(JSON.stringify([terms.text(2)[0].text, again.info().metadata.title, again.attachments()[0].bytes[0], again.split({ every: 3 }).map((part) => part.page_count), again.nup(4).render({ dpi: 9 }).length]));`,
      { files: { "a.pdf": a } },
    );
    expect([headings(result.pdf).slice(0, 3), linkTargets(result.pdf), fieldValues(result.pdf)]).toEqual([
      ["Cover", "A 2", "A 1"],
      [[], [3], [2], []],
      { to: "Zoë" },
    ]);
    expect([result.pdf.text(1), JSON.parse(result.stdout)]).toEqual([
      expect.stringContaining("Copy"),
      ["A 2\nto", "All", 1, [3, 1], 1],
    ]);
  });

  test("what it typesets follows --format", async () => {
    const script =
      'import edit from "bag:edit"; const part = edit.from_html("<html lang=en><title>T</title><h1>A</h1>"); edit.merge([part, part]).save("out.pdf");';
    expect(violations((await run(script, { args: ["--format", "PDF/UA", "--strict"] })).pdf, "PDF/UA")).toEqual([]);
  });

  test("a damaged file is an error with its name and the script's line", async () => {
    const { error } = await run('import edit from "bag:edit";\nedit.open("a.pdf");', {
      files: { "a.pdf": a.subarray(0, 99) },
    });
    expect(error).toMatchObject({
      kind: "file",
      message: expect.stringMatching(/^a.pdf is damaged/),
      place: { line: 2 },
    });
  });
});

describe("the Node API", () => {
  test("has each command", async () => {
    const form = (await render({ source: "<input name=to>", type: "html", forms: true, password: "u" })).pdf;
    const merged = await pdf.merge([
      { pdf: a, pages: "1-2" },
      { pdf: form, password: "u" },
    ]);
    expect([merged.pages, merged.diagnostics]).toMatchObject([
      3,
      [{ level: "warn", message: expect.stringContaining("input 2 has a password") }],
    ]);
    let result = await pdf.fill(merged.pdf, { to: "Zoë" }, { flatten: true });
    result = await pdf.stamp(result.pdf, { html: "<p style='text-align: right'>Größe" }, { pages: [3] });
    result = await pdf.annotate(result.pdf, [{ type: "underline", find: "Zoë" }]);
    result = await pdf.attach(result.pdf, [{ name: "a.txt", bytes: Buffer.from("text") }]);
    result = await pdf.set(result.pdf, { title: "All" });
    result = await pdf.pages(result.pdf, { pages: "3,1,2", crop: "1mm" });
    result = await pdf.decrypt((await pdf.encrypt(result.pdf, { password: "p" })).pdf, { password: "p" });
    expect(readPdf(result.pdf).text(0)).toBe("Zoë\nGröße");
    expect(await pdf.info(result.pdf)).toMatchObject({
      metadata: { title: "All" },
      pages: [{ annotations: [{ type: "Underline" }] }, {}, {}],
    });
    expect((await pdf.attachments(result.pdf)).map(({ name, bytes }) => `${name} ${bytes}`)).toEqual(["a.txt text"]);
    expect((await pdf.split(result.pdf, { at: 2 })).map(({ name, pages }) => [name, pages])).toEqual([
      ["part-1.pdf", 1],
      ["part-2.pdf", 2],
    ]);
    expect([
      (await pdf.text(result.pdf, { pages: 2 }))[0].text,
      (await pdf.render(result.pdf, { dpi: 9 })).length,
    ]).toEqual(["A 1\nto", 3]);
  });

  test.each([
    [() => pdf.pages(a, { rotation: 90 }), 'unknown option "rotation"'],
    [() => pdf.merge([]), "Expected an array of files"],
    [() => pdf.info(7), "Expected a file name or a Uint8Array"],
    [() => pdf.sign(a, {}), 'needs either a "key"'],
    [() => pdf.info(Buffer.from("text")), "the PDF is not a PDF"],
  ])("rejects %s", (call, message) =>
    expect(call()).rejects.toMatchObject({ name: "RenderError", message: expect.stringContaining(message) }),
  );

  test.skipIf(!hasOpenssl || !hasTool("pdfsig"))(
    "signs with a key or through a function, whose answer is checked",
    async () => {
      const { key, certificate, p12 } = makeKey("ec", "Vault", { password: "p" });
      const vault = {
        certificates: [certificate],
        signer: async (data) => signWith("sha256", data, { key, dsaEncoding: "ieee-p1363" }),
      };
      const first = await render({ source: "Invoice", type: "html", sign: vault });
      const second = await pdf.sign(first.pdf, { key: p12(), password: "p" });
      expect(signatures(second.pdf)).toEqual(["Vault: Signature is Valid.", "Vault: Signature is Valid."]);
      await expect(pdf.sign(quadrantPdf(), { ...vault, signer: () => new Uint8Array(64) })).rejects.toThrow(
        "did not return a signature that fits",
      );
    },
  );
});
