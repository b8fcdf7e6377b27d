// Calls PDFium's C interface (fpdfview.h and fpdf_text.h). It runs apart, so that no file can hang or crash a job.
import { readAsset } from "../../core/assets.ts";
import { serveTasks } from "../../core/helper-thread.ts";
import { lazyLibrary } from "../../core/library.ts";
import { encodePng } from "./png.ts";
import type { Characters, PdfiumReply, PdfiumRequest } from "./protocol.ts";

type Pdfium = Record<`_${string}`, (...args: number[]) => number> & {
  readonly HEAPU8: Uint8Array;
  readonly wasmExports: { malloc(size: number): number; free(pointer: number): void };
};

const library = lazyLibrary<{ PDFiumModule(options: object): Promise<Pdfium> }>("@hyzyla/pdfium");

const FORMAT_BGR = 2;
const [WITH_ANNOTATIONS, AS_RGB] = [0x01, 0x10];
const WHITE = 0xffffffff;
const SCRATCH_BYTES = 256;
const BOX_BYTES = 16;

export default function servePdfium(): void {
  let pdfium: Pdfium | undefined;
  let opened: { readonly data: number; readonly document: number } | undefined;
  serveTasks(async ({ open, page, size }: PdfiumRequest): Promise<PdfiumReply> => {
    pdfium ??= await start();
    if (opened && (open || page === undefined)) {
      pdfium._FPDF_CloseDocument(opened.document);
      pdfium.wasmExports.free(opened.data);
      opened = undefined;
    }
    if (open) {
      const data = allocate(pdfium, open.length);
      pdfium.HEAPU8.set(open, data);
      opened = { data, document: pdfium._FPDF_LoadMemDocument(data, open.length, 0) };
    }
    if (page === undefined) return {};
    const handle = opened?.document && pdfium._FPDF_LoadPage(opened.document, page);
    if (!handle) throw new Error("it does not load");
    const reply = size ? { png: picture(pdfium, handle, ...size) } : { characters: characters(pdfium, handle) };
    pdfium._FPDF_ClosePage(handle);
    return reply;
  });
}

async function start(): Promise<Pdfium> {
  const quiet = (): void => {};
  const options = { wasmBinary: readAsset("pdfium.wasm"), locateFile: () => "", print: quiet, printErr: quiet };
  const pdfium = await library().PDFiumModule(options);
  pdfium._FPDF_InitLibrary();
  return pdfium;
}

function allocate(pdfium: Pdfium, size: number): number {
  const pointer = pdfium.wasmExports.malloc(size);
  if (pointer === 0) throw new Error("it needs too much memory");
  return pointer;
}

function picture(pdfium: Pdfium, page: number, width: number, height: number): Uint8Array {
  const pixels = allocate(pdfium, 3 * width * height);
  const bitmap = pdfium._FPDFBitmap_CreateEx(width, height, FORMAT_BGR, pixels, 3 * width);
  if (bitmap === 0) throw new Error("it needs too much memory");
  pdfium._FPDFBitmap_FillRect(bitmap, 0, 0, width, height, WHITE);
  pdfium._FPDF_RenderPageBitmap(bitmap, page, 0, 0, width, height, 0, WITH_ANNOTATIONS | AS_RGB);
  const png = encodePng(
    pdfium.HEAPU8.subarray(pixels, pixels + 3 * width * height),
    width,
    height,
    width / pdfium._FPDF_GetPageWidthF(page),
  );
  pdfium._FPDFBitmap_Destroy(bitmap);
  pdfium.wasmExports.free(pixels);
  return png;
}

function characters(pdfium: Pdfium, page: number): Characters {
  const text = pdfium._FPDFText_LoadPage(page);
  const count = Math.max(0, pdfium._FPDFText_CountChars(text));
  const scratch = allocate(pdfium, SCRATCH_BYTES + BOX_BYTES * count);
  const [codes, lookIndices] = [new Uint32Array(count), new Int32Array(count).fill(-1)];
  const looks: Characters["looks"][number][] = [];
  for (let index = 0, lastObject = -1; index < count; index++) {
    codes[index] = pdfium._FPDFText_GetUnicode(text, index);
    if (pdfium._FPDFText_IsGenerated(text, index) === 1) continue;
    pdfium._FPDFText_GetLooseCharBox(text, index, scratch + SCRATCH_BYTES + BOX_BYTES * index);
    const object = pdfium._FPDFText_GetTextObject(text, index);
    if (object !== lastObject) looks.push(lookOf(pdfium, text, index, scratch));
    lastObject = object;
    lookIndices[index] = looks.length - 1;
  }
  const boxes = new Float32Array(pdfium.HEAPU8.buffer, scratch + SCRATCH_BYTES, 4 * count).slice();
  pdfium.wasmExports.free(scratch);
  pdfium._FPDFText_ClosePage(text);
  return { codes, boxes, lookIndices, looks };
}

function lookOf(pdfium: Pdfium, text: number, index: number, scratch: number): Characters["looks"][number] {
  pdfium._FPDFText_GetMatrix(text, index, scratch);
  const [, , c, d] = new Float32Array(pdfium.HEAPU8.buffer, scratch, 6);
  const length = pdfium._FPDFText_GetFontInfo(text, index, scratch, SCRATCH_BYTES, 0);
  const font =
    length > 0 && length <= SCRATCH_BYTES ? Buffer.from(pdfium.HEAPU8.buffer, scratch, length - 1).toString() : "";
  return { font, size: pdfium._FPDFText_GetFontSize(text, index) * Math.hypot(c, d) };
}
