// Gives the annotations of another PDF the appearances that they lack.
import { createDocument } from "../../backend/document/create.ts";
import type { Document } from "../../backend/document/document.ts";
import { EmbeddedFonts } from "../../backend/text/embedded-fonts.ts";
import type { Environment } from "../../core/environment.ts";
import { fieldTypeOf, fullNameOf, inherited, isWidget, onStateOf, valuesOf } from "../../pdf/fields.ts";
import { MemoryFile } from "../../pdf/memory-file.ts";
import type { Ref } from "../../pdf/objects.ts";
import { PdfFile } from "../../pdf/reader/file.ts";
import { decode } from "../../pdf/reader/filters.ts";
import { type Dictionary, dictionary, dictionaryOf, get, Stream, type Value } from "../../pdf/reader/values.ts";
import { type FieldAppearance, writeFieldAppearance } from "./field-look.ts";
import { hasMarkupLook, writeMarkupAppearance } from "./markup-look.ts";
import { contentOfField, lookOf, markOf } from "./read-look.ts";

/** What was painted for an existing PDF. */
export interface Painted {
  readonly file: PdfFile;
  readonly hasMissingGlyphs: boolean;
}

/** Runs `paint` on a document of its own, and opens the result, whose objects any PDF that is edited can refer to. */
export function paintApart(environment: Environment, name: string, paint: (document: Document) => void): Painted {
  const output = new MemoryFile(name, environment.budget);
  const document = createDocument(environment, name, output);
  paint(document);
  if (document.pages.length === 0) document.newPage();
  document.finish();
  const hasMissingGlyphs = document.part(EmbeddedFonts).missingGlyphs().length > 0;
  return { file: new PdfFile(output.bytes, environment.budget, { name }), hasMissingGlyphs };
}

const isToggle = (widget: Dictionary): boolean => ["checkbox", "radio"].includes(fieldTypeOf(widget) ?? "");

/** `form` may say that the appearances of its fields are out of date. */
export function lacksAppearance(annotation: Dictionary, form: Value): boolean {
  const normal = get(get(annotation, "AP"), "N");
  if (!isWidget(annotation)) return normal === null && hasMarkupLook(annotation);
  const type = fieldTypeOf(annotation);
  if (normal === null) return type !== undefined;
  if (isToggle(annotation))
    return !(normal instanceof Stream) && !(get(normal, onStateOf(annotation) ?? "") instanceof Stream);
  if (type !== "text" && type !== "choice") return false;
  if (get(form, "NeedAppearances") === true) return true;
  const isBlank = normal instanceof Stream && !/Tj|TJ|Do|['"]/.test(decode(normal).toString("latin1"));
  return isBlank && valuesOf(annotation).join("").trim() !== "";
}

export type MisfitListener = (widget: Dictionary, misfit: NonNullable<FieldAppearance["misfit"]>) => void;

/** Replaces the appearances of these annotations. Without a listener, text that is cut off warns. */
export function supplyAppearances(
  environment: Environment,
  annotations: readonly Dictionary[],
  form: Value,
  onMisfit: MisfitListener = (widget, { problem, isCut }) => {
    if (isCut) environment.log.warn(`The value of the field "${fullNameOf(widget)}" ${problem}`);
  },
): Painted | undefined {
  if (annotations.length === 0) return undefined;
  const made = new Map<Dictionary, Ref | [state: string, Ref][]>();
  const painted = paintApart(environment, "the appearances of annotations", (document) => {
    for (const annotation of annotations) {
      environment.budget.check();
      const appearance = isWidget(annotation)
        ? writeWidget(document, annotation, form, onMisfit)
        : writeMarkupAppearance(document, annotation);
      if (appearance) made.set(annotation, appearance);
    }
  });
  const link = ({ id }: Ref): Value => painted.file.reference(id);
  for (const [annotation, normal] of made) {
    const N = Array.isArray(normal) ? new Map(normal.map(([state, ref]) => [state, link(ref)])) : link(normal);
    annotation.set("AP", dictionary({ N }));
  }
  return painted;
}

function writeWidget(
  document: Document,
  widget: Dictionary,
  form: Value,
  onMisfit: MisfitListener,
): Ref | [string, Ref][] | undefined {
  const look = lookOf(document, widget, form);
  if (!look) return undefined;
  if (!isToggle(widget)) {
    const { ref, misfit } = writeFieldAppearance(document, look, contentOfField(widget));
    if (misfit) onMisfit(widget, misfit);
    return ref;
  }
  const value = inherited(widget, "V");
  const on =
    onStateOf(widget) ??
    (fieldTypeOf(widget) === "checkbox" && typeof value === "string" && value !== "Off" ? value : "Yes");
  if (!widget.has("AS")) widget.set("AS", value === on ? on : "Off");
  return [on, "Off"].map((state) => [
    state,
    writeFieldAppearance(document, look, { kind: "mark", mark: state === on ? markOf(widget) : undefined }).ref,
  ]);
}

/** For annotations that are about to be painted as part of their page. */
export function supplyMissing(
  environment: Environment,
  catalog: Dictionary,
  annotations: readonly Value[],
): Painted | undefined {
  const form = get(catalog, "AcroForm");
  const lacking = annotations.map(dictionaryOf).filter((annotation) => lacksAppearance(annotation, form));
  return supplyAppearances(environment, lacking, form);
}
