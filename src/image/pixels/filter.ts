// Runs a filter: PDFium turns the pages of a PDF into pixels, and resvg filters them.
import { crc32, deflateSync } from "node:zlib";
import { assetModule, readAsset } from "../../core/assets.ts";
import { lazyLibrary } from "../../core/library.ts";
import { once } from "../../core/once.ts";
import type { Encoded } from "../bitmap.ts";
import type { FilterTask, RasterTask } from "../tasks.ts";
import { isPhotograph } from "./encode.ts";
import { asGrayIfItIs, type Pixels, unmultiply, withoutNeedlessAlpha } from "./pixels.ts";
import { finish } from "./recode.ts";

const pdfiumLibrary = lazyLibrary<typeof import("@hyzyla/pdfium")>("@hyzyla/pdfium");
const resvgLibrary = lazyLibrary<typeof import("@resvg/resvg-wasm")>("@resvg/resvg-wasm");

const pdfium = once(() =>
  pdfiumLibrary().PDFiumLibrary.init({ wasmBinary: new Uint8Array(readAsset("pdfium.wasm")).buffer }),
);
const resvg = once(async () => {
  await resvgLibrary().initWasm(assetModule("resvg.wasm"));
  return resvgLibrary().Resvg;
});

/** Filtered pictures have edges that JPEG's usual quality would fray. */
const FILTER_QUALITY = 92;

export async function pagesOf({ pdf, width, height }: Omit<RasterTask, "kind">, count: number): Promise<Uint8Array[]> {
  const document = await (await pdfium()).loadDocument(pdf);
  const pages: Uint8Array[] = [];
  while (pages.length < count)
    pages.push(
      (await document.getPage(pages.length).render({ width, height, render: "bitmap", transparent: true })).data,
    );
  document.destroy();
  return pages;
}

export async function filter(task: FilterTask): Promise<Encoded> {
  const { width, height } = task;
  const layers = await pagesOf(task, task.svg.length - 1);
  const addresses = layers.map((rgba) => `data:image/png;base64,${pngOf(rgba, width, height).toString("base64")}`);
  const svg = task.svg.map((part, index) => part + (addresses[index] ?? "")).join("");
  const renderer = new (await resvg())(svg, { font: { loadSystemFonts: false } });
  const image = renderer.render();
  const rgba: Pixels = { width, height, components: 3, hasAlpha: true, step: 4, data: image.pixels };
  image.free();
  renderer.free();
  unmultiply(rgba);
  spreadColors(rgba);
  const pixels = asGrayIfItIs(withoutNeedlessAlpha(rgba));
  return finish(
    pixels,
    { isPhotograph: isPhotograph(pixels), isLossy: false },
    { ...task, quality: task.quality ?? FILTER_QUALITY },
  );
}

/** Readers scale colour and opacity apart, so a clear pixel takes the colour beside it, or there would be a dark fringe. */
function spreadColors({ data, width }: Pixels): void {
  const row = 4 * width;
  for (let at = 0; at < data.length; at += 4) {
    if (data[at + 3] > 0) continue;
    const from =
      data[at + 7] > 0
        ? at + 4
        : data[at + row + 3] > 0
          ? at + row
          : data[at - row + 3] > 0
            ? at - row
            : Math.max(0, at - 4);
    data[at] = data[from];
    data[at + 1] = data[from + 1];
    data[at + 2] = data[from + 2];
  }
}

/** resvg takes pixels in no plainer form. */
function pngOf(rgba: Uint8Array, width: number, height: number): Buffer {
  const rows = Buffer.alloc((4 * width + 1) * height);
  for (let y = 0; y < height; y++) rows.set(rgba.subarray(4 * width * y, 4 * width * (y + 1)), (4 * width + 1) * y + 1);
  const header = Buffer.of(0, 0, width >> 8, width & 255, 0, 0, height >> 8, height & 255, 8, 6, 0, 0, 0);
  const chunks = Object.entries({ IHDR: header, IDAT: deflateSync(rows, { level: 1 }), IEND: Buffer.alloc(0) }).map(
    ([type, data]) => {
      const chunk = Buffer.concat([Buffer.from(`size${type}`), data, Buffer.alloc(4)]);
      chunk.writeUInt32BE(data.length);
      chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
      return chunk;
    },
  );
  return Buffer.concat([Buffer.from("\x89PNG\r\n\x1a\n", "latin1"), ...chunks]);
}
