import * as mupdf from "mupdf";
import { describe, expect, test } from "vitest";
import { quadrantPdf } from "../support/images.ts";
import { readPdf } from "../support/pdf.ts";
import { run, runHtml } from "../support/run.ts";
import { onPdf } from "../support/tools.ts";
import { bookmarks, chapters, checked, edit, hasQpdf, htmlPdf, look, messages, withPdfjs } from "./support.ts";

const plain = await chapters("Secret", [[2], []]);
const lockedBy = (options) => Buffer.from(readPdf(plain).document.saveToBuffer(options).asUint8Array());

/** MuPDF's answer is 0 for a wrong password, 2 for the user's and 4 for the owner's. */
function unlock(bytes, password) {
  const document = mupdf.Document.openDocument(bytes, "application/pdf");
  const level = document.authenticatePassword(password);
  return { level, document, text: level ? document.loadPage(0).toStructuredText().asText().split("\n")[0] : undefined };
}

describe("opening", () => {
  test.each(["rc4-40", "rc4-128", "aes-128", "aes-256"])("%s, with either password or none", async (method) => {
    const locked = lockedBy(`encrypt=${method},user-password=Grüße,owner-password=chef,objstms`);
    const cases = [
      [locked, ["--password", "Grüße"]],
      [locked, ["--password", "chef"]],
      [lockedBy(`encrypt=${method},owner-password=chef`), []],
    ];
    for (const [input, args] of cases) {
      const { pdf } = await edit(["decrypt", "in.pdf", ...args], { "in.pdf": input });
      expect([pdf.document.needsPassword(), pdf.lines()[0].text, bookmarks(pdf)[0]]).toEqual([
        false,
        "Secret 1",
        "Secret 1→1",
      ]);
    }
  });

  test.each(["rc4-40", "aes-128", "aes-256"])("an edited file keeps its %s and both passwords", async (method) => {
    const files = { "in.pdf": lockedBy(`encrypt=${method},user-password=u,owner-password=o`) };
    const bytes = (await edit(["pages", "in.pdf", "2,1", "--password", "u"], files)).read("out.pdf");
    checked({ bytes }, "u");
    expect(["", "u", "o"].map((password) => unlock(bytes, password))).toMatchObject([
      { level: 0 },
      { level: 2, text: "Secret 2" },
      { level: 4 },
    ]);
  });

  test("a file with broken cross-references and encrypted object streams is repaired", async () => {
    const own = (await edit(["encrypt", "in.pdf", "--password", "u"], { "in.pdf": plain })).read("out.pdf");
    const broken = Buffer.from(own.toString("latin1").replace(/startxref\n\d+/, "startxref\n9"), "latin1");
    expect((await edit(["decrypt", "in.pdf", "--password", "u"], { "in.pdf": broken })).pdf.lines()[0].text).toBe(
      "Secret 1",
    );
  });

  test.each([
    [[], "it needs a password"],
    [["--password", "hunter2"], "the password is wrong"],
  ])("with %j, says why not", async (args, cause) => {
    const { exitCode, error, stderr } = await look(["info", "in.pdf", ...args], {
      "in.pdf": lockedBy("encrypt=aes-128,user-password=u"),
    });
    expect([exitCode, error.message, stderr.includes("hunter2")]).toEqual([
      3,
      `in.pdf cannot be opened: ${cause}`,
      false,
    ]);
  });

  test("a page is imported with its password", async () => {
    const files = { "in.pdf": lockedBy("encrypt=aes-256,user-password=u") };
    const script =
      'const doc = frontend.new("out.pdf"); doc.new_page().output_at(0, 500, doc.create_image_node(doc.load_imagefile("in.pdf", { password: "u" })));';
    const results = [
      await run(script, { files }),
      await runHtml('<img src="in.pdf">', { files, env: { BAG_INPUT_PASSWORD: "u" } }),
    ];
    expect(results.map(({ pdf }) => pdf.lines()[0].text)).toEqual(["Secret 1", "Secret 1"]);
  });

  test("a merge that loses a password warns", async () => {
    const files = { "a.pdf": quadrantPdf(), "b.pdf": lockedBy("encrypt=aes-128,user-password=u") };
    expect(messages(await edit(["merge", "a.pdf", "b.pdf", "--input-password", "u"], files))).toEqual([
      "b.pdf has a password or restrictions, and the result has none",
    ]);
  });
});

describe("encrypting", () => {
  test("any run takes Unicode passwords and permissions, and leaves no text or password to be read", async () => {
    const args = ["--password", "пароль€", "--permissions", "print,fill", "--manifest", "run.json"];
    const result = await runHtml("<title>Payslip</title>Secret", { args, env: { BAG_OWNER_PASSWORD: "chef" } });
    const bytes = result.read("main.pdf");
    const { document, ...user } = unlock(bytes, "пароль€");
    expect([user, unlock(bytes, "chef").level, unlock(bytes, "").level]).toEqual([{ level: 2, text: "Secret" }, 4, 0]);
    expect([
      document.getMetaData("encryption"),
      ...["print", "form", "copy", "edit", "accessibility"].map((name) => document.hasPermission(name)),
    ]).toEqual(["Standard V5 R6 256-bit AES", true, true, false, false, true]);
    expect((await withPdfjs(bytes, (opened) => opened.getMetadata(), "пароль€")).info.Title).toBe("Payslip");
    expect([bytes.includes("Payslip"), /пароль|chef/.test(result.read("run.json") + result.stderr)]).toEqual([
      false,
      false,
    ]);
  });

  test.skipIf(!hasQpdf)("qpdf agrees, also on a password that is typed in decomposed form", async () => {
    const bytes = (await edit(["encrypt", "in.pdf", "--password", "e\u0301"], { "in.pdf": plain })).read("out.pdf");
    expect(onPdf(bytes, "qpdf", "--check", "--password=\u00e9", "{}")).toContain("stream encryption method: AESv3");
  });

  test("a script gives each document its own password, and cannot undo that of the run", async () => {
    const script = 'const doc = frontend.new("out.pdf").encrypt({ password: 1234 }); doc.new_page();';
    const [own, overruled] = [await run(script), await run(script, { args: ["--password", "run"] })];
    expect([unlock(own.read("out.pdf"), "1234").level, unlock(overruled.read("out.pdf"), "1234").level]).toEqual([
      2, 0,
    ]);
  });

  test("PDF/A refuses it", async () => {
    const results = [
      await runHtml("a", { args: ["--format", "PDF/A-2b", "--password", "x"] }),
      await edit(["encrypt", "in.pdf", "--permissions", "none"], {
        "in.pdf": await htmlPdf("a", "--format", "PDF/A-3b"),
      }),
    ];
    for (const { exitCode, error, exists } of results) {
      expect([exitCode, error.message, exists("main.pdf") || exists("out.pdf")]).toEqual([
        5,
        expect.stringContaining("allows no encryption"),
        false,
      ]);
    }
  });

  test.each([
    [["--password", ""], "--password is empty"],
    [["--permissions", "prnt"], 'Unknown permission "prnt"'],
    [["--password", "x".repeat(128)], "at most 127 bytes"],
  ])("refuses %j", async (args, message) => {
    expect((await runHtml("a", { args })).error.message).toContain(message);
  });
});
