// Makes the appearances of fields part of their pages, and removes the fields.
import { appearanceOf } from "../../image/pdf-annotations.ts";
import { ANNOTATION_FLAGS, fieldTypeOf, isWidget } from "../../pdf/fields.ts";
import { contentOf } from "../../pdf/reader/pages.ts";
import {
  assign,
  type Dictionary,
  dictionary,
  dictionaryOf,
  get,
  listAt,
  numberOr,
  type Value,
} from "../../pdf/reader/values.ts";
import { PagePainter, placing } from "../content.ts";
import type { Draft, DraftPage } from "../draft.ts";
import { readStructure } from "../tags/structure.ts";

/** What a field was, for a screen reader (ISO 32000-1, 14.8.5.6). */
const PRINT_ROLES = { text: "tv", choice: "tv", signature: "tv", checkbox: "cb", radio: "rb", button: "pb" } as const;

/** A signature field stays: one that is empty can still be signed. */
const goes = (annotation: Value): boolean =>
  isWidget(annotation) && fieldTypeOf(dictionaryOf(annotation)) !== "signature";

export function flatten(draft: Draft): void {
  const { catalog } = draft;
  const tagged = readStructure(catalog).flatMap(({ element, marks }) =>
    marks.flatMap(({ item, index }) =>
      item instanceof Map && goes(get(item, "Obj")) ? { element, index, widget: dictionaryOf(item.get("Obj")) } : [],
    ),
  );
  const taggedWidgets = new Set(tagged.map(({ widget }) => widget));
  const marks = new Map<Dictionary, Value>();
  for (const page of draft.pages) flattenPage(page, taggedWidgets, marks);
  for (const { element, index, widget } of tagged) {
    const checked = typeof get(widget, "AS") === "string" ? (get(widget, "AS") === "Off" ? "off" : "on") : null;
    const attributes = dictionary({
      O: "PrintField",
      Role: PRINT_ROLES[fieldTypeOf(widget) ?? "text"],
      checked,
      Desc: widget.get("TU"),
    });
    assign(element, {
      K: listAt(element, "K").with(index, marks.get(widget) ?? null),
      A: [...listAt(element, "A"), attributes],
    });
  }
  for (const { element } of tagged)
    element.set(
      "K",
      listAt(element, "K").filter((kid) => kid !== null),
    );
  draft.isRetagged ||= tagged.length > 0;
  const form = dictionaryOf(catalog.get("AcroForm"));
  const Fields = signatureFields(listAt(form, "Fields"), new Set());
  assign(form, { Fields, CO: null, XFA: null });
  if (Fields.length === 0) catalog.delete("AcroForm");
}

function signatureFields(nodes: readonly Value[], seen: Set<Dictionary>): Value[] {
  return nodes.filter((link) => {
    const node = dictionaryOf(link);
    if (seen.has(node)) return false;
    seen.add(node);
    if (!node.has("Kids")) return fieldTypeOf(node) === "signature";
    node.set("Kids", signatureFields(listAt(node, "Kids"), seen));
    return listAt(node, "Kids").length > 0;
  });
}

function isShown(widget: Dictionary): boolean {
  const { hidden, noView, prints } = ANNOTATION_FLAGS;
  const flags = numberOr(get(widget, "F"), 0);
  const isForScreen = fieldTypeOf(widget) === "button" && !(flags & prints);
  return !(flags & hidden) && (flags & (noView | prints)) !== noView && !isForScreen;
}

function flattenPage(page: DraftPage, tagged: ReadonlySet<Dictionary>, marks: Map<Dictionary, Value>): void {
  const annotations = listAt(page.link, "Annots");
  const widgets = annotations.filter(goes).map(dictionaryOf);
  if (widgets.length === 0) return;
  const painter = new PagePainter(page);
  let MCID = tagged.size > 0 ? lastMark(painter.page) : 0;
  const instructions = widgets.filter(isShown).map((widget) => {
    const appearance = appearanceOf(widget);
    if (!appearance) return "";
    const placed = placing(painter.use("XObject", appearance.form), appearance.matrix);
    const layered = widget.has("OC")
      ? `/OC /${painter.use("Properties", widget.get("OC") ?? null)} BDC ${placed}EMC\n`
      : placed;
    if (!tagged.has(widget)) return tagged.size > 0 ? `/Artifact BMC ${layered}EMC\n` : layered;
    marks.set(widget, dictionary({ Type: "MCR", Pg: page.link, MCID: ++MCID }));
    return `/Form <</MCID ${MCID}>> BDC ${layered}EMC\n`;
  });
  painter.paint(instructions.join(""), "over");
  const kept = annotations.filter((annotation) => !goes(annotation));
  assign(dictionaryOf(page.link), { Annots: kept.length > 0 ? kept : null });
}

function lastMark(page: Dictionary): number {
  const inline = Array.from(
    contentOf(page)
      .toString("latin1")
      .matchAll(/\/MCID\s+(\d+)/g),
    ([, number]) => Number(number),
  );
  const listed = Array.from(dictionaryOf(get(get(page, "Resources"), "Properties")).values(), (entries) =>
    numberOr(get(entries, "MCID"), -1),
  );
  return [...inline, ...listed].reduce((last, number) => Math.max(last, number), -1);
}
