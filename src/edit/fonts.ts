import type { FontInfo } from "../../runtime/types/edit-results.d.ts";
import { withInherited } from "../pdf/reader/pages.ts";
import { type Dictionary, dictionaryOf, get, listAt, Stream, type Value } from "../pdf/reader/values.ts";
import { textAt } from "../pdf/text.ts";
import type { Draft } from "./draft.ts";

/** The fonts of pages, of the forms and patterns on them, and of their annotations. */
export function fontsOf({ pages, environment }: Draft): FontInfo[] {
  const owners = new Set(pages.map(withInherited));
  const add = (value: Value): unknown => owners.add(dictionaryOf(value));
  for (const annotation of pages.flatMap(({ link }) => listAt(link, "Annots"))) {
    const normal = get(get(annotation, "AP"), "N");
    for (const form of normal instanceof Map ? normal.values() : [normal]) add(form);
  }
  const fonts = new Set<Dictionary>();
  const seen = new Set<Value>();
  for (const owner of owners) {
    environment.budget.check();
    const resources = get(owner, "Resources");
    for (const kind of seen.has(resources) ? [] : ["Font", "XObject", "Pattern"]) {
      for (const resource of dictionaryOf(get(resources, kind)).values()) {
        if (dictionaryOf(resource).size > 0) add(resource);
        if (kind === "Font" && dictionaryOf(resource).size > 0) fonts.add(dictionaryOf(resource));
      }
    }
    seen.add(resources);
  }
  return Array.from(fonts, describeFont);
}

function describeFont(font: Dictionary): FontInfo {
  const [inner = font] = listAt(font, "DescendantFonts");
  const name = textAt(font, "BaseFont") ?? textAt(font, "Name") ?? "";
  const type = String(get(inner, "Subtype"));
  const hasProgram = ["FontFile", "FontFile2", "FontFile3"].some(
    (key) => get(get(inner, "FontDescriptor"), key) instanceof Stream,
  );
  const plain = name.replace(/^[A-Z]{6}\+/, "");
  return {
    name: plain,
    type,
    embedded: hasProgram || type === "Type3",
    subset: plain !== name,
    unicode: get(font, "ToUnicode") !== null,
  };
}
