// What the PDF says of itself: metadata, standards, structure and attachments.

import { basename } from "node:path";
import { mediaTypeOf } from "../../backend/document/attachments.ts";
import type { DocumentPart } from "../../backend/document/document.ts";
import { parseFormat } from "../../backend/standards/format.ts";
import { type ColorProfile, readColorProfile } from "../../backend/standards/output-intent.ts";
import { newTag, ROOT, type Tag } from "../../backend/structure.ts";
import { suggestName } from "../../core/suggest.ts";
import { isElement, stringOf } from "../../data/xpath/values.ts";
import { type Dict, textString } from "../../pdf/objects.ts";
import { attachInvoice } from "../invoice.ts";
import type { Command } from "../language/command.ts";
import { unpacked } from "../language/fragment.ts";
import type { Handlers, Run } from "../run.ts";
import { roleOf } from "./inline.ts";
import { update } from "./options.ts";

const PAGE_MODES = {
  attachments: "UseAttachments",
  bookmarks: "UseOutlines",
  fullscreen: "FullScreen",
  none: "UseNone",
  thumbnails: "UseThumbs",
};
const lowerCased = (names: string): Record<string, string> =>
  Object.fromEntries(names.split(" ").map((name) => [name.toLowerCase(), name]));
const PAGE_LAYOUTS = lowerCased("SinglePage OneColumn TwoColumnLeft TwoColumnRight TwoPageLeft TwoPageRight");
const DUPLEX = lowerCased("Simplex DuplexFlipShortEdge DuplexFlipLongEdge");
const SCALING = lowerCased("AppDefault None");

class CatalogEntries implements DocumentPart {
  readonly entries: Dict = {};

  finish(catalog: Dict): void {
    Object.assign(catalog, this.entries);
  }
}

const profiles = () => new Map<string, ColorProfile>();

/** A standard that the command line names, or an invoice needs, is kept where the two combine. */
function addFormat(command: Command, { document }: Run, name: string): void {
  const names = document.format.name === "PDF" ? name : `${document.format.name},${name}`;
  const format = parseFormat(names, "script", command.place);
  if (format.name === document.format.name) return;
  if (document.pages.length > 0) command.fail(`The format ${name} must be set before the first page`);
  document.setFormat(format);
}

function pdfOptions(command: Command, run: Run): void {
  const { document, settings } = run;
  const [format, profile, producer] = [command.text("format"), command.text("colorprofile"), command.text("producer")];
  if (format !== undefined) addFormat(command, run, format);
  if (profile !== undefined) {
    const known = run.part(profiles);
    const hint =
      known.size > 0
        ? suggestName(profile, known.keys())
        : "bag ships no printer's profile. Name its ICC file with DefineColorprofile.";
    document.colorProfile = known.get(profile) ?? command.fail(`The colour profile "${profile}" is not defined`, hint);
  }
  for (const key of ["author", "creator", "keywords", "subject", "title"] as const)
    document.metadata[key] = command.text(key) ?? document.metadata[key];
  if (producer !== undefined && document.preflight)
    run.warn('"producer" has no effect: a PDF standard needs the true one');
  else if (producer !== undefined) document.infoEntries.Producer = textString(producer);
  update(document.viewerPreferences, {
    Duplex: command.pick("duplex", DUPLEX),
    NumCopies: command.count("numcopies", 5),
    PickTrayByPDFSize: command.flag("picktraybypdfsize"),
    PrintScaling: command.pick("printscaling", SCALING),
  });
  update(document.part(CatalogEntries).entries, {
    PageMode:
      command.pick("displaymode", PAGE_MODES) ?? (command.flag("showbookmarks") ? PAGE_MODES.bookmarks : undefined),
    PageLayout: command.pick("pagelayout", PAGE_LAYOUTS),
  });
  update(document, { showHyperlinks: command.flag("showhyperlinks") });
  update(settings, { dpi: command.count("dpi") });
  update(settings.linkBorder, {
    color: run.colors.get(command.text("hyperlinkbordercolor")),
    width: command.length("hyperlinkborderwidth"),
  });
}

function declare(command: Command, run: Run, outer: Tag): void {
  const { structure } = run.document;
  const [role, id, parent] = [roleOf(command), command.text("id"), command.text("parent")];
  const within = parent === undefined ? outer : structure.find(parent);
  const tag =
    role === "Document" && within === ROOT
      ? ROOT
      : newTag(role, { within, place: command.place, serial: structure.declared.length });
  if (tag !== ROOT) structure.declared.push(tag);
  if (id !== undefined) structure.named.set(id, tag);
  for (const child of command.children) run.within(child, () => declare(child, run, tag));
}

function attachFile(command: Command, run: Run): void {
  const [name, type, description] = [command.text("name"), command.text("type"), command.text("description")];
  const file = command.has("select") ? undefined : run.setup.search.read(command.required("filename"), "attachment");
  const selected = (): string =>
    unpacked(command.select())
      .map((item) => (isElement(item) ? item.outerHTML : stringOf(item)))
      .join("");
  const bytes = file?.bytes ?? Buffer.from(selected());
  if (type === "ZUGFeRD invoice" || type === "facturx") {
    addFormat(command, run, "PDF/A-3b");
    attachInvoice(run, { name: file?.name ?? "the invoice", path: file?.path ?? "", bytes }, name, description);
    return;
  }
  const shown = name ?? (file ? basename(file.name) : command.required("name"));
  run.document.attachments.push({
    name: shown,
    bytes,
    mediaType: type ?? mediaTypeOf(shown),
    description,
    place: command.place,
  });
}

export const PDF: Handlers = {
  PDFOptions: pdfOptions,
  StructureElement: (command, run) => declare(command, run, ROOT),
  AttachFile: attachFile,
  DefineColorprofile(command, run) {
    const { bytes, name } = run.setup.search.read(command.required("filename"), "colour profile");
    const profile = readColorProfile(bytes, name, command.place);
    const colors = command.count("colors");
    if (colors !== undefined && colors !== { gray: 1, rgb: 3, cmyk: 4 }[profile.space])
      command.fail(`${name} is a profile for ${profile.space}, not for ${colors} colours`);
    const [identifier, info, condition, registry = "http://www.color.org/"] = [
      "identifier",
      "info",
      "condition",
      "registry",
    ].map((key) => command.text(key));
    update(profile, { identifier, info, condition, registry });
    run.part(profiles).set(command.required("name"), profile);
  },
};
