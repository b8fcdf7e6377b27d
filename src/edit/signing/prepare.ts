// Adds a signature that lacks only its value, as an update to the file (ISO 32000-2, 12.8).
import type { X509Certificate } from "node:crypto";
import { IDENTITY, invert } from "../../backend/paint/matrix.ts";
import { BagError } from "../../core/errors.ts";
import { sumOf } from "../../core/numbers.ts";
import type { SignatureOptions } from "../../core/pdf-settings.ts";
import { suggestName } from "../../core/suggest.ts";
import { writeFieldAppearance } from "../../frontend/annotations/field-look.ts";
import { lookOf } from "../../frontend/annotations/read-look.ts";
import { paintApart } from "../../frontend/annotations/supply.ts";
import { ANNOTATION_FLAGS, type Field, fieldTypeOf, isSigned } from "../../pdf/fields.ts";
import { dateString, Raw, type Ref, textString } from "../../pdf/objects.ts";
import { cornersOf } from "../../pdf/reader/pages.ts";
import { assign, type Dictionary, dictionary, dictionaryOf, get, indirect, listAt } from "../../pdf/reader/values.ts";
import { reviewPainted } from "../additions.ts";
import { claimsOf } from "../claims.ts";
import { viewOf } from "../content.ts";
import { type Draft, entryOf, fieldsOf, openDraft } from "../draft.ts";
import { fill } from "../forms/fill.ts";
import { moveAnnotation } from "../move-annotation.ts";
import { pagesIn } from "../pages/ranges.ts";
import { bytesOfDraft, canUpdate, saveUpdate } from "../save.ts";
import { tagAnnotations } from "../tags/parent-tree.ts";

/** Beside the certificates: for the attributes and the signature, and for a time stamp with its own certificates. */
const [SIGNATURE_ROOM, TIME_STAMP_ROOM] = [3000, 12000];
/** PDF/A allows no longer string. */
const LONGEST_STRING = 32767;
const BLANK_RANGE = `[0 ${" ".repeat(36)}]`;
const RANGE_KEY = "/ByteRange ";
/** The file has signatures, and may only be added to (table 225). */
const SIGNED_FLAGS = 3;

export interface Signatory {
  readonly certificates: readonly X509Certificate[];
  readonly hasTimeStamp: boolean;
}

/** `source` is a file as it was opened. */
export function prepareSignature(
  source: Draft,
  options: SignatureOptions,
  { certificates, hasTimeStamp }: Signatory,
): Buffer {
  const { environment, name, lock } = source;
  const fields = fieldsOf(source);
  if (!fields.some(isSigned)) source.file?.checkIndex();
  if (!canUpdate(source)) {
    const whole = openDraft({ name, bytes: bytesOfDraft(source) }, environment, lock?.password);
    return prepareSignature(whole, options, { certificates, hasTimeStamp });
  }
  // A reader that makes appearances would change the file, and so break the signature.
  if (get(get(source.catalog, "AcroForm"), "NeedAppearances") === true && !fields.some(isSigned)) fill(source, {});
  const date = environment.fixedDate ?? new Date();
  const signer = nameOfSigner(certificates[0]);
  warnOfDoubts(source, certificates[0], date);
  const { node, widgets } = existingField(source, fields, options) ?? newField(source, fields, options);
  const room = sumOf(certificates, ({ raw }) => raw.length) + SIGNATURE_ROOM + (hasTimeStamp ? TIME_STAMP_ROOM : 0);
  if (room > LONGEST_STRING && claimsOf(source).archive) {
    throw new BagError("conformance", "The certificates take more room than PDF/A allows a signature", {
      hint: "Export the key with fewer of them.",
    });
  }
  const texts = Object.entries({
    Name: signer,
    Reason: options.reason,
    Location: options.location,
    ContactInfo: options.contact,
  });
  const signature = dictionary({
    Type: "Sig",
    Filter: "Adobe.PPKLite",
    SubFilter: "ETSI.CAdES.detached",
    M: dateString(date),
    ...Object.fromEntries(texts.map(([key, text]) => [key, text ? textString(text) : null])),
    ByteRange: new Raw(BLANK_RANGE),
    Contents: new Raw(`<${"00".repeat(room)}>`),
  });
  node.set("V", indirect(signature));
  entryOf(source.catalog, "AcroForm").set("SigFlags", SIGNED_FLAGS);
  const time = `${date.toISOString().slice(0, 16).replace("T", " ")} UTC`;
  paintSignature(
    source,
    widgets,
    [`Signed by ${signer}`, time, options.reason, options.location].filter(Boolean).join("\n"),
  );
  const bytes = bytesOfDraft(source, saveUpdate);
  const [start, end, at] = signedRange(bytes);
  bytes.write(`${start} ${end} ${bytes.length - end}`, at + "[0 ".length, "latin1");
  return bytes;
}

/** Where the last signature's value starts and ends, and where its `ByteRange` stands. */
export function signedRange(bytes: Buffer): [start: number, end: number, range: number] {
  const blank = bytes.lastIndexOf(`]/Contents <${"00".repeat(SIGNATURE_ROOM)}`);
  const start = bytes.indexOf("<", blank);
  return [start, bytes.indexOf(">", start) + 1, bytes.lastIndexOf(RANGE_KEY, blank) + RANGE_KEY.length];
}

function nameOfSigner(certificate: X509Certificate): string {
  const { CN, O } = certificate.toLegacyObject().subject ?? {};
  return [CN ?? O ?? certificate.subject ?? ""].flat().join(", ");
}

function warnOfDoubts(
  { name, catalog, environment: { log } }: Draft,
  { validFrom, validTo }: X509Certificate,
  date: Date,
): void {
  if (date < new Date(validFrom) || date > new Date(validTo)) {
    log.warn(`The certificate is valid from ${validFrom} to ${validTo}, so readers will not trust this signature`);
  }
  const rules = listAt(get(get(catalog, "Perms"), "DocMDP"), "Reference");
  if (rules.some((rule) => get(get(rule, "TransformParams"), "P") === 1)) {
    log.warn(`${name} is certified against any change, and readers will show that it was signed again`);
  }
}

function existingField(
  { name }: Draft,
  fields: readonly Field[],
  { field: wanted, area, page }: SignatureOptions,
): Field | undefined {
  const field = fields.find((candidate) => candidate.name === wanted);
  const empty = fields.filter((candidate) => fieldTypeOf(candidate.node) === "signature" && !isSigned(candidate));
  const refuse = (cause: string, hint?: string): BagError =>
    new BagError("usage", `The field "${wanted}" of ${name} ${cause}`, { hint });
  if (!field && wanted !== undefined && !area && empty.length > 0) {
    throw refuse(
      "does not exist",
      suggestName(
        wanted,
        empty.map((candidate) => candidate.name),
      ),
    );
  }
  if (!field) return undefined;
  if (!empty.includes(field))
    throw refuse(isSigned(field) ? "is signed already" : "is not for a signature", "Name another.");
  if (area || page) throw refuse("has its place already", "Leave out the page and the box, or give a new name.");
  return field;
}

function newField(
  draft: Draft,
  fields: readonly Field[],
  { field, page: number = 1, area }: SignatureOptions,
): Pick<Field, "node" | "widgets"> {
  const taken = new Set(fields.map(({ name }) => name.split(".")[0]));
  let count = 1;
  while (taken.has(`Signature${count}`)) count++;
  if (field !== undefined && (/^$|\./.test(field) || taken.has(field))) {
    throw new BagError("usage", `A new signature field cannot have the name "${field}"`, {
      hint: "Give one without a dot that no field has.",
    });
  }
  const page = draft.pages[pagesIn(number, draft)[0]];
  const [T, view] = [textString(field ?? `Signature${count}`), viewOf(page)];
  const F = ANNOTATION_FLAGS.prints | ANNOTATION_FLAGS.locked;
  const node = dictionary({
    Type: "Annot",
    Subtype: "Widget",
    FT: "Sig",
    T,
    TU: T,
    Contents: T,
    F,
    P: page.link,
    Rect: [0, 0, 0, 0],
  });
  if (area) {
    const [x, y, width, height] = area;
    if (!(width > 0 && height > 0 && x >= 0 && y - height >= 0 && x + width <= view.width && y <= view.height)) {
      throw new BagError(
        "usage",
        `The signature's box is empty or not within page ${number}, which measures ${Math.round(view.width)} × ${Math.round(view.height)} pt`,
        {
          hint: "Give its left edge, its top edge from the bottom of the page, its width and its height.",
        },
      );
    }
    moveAnnotation(node.set("Rect", [x, y - height, x + width, y]), invert(view.matrix) ?? IDENTITY);
  }
  const annotation = indirect(node);
  const form = entryOf(draft.catalog, "AcroForm");
  form.set("Fields", [...listAt(form, "Fields"), annotation]);
  dictionaryOf(page.link).set("Annots", [...listAt(page.link, "Annots"), annotation]);
  // A field without an area has a tag in PDF/UA-1, and none in PDF/UA-2.
  const { access } = claimsOf(draft);
  if (area || access === "1") tagAnnotations(draft, [{ page: page.link, annotation }]);
  else if (access) assign(dictionaryOf(page.link), { Tabs: "S" });
  return { node, widgets: [node] };
}

function paintSignature(draft: Draft, widgets: readonly Dictionary[], text: string): void {
  const shown = widgets.filter((widget) => cornersOf(widget.get("Rect")));
  if (shown.length === 0) return;
  const forms = new Map<Dictionary, Ref>();
  const painted = paintApart(draft.environment, draft.name, (document) => {
    for (const widget of shown) {
      const look = lookOf(document, widget, null);
      if (!look) continue;
      const { ref, misfit } = writeFieldAppearance(
        document,
        { ...look, style: { ...look.style, size: 0 } },
        { kind: "text", text, wraps: true },
      );
      if (misfit)
        draft.environment.log.warn(`The text of the signature ${misfit.problem}`, { hint: "Make its box larger." });
      forms.set(widget, ref);
    }
  });
  for (const [widget, { id }] of forms) widget.set("AP", dictionary({ N: painted.file.reference(id) }));
  reviewPainted(
    draft,
    painted,
    shown.map((widget) => get(widget, "AP")),
    "the signature's text",
  );
}
