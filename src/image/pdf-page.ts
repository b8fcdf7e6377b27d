// A page of another PDF, as a form XObject (ISO 32000-1, 8.10).

import type { Document } from "../backend/document/document.ts";
import { Layers } from "../backend/document/layers.ts";
import { compose, type Matrix, scaling, translation } from "../backend/paint/matrix.ts";
import type { Preflight } from "../backend/standards/preflight.ts";
import { sp } from "../core/sp.ts";
import { layersOf } from "../pdf/layers.ts";
import { byteString, type Dict, formatNumber, type Ref } from "../pdf/objects.ts";
import { PASSWORD_HINT } from "../pdf/open.ts";
import { Copier, reachableFrom } from "../pdf/reader/copier.ts";
import { PdfFile } from "../pdf/reader/file.ts";
import { boxOf, contentOf, listPages } from "../pdf/reader/pages.ts";
import { type Dictionary, numberOr, PdfFault, Stream, type Value } from "../pdf/reader/values.ts";
import { checkSize } from "./bitmap.ts";
import { adapterFor, withoutMarks } from "./pdf-adapter.ts";
import { type Appearance, printedAppearances } from "./pdf-annotations.ts";
import { type ColorAdapter, withProfiles } from "./pdf-colors.ts";
import { pageFacts } from "./pdf-facts.ts";
import { PageCheck } from "./pdf-preflight.ts";
import {
  damaged,
  type PageBox,
  type Picture,
  type PictureSource,
  tooLarge,
  unsupported,
  xObjectPicture,
} from "./picture.ts";

/** By quarter turns of /Rotate, clockwise: the same turn of the unit square. */
const TURNS: readonly Matrix[] = [
  [1, 0, 0, 1, 0, 0],
  [0, -1, 1, 0, 0, 1],
  [-1, 0, 0, -1, 1, 1],
  [0, 1, -1, 0, 1, 0],
];

/** What a document has taken from other files. Pages of one file share its fonts and images. */
class ImportedFiles {
  private readonly copiers = new Map<PdfFile, { copier: Copier; adapter: ColorAdapter }>();

  constructor(private readonly document: Document) {}

  copierOf(file: PdfFile): { copier: Copier; adapter: ColorAdapter } {
    const { document } = this;
    const adapter = withProfiles(adapterFor(document, file), document, file);
    const known = this.copiers.get(file) ?? { copier: new Copier(file, document.writer, adapter), adapter };
    this.copiers.set(file, known);
    return known;
  }

  /** Declares the layers that came along, so that hidden ones stay hidden (8.11.4). */
  afterPages(): void {
    for (const [file, { copier }] of this.copiers) {
      for (const { link, visible, printable } of layersOf(file.catalog)) {
        const ref = copier.copyOf(link);
        if (ref) this.document.part(Layers).all.push({ ref, visible, printable });
      }
    }
  }
}

export interface ImportOptions {
  readonly passwords?: readonly string[];
  /** Sees a page before it is read, to give its annotations the appearances that they lack. */
  prepare?(catalog: Dictionary, page: Dictionary): void;
}

/** The first page, cut to its crop box. */
export function readPdf(source: PictureSource, { passwords, prepare }: ImportOptions = {}): Picture {
  const start = source.bytes.indexOf("%PDF-");
  const file = explained(source, () => new PdfFile(source.bytes.subarray(start), source.budget, { passwords }));
  const pages = explained(source, () => listPages(file));
  const chosen = new Map<string, Picture>();
  const select = (number: number, box: PageBox): Picture => {
    const key = `${number} ${box}`;
    const choice = { count: pages.length, number, box, select };
    if (!chosen.has(key)) explained(source, () => prepare?.(file.catalog, pages[number - 1]));
    const picture = chosen.get(key) ?? explained(source, () => pagePicture(source, file, pages[number - 1], choice));
    chosen.set(key, picture);
    return picture;
  };
  return select(1, "CropBox");
}

function explained<Result>(source: PictureSource, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof PdfFault)) throw error;
    if (error.reason === "damaged") throw damaged(source, error.message);
    if (error.reason === "limit") throw tooLarge(source, error.message, "Export the page again, with less detail.");
    throw unsupported(source, error.message, PASSWORD_HINT);
  }
}

function pagePicture(
  source: PictureSource,
  file: PdfFile,
  page: Dictionary,
  pages: NonNullable<Picture["pages"]>,
): Picture {
  const box = boxOf(page, pages.box);
  const [width, height] = [box[2] - box[0], box[3] - box[1]];
  const unit = Math.abs(numberOr(file.get(page, "UserUnit"), 1)) || 1;
  const turns = ((Math.round(numberOr(file.get(page, "Rotate"), 0) / 90) % 4) + 4) % 4;
  const appearances = printedAppearances(file, page);
  const roots = [page.get("Resources") ?? null, ...appearances.map(({ form }) => form)];
  // All is read once now, so that a damaged page fails where it is loaded and not when it is shipped out.
  contentOf(page);
  for (const object of reachableFrom(file, roots)) if (object instanceof Stream) checkStream(source, file, object);
  const details = {
    name: source.name,
    format: "pdf" as const,
    width: sp(unit * (turns % 2 === 0 ? width : height)),
    height: sp(unit * (turns % 2 === 0 ? height : width)),
    pages,
    facts: () => explained(source, () => pageFacts(file, contentOf(page), reachableFrom(file, roots))),
    check: (preflight: Preflight, user: string) =>
      explained(source, () => checkPage(file, page, [...roots, groupOf(preflight)], preflight, user)),
  };
  // Many programs give each page a transparency group, which means nothing on an opaque one and which a format may forbid.
  const groupOf = (preflight: Preflight | undefined): Value =>
    preflight && !details.facts().transparency ? null : (page.get("Group") ?? null);
  const matrix = compose(TURNS[turns], compose(scaling(1 / width, 1 / height), translation(-box[0], -box[1])));
  return xObjectPicture(details, (document) => {
    const form = { Type: "XObject", Subtype: "Form", BBox: box };
    return {
      ref: explained(source, () =>
        writePage(document, file, new Map(page).set("Group", groupOf(document.preflight)), form, appearances),
      ),
      matrix,
    };
  });
}

function checkPage(file: PdfFile, page: Dictionary, roots: Value[], preflight: Preflight, user: string): void {
  const check = new PageCheck(file, preflight, user);
  const streams = file.list(page.get("Contents"));
  // Content in several streams is encoded again.
  const objects = reachableFrom(file, streams.length === 1 ? [...roots, ...streams] : roots);
  check.check(contentOf(page), file.get(page, "Resources"), objects);
}

/** What would unpack to gigabytes in a reader is not passed on. */
function checkStream(source: PictureSource, file: PdfFile, stream: Stream): void {
  const subtype = file.get(stream, "Subtype");
  const number = (key: string): number => Math.max(1, numberOr(file.get(stream, key), 1));
  if (subtype === "Image") checkSize(source, number("Width"), number("Height"), number("BitsPerComponent"));
  if (subtype === "Form") file.verify(stream);
}

/** A page starts from the initial graphics state (8.4.1), but a form inherits ours. */
const INITIAL_STATE = "0 g 0 G 1 w 0 J 0 j 10 M [] 0 d 0 Tc 0 Tw 100 Tz 0 TL 0 Tr 0 Ts\n";

function writePage(
  document: Document,
  file: PdfFile,
  page: Dictionary,
  form: Dict,
  appearances: readonly Appearance[],
): Ref {
  const { writer } = document;
  const { copier, adapter } = document.part(ImportedFiles).copierOf(file);
  const entries = {
    Resources: copier.copy(adapter.resources(page.get("Resources"))) ?? {},
    Group: copier.copy(page.get("Group")) ?? undefined,
  };
  const contents = file.list(page.get("Contents")).map((item) => file.resolve(item));
  const changed = document.tagged ? withoutMarks(contentOf(page)) : undefined;
  const only = !changed && contents.length === 1 && contents[0] instanceof Stream ? contents[0] : undefined;
  const copied = (key: string): Dict => ({ [key]: copier.copy(file.get(only, key)) ?? undefined });
  // Only content in several streams needs to be encoded again.
  const encoding = only && { ...copied("Filter"), ...copied("DecodeParms") };
  const body = writer.addStream({ ...form, ...entries, ...encoding }, only?.data ?? changed ?? contentOf(page));
  const forms = [body, ...appearances.map((appearance) => copier.copy(appearance.form))];
  const stamps = appearances.map(({ matrix }, i) => `q ${matrix.map(formatNumber).join(" ")} cm /X${i + 1} Do Q\n`);
  const XObject = Object.fromEntries(forms.map((ref, i) => [`X${i}`, ref]));
  return writer.addStream(
    { ...form, Resources: { XObject, ColorSpace: document.preflight && document.colors.defaultsFor(["rgb", "cmyk"]) } },
    byteString(`${INITIAL_STATE}/X0 Do\n${stamps.join("")}`),
  );
}
