// Joins the forms of several files (ISO 32000-1, 12.7.2).
import type { Environment } from "../../core/environment.ts";
import { supplyMissing } from "../../frontend/annotations/supply.ts";
import { isSigned, listFields } from "../../pdf/fields.ts";
import { byteString, serialize, textString } from "../../pdf/objects.ts";
import {
  assign,
  changed,
  type Dictionary,
  dictionary,
  dictionaryOf,
  get,
  indirect,
  listAt,
  resolve,
  type Value,
} from "../../pdf/reader/values.ts";
import { textAt } from "../../pdf/text.ts";
import { emptyForm } from "../content.ts";
import type { Extract } from "../pages/extract.ts";
import { UniqueNames } from "../unique-names.ts";

export class JoinedForm {
  private readonly form: Dictionary;
  private readonly fields: Value[];
  private readonly order: Value[];
  private readonly fonts: Dictionary;
  private readonly fieldNames = new UniqueNames();
  private readonly fontNames = new UniqueNames();
  /** The widgets of forms that leave their appearances to the reader. */
  private readonly outdated: Dictionary[] = [];
  /** Whether any form does not. */
  private hasAppearances: boolean;

  /** `form` is one to add to. */
  constructor(form: Value = null) {
    this.form = changed(form, {});
    this.fields = [...listAt(form, "Fields")];
    this.order = [...listAt(form, "CO")];
    this.fonts = changed(get(get(form, "DR"), "Font"), {});
    this.fieldNames.claimAll(this.fields.flatMap((field) => textAt(field, "T") ?? []));
    this.fontNames.claimAll(this.fonts.keys());
    this.hasAppearances = this.fields.length > 0;
  }

  /** Fields of one name would share one value, so later ones get a number. Call it before the extract copies. */
  nameFields(extract: Extract): void {
    const { topFields, draft } = extract.survey;
    const kept = [...topFields].filter((field) => !extract.isLeftOut(field));
    extract.fieldNames = this.fieldNames.claimAll(kept.flatMap((field) => textAt(field, "T") ?? []));
    const clashes = [...extract.fieldNames].filter(([name, given]) => name !== given);
    if (clashes.length === 0) return;
    const examples = clashes.slice(0, 3).map(([name, given]) => `"${name}" is now "${given}"`);
    const more = clashes.length > 3 ? `, and so for ${clashes.length - 3} more` : "";
    draft.environment.log.info(`Fields of ${draft.name} have names that are taken: ${examples.join(", ")}${more}`);
  }

  add(extract: Extract, keepsSignatureLooks = false): void {
    const { topFields, draft } = extract.survey;
    const form = dictionaryOf(draft.catalog.get("AcroForm"));
    if (form.has("XFA")) {
      draft.environment.log.warn(`${draft.name} has an XFA form, of which only the ordinary fields are kept`);
    }
    const copies = [...topFields].flatMap((field) => extract.copy(indirect(field)) ?? []);
    if (copies.length === 0) return;
    for (const field of copies.map(dictionaryOf)) {
      const name = extract.fieldNames.get(textAt(field, "T") ?? "");
      const defaults = { DA: field.get("DA") ?? form.get("DA"), Q: field.get("Q") ?? form.get("Q") };
      assign(field, { ...defaults, T: name === undefined ? field.get("T") : textString(name) });
    }
    this.addFonts(get(form, "DR"), copies);
    const added = listFields(dictionary({ AcroForm: dictionary({ Fields: copies }) }), []);
    for (const field of keepsSignatureLooks ? [] : added.filter(isSigned)) unsign(field);
    for (const copy of copies) this.fields.push(copy);
    for (const field of listAt(form, "CO")) if (extract.copy(field)) this.order.push(extract.copy(field));
    if (get(form, "NeedAppearances") !== true) this.hasAppearances = true;
    else for (const { widgets } of added) this.outdated.push(...widgets);
    assign(this.form, { DR: this.form.get("DR") ?? form.get("DR"), DA: this.form.get("DA") ?? form.get("DA") });
  }

  finish(environment: Environment): Value {
    if (this.fields.length === 0) return null;
    const DR = this.fonts.size > 0 ? changed(this.form.get("DR"), { Font: this.fonts }) : null;
    const form = assign(this.form, { Fields: this.fields, CO: this.order.length > 0 ? this.order : null, DR });
    // A reader that is asked to make appearances makes all, and would lose the scripts that its fonts lack.
    if (this.hasAppearances) {
      supplyMissing(environment, dictionary({ AcroForm: changed(form, { NeedAppearances: true }) }), this.outdated);
    } else if (this.outdated.length > 0) form.set("NeedAppearances", true);
    return indirect(form);
  }

  /** The fields name their fonts in the form's one list. */
  private addFonts(resources: Value, fields: readonly Value[]): void {
    const renamed = new Map<string, string>();
    for (const [name, font] of dictionaryOf(get(resources, "Font"))) {
      if (this.fonts.has(name) && isSameFont(font, this.fonts.get(name) ?? null)) continue;
      const given = this.fontNames.claim(name);
      this.fonts.set(given, font);
      if (given !== name) renamed.set(serialize(name), serialize(given));
    }
    if (renamed.size === 0) return;
    const nodes = new Set(fields.map(dictionaryOf));
    for (const node of nodes) {
      const appearance = get(node, "DA");
      if (appearance instanceof Uint8Array) {
        node.set(
          "DA",
          byteString(appearance.toString("latin1").replace(/\/[^\s/]+/g, (name) => renamed.get(name) ?? name)),
        );
      }
      for (const kid of listAt(node, "Kids")) nodes.add(dictionaryOf(kid));
    }
  }
}

function isSameFont(a: Value, b: Value): boolean {
  const isStandard = (font: Value): boolean => get(font, "Subtype") === "Type1" && get(font, "FontDescriptor") === null;
  return resolve(a) === resolve(b) || (isStandard(a) && isStandard(b) && get(a, "BaseFont") === get(b, "BaseFont"));
}

/** A signature holds for the bytes that were signed. In any other file, its field is empty again. */
export function unsign({ node, widgets }: { node: Dictionary; widgets: readonly Dictionary[] }): void {
  node.delete("V");
  for (const widget of widgets) {
    const blank = get(get(widget, "AP"), "N");
    if (blank) widget.set("AP", dictionary({ N: emptyForm(get(blank, "BBox")) }));
  }
}
