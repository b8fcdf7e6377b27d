// The functions that ask about files and pictures.
import { decodeFile } from "../../data/decode.ts";
import { onTexts, type Signature } from "../../data/xpath/functions.ts";
import { type Items, numberOf, textOf } from "../../data/xpath/values.ts";
import { loadPicture } from "../pictures.ts";
import type { Run } from "../run.ts";
import { type FunctionTable, inUnit } from "./table.ts";

/** Decoded Base64. It reads as UTF-8. */
const bytesIn = (items: Items): Buffer | undefined =>
  items.length === 1 && Buffer.isBuffer(items[0]) ? items[0] : undefined;

/** After the name, a page, a box and a unit may follow, in any order. */
function measured(run: Run, name: string, more: readonly string[]) {
  const page = more.map(numberOf).find(Number.isFinite);
  const box = more.find((text) => text.endsWith("box"));
  const unit = more.find((text) => /^[a-z]{1,2}$/.test(text));
  const { missingImages } = run.settings;
  run.settings.missingImages = "warning";
  const picture = loadPicture(run, name, { page, box });
  run.settings.missingImages = missingImages;
  return { picture, unit };
}

export const fileFunctions: FunctionTable = (run) => {
  const { search } = run.setup;
  const { files, log } = run.environment;
  const size = (key: "width" | "height", axis: "across" | "down") =>
    onTexts(1, 4, (name, ...more) => {
      const { picture, unit } = measured(run, name, more);
      return unit ? inUnit(picture[key], unit) : run.pages.grid[axis].cellsFor(picture[key]);
    });
  const asFile = (bytes: Buffer): Items => [`data:application/octet-stream;base64,${bytes.toString("base64")}`];
  return {
    "file-exists": onTexts(1, 1, (name) =>
      [search.find(name)].some((path) => path !== undefined && files.exists(path)),
    ),
    "imagewidth image-width": size("width", "across"),
    "imageheight image-height": size("height", "down"),
    "aspectratio aspect-ratio": onTexts(1, 3, (name, ...more) =>
      [measured(run, name, more).picture].map(({ width, height }) => width / height),
    ),
    "number-of-pages total-pages": onTexts(1, 1, (name) => loadPicture(run, name).pages?.count ?? 1),
    "decode-base64": onTexts(1, 1, (text) => Buffer.from(text, "base64")),
    filecontents: [1, 1, ([items]) => asFile(bytesIn(items) ?? Buffer.from(textOf(items)))],
    "file-contents": [
      1,
      1,
      ([items]) =>
        [bytesIn(items)].flatMap((bytes) =>
          bytes ? asFile(bytes) : [decodeFile(search.read(textOf(items), "file"), log)],
        ),
    ],
  };
};

/** The standard functions that read files, which must pass the gate. */
export const readingFunctions = ({ setup: { search, sources }, environment }: Run): Record<string, Signature> => {
  const documents = new Map<string, object>();
  const read = (name: string, encoding?: string): string =>
    decodeFile(search.read(name, "file"), environment.log, encoding);
  const exists = onTexts(1, 2, (name) => search.find(name) !== undefined);
  return {
    "unparsed-text": onTexts(1, 2, read),
    "unparsed-text-lines": onTexts(1, 2, (name, encoding) => {
      const lines = read(name, encoding).split(/\r\n?|\n/);
      return lines.at(-1) === "" ? lines.slice(0, -1) : lines;
    }),
    "unparsed-text-available": exists,
    "doc-available": exists,
    "parse-xml": onTexts(1, 1, (text) => sources.parse(text, "the text of parse-xml")),
    doc: onTexts(1, 1, (name) => {
      const document = documents.get(name) ?? sources.read(search.read(name, "XML file"));
      documents.set(name, document);
      return document;
    }),
  };
};
