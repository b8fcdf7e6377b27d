import { join } from "node:path";
import { expect, it } from "vitest";
import { readPdf } from "../support/pdf.ts";
import { DIST } from "../support/run.ts";

const { renderStream, createRenderer } = await import(join(DIST, "index.mjs"));

it("a stream gives a PDF that is larger than its buffers, and the other files beside it", async () => {
  const source = `import fs from "bag:fs";
    const doc = frontend.new("a.pdf");
    doc.new_page().output_at(9, 99, doc.format_paragraph("streamed", 99));
    doc.attach_file({ filename: "noise.bin" });
    fs.write_text("note.txt", "beside");`;
  const noise = process.getBuiltinModule("node:crypto").randomBytes(5_000_000);
  const stream = renderStream({ source, type: "js", files: { "noise.bin": noise } });
  const bytes = await new Response(stream).arrayBuffer();
  expect(bytes.byteLength).toBeGreaterThan(noise.length);
  expect(readPdf(Buffer.from(bytes)).text()).toBe("streamed");
  expect(await stream.result).toMatchObject({ pages: 1, outputs: { "note.txt": Buffer.from("beside") } });
});

it.each([
  [{ source: 'frontend.new("a.pdf").new_page().shipout(); throw new Error("late");', type: "js" }, "script"],
  [{ source: "a" }, "usage"],
])("a stream errors before its first byte if the job fails", async (options, kind) => {
  await expect(renderStream(options).getReader().read()).rejects.toMatchObject({ name: "RenderError", kind });
});

it("to cancel a stream stops its job", async () => {
  const renderer = createRenderer({ workers: 1 });
  await renderer.renderStream({ source: "for (;;);", type: "js" }).cancel();
  expect((await renderer.render({ source: "a", type: "md" })).pages).toBe(1);
  await renderer.close();
});
