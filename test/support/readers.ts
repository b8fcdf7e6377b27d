// The text that three readers, none of them ours, copy from a PDF.
import { execFileSync } from "node:child_process";
import { readPdf } from "./pdf.ts";

/** Without the direction marks that readers add, and with each gap as one space. */
const plain = (text) =>
  text
    .replace(/[\u202a-\u202c]/g, "")
    .replace(/\s+/g, " ")
    .trim();

export async function pdfjsText(bytes) {
  const { getDocument } = await import("pdfjs-dist/legacy/build/pdf.mjs");
  const document = await getDocument({ data: new Uint8Array(bytes), verbosity: 0 }).promise;
  const { items } = await (await document.getPage(1)).getTextContent({ disableNormalization: true });
  await document.destroy();
  return plain(items.map((item) => item.str + (item.hasEOL ? "\n" : "")).join(""));
}

export function popplerText(bytes) {
  return plain(execFileSync("pdftotext", ["-", "-"], { input: bytes }).toString());
}

export function mupdfText(bytes) {
  return plain(readPdf(bytes).document.loadPage(0).toStructuredText().asText());
}
