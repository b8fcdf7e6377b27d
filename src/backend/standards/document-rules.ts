// The rules that concern a document as a whole. They are checked after its last page.
import type { Document } from "../document/document.ts";
import { EmbeddedFonts } from "../text/embedded-fonts.ts";
import { isTagged } from "./format.ts";
import type { ColorProfile } from "./output-intent.ts";
import { LIMITS, type Preflight } from "./preflight.ts";

const SPACE_NAMES = { gray: "grey", rgb: "RGB", cmyk: "CMYK" };

export function checkDocument(document: Document, preflight: Preflight, intent: ColorProfile | undefined): void {
  const { format, metadata, writer, origin } = document;
  if ((format.access ?? format.print) && !metadata.title.trim()) {
    const hint = 'Set doc.title in a script, <title> in HTML, or "title" in the front matter.';
    preflight.report("The document has no title", hint, origin);
  }
  if (isTagged(format)) checkLanguage(document, preflight);
  if (format.print) checkPrinting(document, preflight, intent);
  if (intent && (format.archive ?? format.print)) checkColors(preflight, intent);
  checkAttachments(document, preflight);
  if (!preflight.hasMissingGlyphs) {
    for (const { text } of document.part(EmbeddedFonts).missingGlyphs()) preflight.reportMissingGlyph(text);
  }
  if (format.archive && writer.objectCount >= LIMITS.objects) {
    preflight.report(`The file has more than ${LIMITS.objects} objects`, "Split the document.");
  }
}

function checkLanguage({ statedLanguage, origin }: Document, preflight: Preflight): void {
  const hint = 'Set doc.language in a script, <html lang="…"> in HTML, or "lang" in the front matter.';
  if (statedLanguage !== undefined) preflight.checkLanguage(statedLanguage, origin);
  else preflight.warn("The document does not state its language, so a screen reader must guess it", hint, origin);
}

function checkPrinting(
  { format, origin, viewerPreferences }: Document,
  preflight: Preflight,
  intent?: ColorProfile,
): void {
  const hint = "Ask the print shop for its ICC profile, and load it with doc.load_colorprofile().";
  if (!intent) preflight.report(`${format.name} needs the colour profile of a printer`, hint, origin);
  else if (!intent.isPrinter || intent.space === "rgb") {
    preflight.report(`${intent.name} is not the profile of a CMYK or grey printer`, hint, intent.place);
  } else if (format.print === 3 && intent.version > 2) {
    const message = `${intent.name} is an ICC profile of version ${intent.version}, and PDF/X-3 allows version 2 only`;
    preflight.report(message, "Use its version 2, or the format PDF/X-4.", intent.place);
  }
  for (const { user, place } of preflight.printerProfiles.filter(({ bytes }) => intent?.bytes.equals(bytes))) {
    const remedy = "Load the output intent before the first page, or export it in plain CMYK.";
    preflight.report(`${user} brings the same profile as the output intent`, remedy, place);
  }
  for (const key of ["ViewArea", "ViewClip", "PrintArea", "PrintClip"]) {
    const box = viewerPreferences[key] ?? "MediaBox";
    if (box === "MediaBox" || box === "BleedBox") continue;
    preflight.report(`The viewer preference ${key} is ${box}`, "PDF/X allows MediaBox or BleedBox.", origin);
  }
}

/** ISO 19005-2, 6.2.4.3. Grey suits every output intent. */
function checkColors(preflight: Preflight, intent: ColorProfile): void {
  const wanted = SPACE_NAMES[intent.space];
  for (const { space, user, place } of preflight.colorUses.values()) {
    if (space === intent.space) continue;
    const used = SPACE_NAMES[space];
    preflight.report(
      `${user} uses ${used}, which the ${wanted} output intent (${intent.name}) does not allow`,
      "Load the profile before the first page, so that other colours get a profile of their own.",
      place,
    );
  }
}

function checkAttachments({ attachments, format }: Document, preflight: Preflight): void {
  for (const { name, mediaType, place } of attachments) {
    if (format.print ?? format.archive === 2) {
      const hint = `Use the format PDF/A-3${format.level?.toLowerCase() ?? "b"}, which takes any file, or leave it out.`;
      preflight.report(`${name} cannot be attached to a ${format.name} file`, hint, place);
    } else if (format.archive && mediaType && !/^[-\w+.]+\/[-\w+.]+$/.test(mediaType)) {
      const hint = 'Give a bare type such as "text/xml".';
      preflight.report(`The attachment ${name} has the media type "${mediaType}"`, hint, place);
    }
  }
}
