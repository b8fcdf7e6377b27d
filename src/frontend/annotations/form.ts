// The interactive form of a new document (ISO 32000-1, 12.7.2).
import type { Document, DocumentPart } from "../../backend/document/document.ts";
import type { Rect } from "../../backend/paint/matrix.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { byteString, type Dict, type Ref, textString } from "../../pdf/objects.ts";
import type { NewField } from "./field.ts";
import { placeAnnotation } from "./place.ts";
import { fieldEntries, isToggle, onStateOfNew, widgetEntries } from "./widget.ts";

interface Widget {
  readonly field: NewField;
  readonly ref: Ref;
  readonly entries: Dict;
}

/** A group of fields by their last names, or the widgets of one field. */
type Node = Map<string, Node> | Widget[];

const MAX_NAME_PARTS = 32;

export function paintField(painter: Painter, field: NewField, area: Rect): void {
  const { document } = painter;
  const hint = 'Give it a <label>, an aria-label or a title in HTML, or a "label" in a script.';
  const description = field.label || (field.type === "button" ? field.values[0] : undefined);
  const placed = placeAnnotation(painter, {
    subject: `The field "${field.name}"`,
    role: "Form",
    description,
    hint,
    place: field.place,
  });
  if (!placed) return;
  const entries = {
    ...placed.entries,
    ...widgetEntries(document, field, area, painter.matrix),
    TU: description ? textString(description) : undefined,
  };
  document.part(Form).widgetsOf(field).push({ field, ref: placed.ref, entries });
}

class Form implements DocumentPart {
  private readonly top = new Map<string, Node>();
  private readonly fields = new Map<NewField, Widget[]>();
  /** By scope, then by name. */
  private readonly radios = new Map<unknown, Map<string, Widget[]>>();
  private readonly counts = new Map<string, number>();

  constructor(private readonly document: Document) {}

  widgetsOf(field: NewField): Widget[] {
    const groups = this.radios.get(field.scope) ?? new Map<string, Widget[]>();
    const widgets = (field.type === "radio" ? groups.get(field.name) : this.fields.get(field)) ?? this.add(field);
    if (field.type === "radio") this.radios.set(field.scope, groups.set(field.name, widgets));
    else this.fields.set(field, widgets);
    return widgets;
  }

  finish(catalog: Dict): void {
    const { writer, preflight } = this.document;
    // Readers set what the user types in these, and know them by these names even where a format wants all fonts
    // embedded. The appearances have fonts of their own.
    const standard = (BaseFont: string, Encoding?: string): Ref =>
      writer.add({ Type: "Font", Subtype: "Type1", BaseFont, Encoding });
    const DR = {
      Font: preflight ? {} : { Helv: standard("Helvetica", "WinAnsiEncoding"), ZaDb: standard("ZapfDingbats") },
    };
    const Fields = Array.from(this.top, ([name, node]) => this.write(name, node, undefined));
    catalog.AcroForm = writer.add({ Fields, DR, DA: byteString("/Helv 0 Tf 0 g") });
  }

  /** Fields of one name would share one value, so a later one gets a number. */
  private add(field: NewField): Widget[] {
    const parts = field.name.split(".");
    const path =
      parts.length > MAX_NAME_PARTS || parts.includes("") ? [field.name.replaceAll(".", "_") || "field"] : parts;
    const widgets: Widget[] = [];
    const given: string[] = [];
    let group = this.top;
    for (const [index, part] of path.entries()) {
      const isLast = index === path.length - 1;
      const key = path.slice(0, index + 1).join(".");
      let [name, count] = [part, isLast ? (this.counts.get(key) ?? 1) : 1];
      while (isLast ? group.has(name) : Array.isArray(group.get(name))) name = `${part}_${++count}`;
      if (isLast) this.counts.set(key, count);
      const node = isLast ? widgets : (group.get(name) ?? new Map());
      group.set(name, node);
      given.push(name);
      if (node instanceof Map) group = node;
    }
    if (given.join(".") !== field.name && !field.mayBeRenamed) {
      this.document.environment.log.warn(
        `The name "${field.name}" is taken or has a stray dot, so the field is "${given.join(".")}"`,
        {
          place: field.place,
          hint: "Give each field its own name. To show one value twice, place one field twice.",
        },
      );
    }
    return widgets;
  }

  private write(name: string, node: Node, Parent: Ref | undefined): Ref {
    const { writer } = this.document;
    const naming = { T: textString(name), Parent };
    if (node instanceof Map) {
      const ref = writer.reserve();
      return writer.add({ ...naming, Kids: Array.from(node, ([own, kid]) => this.write(own, kid, ref)) }, ref);
    }
    const { field } = node.findLast((widget) => widget.field.checked) ?? node[0];
    const stateOf = (own: NewField): Dict =>
      isToggle(own) ? { AS: own === field && own.checked ? onStateOfNew(own) : "Off" } : {};
    const entries = { ...naming, ...fieldEntries(field) };
    if (node.length === 1 && field.type !== "radio")
      return writer.add({ ...entries, ...node[0].entries, ...stateOf(field) }, node[0].ref);
    const ref = writer.reserve();
    const Kids = node.map((widget) =>
      writer.add({ ...widget.entries, ...stateOf(widget.field), Parent: ref }, widget.ref),
    );
    return writer.add({ ...entries, Kids }, ref);
  }
}
